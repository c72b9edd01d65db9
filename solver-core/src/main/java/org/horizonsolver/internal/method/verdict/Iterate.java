package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;

/**
 * A point with its derivatives, and the constraints' multipliers y there. At a solution ∇f − J'y is
 * zero but for the multipliers of active bounds, and y ≥ 0 on a lower limit, y ≤ 0 on an upper.
 */
public final class Iterate {
  private final double[] multipliers;
  private Point point;
  private double[] gradient = Vectors.NONE;

  /** The multipliers are kept, not copied. */
  public Iterate(Point point, double[] multipliers) {
    this.point = point;
    this.multipliers = multipliers;
  }

  /** With multipliers of zero. */
  public Iterate(Point point) {
    this(point, Vectors.of(point.constraints.length));
  }

  public Point point() {
    return point;
  }

  public double[] multipliers() {
    return multipliers;
  }

  /** Stands for another point from now on, so that its owner need not make a new iterate. */
  public Iterate at(Point other) {
    point = other;
    return this;
  }

  /** ∇f − J'y, in an array that the next call rewrites. Without constraints it is the point's. */
  public double[] lagrangianGradient(Shape shape) {
    if (shape.constraintCount() == 0) {
      return point.gradient;
    }
    gradient = Vectors.sized(gradient, point.gradient.length);
    System.arraycopy(point.gradient, 0, gradient, 0, gradient.length);
    shape.jacobian().addTransposed(-1, point.jacobian, multipliers, gradient);
    return gradient;
  }
}
