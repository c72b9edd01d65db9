package org.horizonsolver.internal.method.plan;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Box;

/** Puts a method's first point within the bounds, and evaluates it. */
public final class Start {
  /** How far a start is moved inside its bounds, as a share of their size or width. */
  public static final double INSIDE = 1e-2;

  /** The same for a start that is nearly a solution. */
  private static final double BARELY_INSIDE = 1e-3;

  private static final double LEAST_INSIDE = 1e-8;

  private Start() {}

  /** How far inside their limits a barrier begins its variables and slacks. */
  public static double barrierShare(boolean warm) {
    return warm ? BARELY_INSIDE : INSIDE;
  }

  /**
   * Evaluates at a share inside the bounds. If the functions are undefined there, it tries the
   * usual share and then a far smaller one.
   *
   * @return false if they are undefined at all three
   */
  public static boolean evaluate(Program program, double[] start, double share, Point point) {
    Box bounds = program.shape().bounds();
    if (!bounds.isLimited()) {
      System.arraycopy(start, 0, point.x, 0, start.length);
      return program.evaluate(point) && program.differentiate(point);
    }
    double[] before = {};
    for (double tried : new double[] {share, INSIDE, LEAST_INSIDE}) {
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
