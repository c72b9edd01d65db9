/** Finite differences whose steps follow from the functions' noise. */
@NullMarked
package org.horizonsolver.internal.differences;

import org.jspecify.annotations.NullMarked;
