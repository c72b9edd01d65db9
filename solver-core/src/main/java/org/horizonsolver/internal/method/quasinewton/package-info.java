/** BFGS in the span of the gradients: unconstrained, within bounds, or under linear equalities. */
@NullMarked
package org.horizonsolver.internal.method.quasinewton;

import org.jspecify.annotations.NullMarked;
