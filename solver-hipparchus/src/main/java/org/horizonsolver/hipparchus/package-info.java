/** Horizon behind Hipparchus's interface for least squares. */
@NullMarked
package org.horizonsolver.hipparchus;

import org.jspecify.annotations.NullMarked;
