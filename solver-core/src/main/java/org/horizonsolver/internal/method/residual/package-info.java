/** Gauss–Newton methods for fits and equations. */
@NullMarked
package org.horizonsolver.internal.method.residual;

import org.jspecify.annotations.NullMarked;
