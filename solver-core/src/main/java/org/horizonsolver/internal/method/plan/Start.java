package org.horizonsolver.internal.method.plan;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.tuning.BoundPush;

/** Puts a method's first point within the bounds, and evaluates it. */
final class Start {
  private static final double LEAST_PUSH = 1e-8;

  private Start() {}

  /**
   * Evaluates after a push inside the bounds. If the functions are undefined there, it tries the
   * usual push and then a far smaller one.
   *
   * @return false if they are undefined at all three
   */
  static boolean evaluate(Program program, double[] start, double push, Point point) {
    Box bounds = program.shape().bounds();
    if (!bounds.isLimited()) {
      System.arraycopy(start, 0, point.x, 0, start.length);
      return program.evaluate(point) && program.differentiate(point);
    }
    double[] before = {};
    for (double tried : new double[] {push, BoundPush.COLD, LEAST_PUSH}) {
      Arrays.setAll(
          point.x, j -> tried == 0 ? bounds.clip(j, start[j]) : bounds.inside(j, start[j], tried));
      if (!Arrays.equals(before, point.x)
          && program.evaluate(point)
          && program.differentiate(point)) {
        return true;
      }
      before = point.x.clone();
    }
    return false;
  }
}
