/** Horizon behind Hipparchus's interface, beside its Levenberg–Marquardt. */
@NullMarked
package org.horizonsolver.bench.hipparchus;

import org.jspecify.annotations.NullMarked;
