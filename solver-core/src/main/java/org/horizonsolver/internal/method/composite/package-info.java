/** The composite-step method for nonlinear equalities. */
@NullMarked
package org.horizonsolver.internal.method.composite;

import org.jspecify.annotations.NullMarked;
