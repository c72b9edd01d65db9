/** Sparse symmetric factorisation: the ordering, the fronts and the solves. */
@NullMarked
package org.horizonsolver.internal.linalg.sparse;

import org.jspecify.annotations.NullMarked;
