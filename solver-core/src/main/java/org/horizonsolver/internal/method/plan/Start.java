package org.horizonsolver.internal.method.plan;

import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.tuning.BoundPush;

/** Puts a method's first point within the bounds, and evaluates it. */
final class Start {
  private static final double LEAST_PUSH = 1e-8;

  /**
   * The moves, in sizes of the variables, that leave a point where only a derivative is lacking.
   */
  private static final double[] NUDGES = {1e-3, -1e-3, 1e-7, -1e-7};

  /** The start that the user stated. */
  double[] guess = Vectors.NONE;

  private final Program program;

  Start(Program program) {
    this.program = program;
  }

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
    place(x, push, widths, point);
    return isDefined(point)
        || (place(x, BoundPush.COLD, widths, point) && isDefined(point))
        || (place(x, LEAST_PUSH, widths, point) && isDefined(point))
        || nudge(point);
  }

  /** Returns whether the point has moved. */
  private boolean place(double[] x, double push, double[] widths, Point point) {
    boolean moved = false;
    for (int j = 0; j < point.x.length; j++) {
      double inside = pushed(j, x[j], push, widths.length == 0 ? Double.MAX_VALUE : widths[j]);
      moved |= inside != point.x[j];
      point.x[j] = inside;
    }
    return moved;
  }

  /** A push ends no further from the bound than the user began, since that shows the unit. */
  private double pushed(int j, double x, double push, double width) {
    Box bounds = program.shape().bounds();
    double clipped = bounds.clip(j, x);
    if (push == 0) {
      return clipped;
    }
    double stated = bounds.distance(j, guess[j]);
    double size =
        Math.min(
            Math.max(1, Math.abs(clipped)),
            stated > 0 ? stated / BoundPush.COLD : Double.MAX_VALUE);
    return bounds.inside(j, clipped, push, Math.min(size, width));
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
