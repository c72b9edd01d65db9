package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Point;

/** What the loop needs to know of a trial step. The method fills it. */
public final class Trial {
  /** The step's length, in the norm of the region. */
  public double length;

  /** The merit function's derivative along the whole step; negative. */
  public double slope;

  public double predictedReduction;

  /** NaN where the functions are undefined. */
  public double actualReduction;

  /** The evaluated point, in the units of the run's program. */
  public Point point;

  public Trial(Point start) {
    this.point = start;
  }
}
