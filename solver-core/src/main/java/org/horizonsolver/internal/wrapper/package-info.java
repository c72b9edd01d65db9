/** Programs that restate another: reduced, scaled, or with an L1 penalty made smooth. */
@NullMarked
package org.horizonsolver.internal.wrapper;

import org.jspecify.annotations.NullMarked;
