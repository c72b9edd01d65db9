/** The Hessian of a program's Lagrangian: from its matrix, its products or its gradients. */
@NullMarked
package org.horizonsolver.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
