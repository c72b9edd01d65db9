/** One solve, from the user's statement to its outcome. */
@NullMarked
package org.horizonsolver.internal.method.solve;

import org.jspecify.annotations.NullMarked;
