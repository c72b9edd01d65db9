/** Horizon on Spark, as an application would use it. */
@NullMarked
package org.horizonsolver.example;

import org.jspecify.annotations.NullMarked;
