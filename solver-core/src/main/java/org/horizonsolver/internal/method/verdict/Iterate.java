package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;

/**
 * A point with its derivatives, and the constraints' multipliers y there. At a solution ∇f − J'y is
 * zero but for the multipliers of active bounds, and y ≥ 0 on a lower limit, y ≤ 0 on an upper.
 */
public record Iterate(Point point, double[] multipliers) {
  /** With multipliers of zero. */
  public Iterate(Point point) {
    this(point, new double[point.constraints.length]);
  }
}
