/** The primal-dual interior-point method, which without bounds is Newton's. */
@NullMarked
package org.horizonsolver.internal.method.barrier;

import org.jspecify.annotations.NullMarked;
