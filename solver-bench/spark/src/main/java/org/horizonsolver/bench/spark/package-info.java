/** Horizon on Spark, beside Spark ML. */
@NullMarked
package org.horizonsolver.bench.spark;

import org.jspecify.annotations.NullMarked;
