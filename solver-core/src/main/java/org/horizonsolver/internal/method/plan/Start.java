package org.horizonsolver.internal.method.plan;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.tuning.BoundPush;

/**
 * Puts a method's first point within the bounds, and evaluates it.
 *
 * @param guess the start that the user stated
 */
record Start(Program program, double[] guess) {
  private static final double LEAST_PUSH = 1e-8;

  /**
   * The moves, in sizes of the variables, that leave a point where only a derivative is lacking.
   */
  private static final double[] NUDGES = {1e-3, -1e-3, 1e-7, -1e-7};

  /**
   * Evaluates after a push inside the bounds. If the functions are undefined there, it tries the
   * usual push and then a far smaller one, and points nearby if their values are finite.
   *
   * @param widths of the variables; empty if they are not known
   * @return false if the functions are undefined at all of these
   */
  boolean evaluate(double[] x, double push, double[] widths, Point point) {
    if (!program.shape().bounds().isLimited()) {
      System.arraycopy(x, 0, point.x, 0, x.length);
      return isDefined(point) || nudge(point);
    }
    double[] before = {};
    for (double tried : new double[] {push, BoundPush.COLD, LEAST_PUSH}) {
      Arrays.setAll(
          point.x, j -> pushed(j, x[j], tried, widths.length == 0 ? Double.MAX_VALUE : widths[j]));
      if (!Arrays.equals(before, point.x) && isDefined(point)) {
        return true;
      }
      before = point.x.clone();
    }
    return nudge(point);
  }

  /** A push ends no further from the bound than the user began, since that shows the unit. */
  private double pushed(int j, double x, double push, double width) {
    Box bounds = program.shape().bounds();
    double clipped = bounds.clip(j, x);
    double stated = bounds.distance(j, guess[j]);
    double size =
        Math.min(
            Math.max(1, Math.abs(clipped)),
            stated > 0 ? stated / BoundPush.COLD : Double.MAX_VALUE);
    return push == 0 ? clipped : bounds.inside(j, clipped, push, Math.min(size, width));
  }

  private boolean isDefined(Point point) {
    return program.evaluate(point) && program.differentiate(point);
  }

  /** A norm or a root has no derivative at 0, which is where people start. */
  private boolean nudge(Point point) {
    if (!Double.isFinite(point.objective) || !Vectors.allFinite(point.constraints)) {
      return false;
    }
    Point near = program.newPoint();
    for (double nudge : NUDGES) {
      SplittableRandom random = new SplittableRandom(1);
      for (int j = 0; j < near.x.length; j++) {
        double size = Math.max(Math.abs(point.x[j]), Vectors.typicalSize(point.x[j]));
        near.x[j] =
            program
                .shape()
                .bounds()
                .mirror(j, point.x[j], nudge * size * random.nextDouble(0.5, 1));
      }
      if (isDefined(near)) {
        point.copy(near);
        return true;
      }
    }
    return false;
  }
}
