package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.method.loop.Memory;

/**
 * What a later solve takes from an earlier one, besides the point. It holds no scale.
 *
 * @param multipliers of the constraints, for minimisation; empty for a cold start
 */
public record WarmStart(double[] multipliers, Memory memory) {
  public static final WarmStart NONE = new WarmStart(new double[0], Memory.NONE);
}
