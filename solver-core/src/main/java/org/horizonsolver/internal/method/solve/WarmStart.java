package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.method.loop.Memory;

/**
 * What a later solve takes from an earlier one, besides the point.
 *
 * @param multipliers of the constraints, for minimisation; empty for a cold start
 * @param variation how much the objective varied, which keeps the stopping test as it was
 */
public record WarmStart(double[] multipliers, double variation, Memory memory, boolean isPresent) {
  public static final WarmStart NONE = new WarmStart(new double[0], 0, Memory.NONE, false);
}
