/** The sizes of the variables, the objective and the rows, and the methods' units. */
@NullMarked
package org.horizonsolver.internal.method.scaling;

import org.jspecify.annotations.NullMarked;
