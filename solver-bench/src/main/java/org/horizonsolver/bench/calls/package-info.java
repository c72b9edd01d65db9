/** Function calls without derivatives, on likelihoods and fits, beside SciPy. */
@NullMarked
package org.horizonsolver.bench.calls;

import org.jspecify.annotations.NullMarked;
