package org.horizonsolver.internal.method.plan;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;

/**
 * A point where the gradients of the constraints and bounds are nearly dependent. Huge multipliers
 * can balance any gradient there, so it passes the judge even if the feasible set only narrows and
 * goes on downhill beyond. Linear constraints cannot pinch in this way.
 */
final class Pinch {
  /** A constraint's force that is this many times the gradient is mostly cancelled by others. */
  private static final double CANCELLATION = 1e4;

  /** How far beyond the point to start again, as a share of its size. */
  private static final double LEAP = 0.1;

  private Pinch() {}

  static boolean mayHold(Shape shape, Iterate iterate) {
    if (shape.isAllLinear()) {
      return false;
    }
    Point point = iterate.point();
    double most = CANCELLATION * Vectors.largest(point.gradient);
    for (int k = 0; k < point.jacobian.length && most > 0; k++) {
      int row = shape.jacobian().row(k);
      if (!shape.linear()[row] && Math.abs(iterate.multipliers()[row] * point.jacobian[k]) > most) {
        return true;
      }
    }
    return false;
  }

  /** A point downhill, whatever the constraints say. */
  static double[] beyond(Point point) {
    double[] x = point.x.clone();
    double length = LEAP * Math.max(1, Vectors.largest(x));
    Algebra.add(-length / Vectors.largest(point.gradient), point.gradient, x);
    return x;
  }
}
