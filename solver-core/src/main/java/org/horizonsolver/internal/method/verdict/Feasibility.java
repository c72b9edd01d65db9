package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;

/** Whether a point satisfies the constraints. Bounds always hold. */
public final class Feasibility {
  private final Shape shape;
  private final Scales scales;
  private final double[] terms;

  Feasibility(Shape shape, Scales scales) {
    this.shape = shape;
    this.scales = scales;
    this.terms = new double[shape.constraintCount()];
  }

  /** The largest violation of a constraint. */
  public double violation(Point point) {
    return shape.limits().largestExcess(point.constraints);
  }

  /** The violation, or 0 if that is acceptable: what ranks points that are no solutions. */
  public double shortfall(Point point) {
    return holds(point, Tolerances.ACCEPTABLE_VIOLATION) ? 0 : violation(point);
  }

  /** The violation of constraint i that is aimed at, rounding apart. */
  public double allowedViolation(int i, double tolerance) {
    return Math.min(tolerance, Tolerances.AIMED_VIOLATION) * scales.row(i);
  }

  /**
   * Whether each constraint holds within the allowance, or the rounding of its own terms. The
   * allowance shrinks with a constraint whose units make it small.
   */
  public boolean holds(Point point, double allowance) {
    double[] magnitudes = null;
    for (int i = 0; i < terms.length; i++) {
      double excess = Math.abs(shape.limits().excess(i, point.constraints[i]));
      if (!(excess <= allowance * scales.row(i))) {
        if (magnitudes == null) {
          magnitudes = scales.isRemote(point) ? point.constraints : terms(point);
        }
        if (!(excess <= Rounding.of(magnitudes[i]))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Σ |J[i, j] x[j]| for each row, in an array that is good until the next call. */
  double[] terms(Point point) {
    shape.jacobian().rowTerms(point.jacobian, point.x, terms);
    return terms;
  }
}
