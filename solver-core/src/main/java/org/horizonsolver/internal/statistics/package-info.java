/** How well a solution is determined. */
@NullMarked
package org.horizonsolver.internal.statistics;

import org.jspecify.annotations.NullMarked;
