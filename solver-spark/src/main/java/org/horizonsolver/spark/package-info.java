/** Objectives and fits over the rows of a Spark cluster. The solver runs on the driver. */
@NullMarked
package org.horizonsolver.spark;

import org.jspecify.annotations.NullMarked;
