/** What a point is: a solution, a saddle, infeasible, unbounded, or none of these. */
@NullMarked
package org.horizonsolver.internal.method.verdict;

import org.jspecify.annotations.NullMarked;
