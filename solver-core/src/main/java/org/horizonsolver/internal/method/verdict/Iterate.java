package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;

/**
 * A point with its derivatives, and the constraints' multipliers y there. At a solution ∇f − J'y is
 * zero but for the multipliers of active bounds, and y ≥ 0 on a lower limit, y ≤ 0 on an upper.
 */
public record Iterate(Point point, double[] multipliers) {
  /** With multipliers of zero. */
  public Iterate(Point point) {
    this(point, new double[point.constraints.length]);
  }

  /** ∇f − J'y. Without constraints this is the point's own array. */
  public double[] lagrangianGradient(Shape shape) {
    if (shape.constraintCount() == 0) {
      return point.gradient;
    }
    double[] gradient = point.gradient.clone();
    shape.jacobian().addTransposed(-1, point.jacobian, multipliers, gradient);
    return gradient;
  }
}
