/** Which method to try next, from where, and for how long. */
@NullMarked
package org.horizonsolver.internal.method.plan;

import org.jspecify.annotations.NullMarked;
