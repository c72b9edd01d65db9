package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.method.loop.Memory;

/**
 * What a later solve takes from an earlier one, besides the point. It holds no scale.
 *
 * @param multipliers for minimisation, of the constraints and then of any auxiliary rows
 */
public record WarmStart(int constraintCount, double[] multipliers, Memory memory) {
  public static final WarmStart NONE = new WarmStart(0, new double[0], Memory.NONE);
}
