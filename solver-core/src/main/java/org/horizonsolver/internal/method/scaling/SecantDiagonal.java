package org.horizonsolver.internal.method.scaling;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;

/**
 * Finds units where the Hessian is nearly diagonal, as under sparse features. There the secant
 * equations y = Ds of the first steps give D by least squares, and show differences that are too
 * slight for {@link SecantUnits}. New units cost the method what it has learnt, so D must first
 * foretell a step that it was not fitted to.
 */
public final class SecantDiagonal {
  /**
   * The first step has a guessed length, so it is left out. The next two make the first fit, and
   * after the last a restart costs what the units would gain.
   */
  private static final int FIRST_TRIED = 4;

  private static final int LAST_TRIED = 6;

  /** D is drawn towards the identity, as if by so many average steps for each real one. */
  private static final double PRIOR = 2;

  /** Values and slopes must agree on s'y within this share, or the Hessian is still changing. */
  private static final double STEADY = 0.05;

  /** The squared tangent of the angle from s to y must fall to this share, and below this value. */
  private static final double BETTER = 0.8;

  private static final double ALIGNED = 0.7;

  /** No entry goes below this share of the mean, since those off the diagonal can fake any. */
  private static final double LEAST = 0.2;

  /** For each variable Σ sⱼyⱼ and Σ sⱼ², with each step scaled so that their means are 1. */
  private double[] products = Vectors.NONE;

  private double[] squares = Vectors.NONE;
  private int steps;

  /** Forgets all steps. */
  public void start() {
    steps = 0;
  }

  /** The units found, which are good until the next start. */
  public double[] units() {
    return products;
  }

  /**
   * Takes in a step in the user's units, and returns whether it has confirmed better ones.
   *
   * @param curvature s'y as the fall in the objective shows it
   */
  public boolean improves(Point from, Point to, double curvature) {
    if (steps >= LAST_TRIED || ++steps == 1) {
      return false;
    }
    double ss = 0;
    double sy = 0;
    double yy = 0;
    int moved = 0;
    for (int j = 0; j < to.x.length; j++) {
      double s = to.x[j] - from.x[j];
      double y = s == 0 ? 0 : to.gradient[j] - from.gradient[j];
      ss += s * s;
      sy += s * y;
      yy += y * y;
      moved += s == 0 ? 0 : 1;
    }
    if (!(sy > 0)) {
      steps = LAST_TRIED;
      return false;
    }
    boolean isConfirmed =
        steps >= FIRST_TRIED
            && Math.abs(curvature - sy) <= STEADY * sy
            && misalignment(from, to, sy) < Math.min(ALIGNED, BETTER * (ss / sy * (yy / sy) - 1));
    add(from, to, moved / sy, moved / ss);
    if (isConfirmed) {
      for (int j = 0; j < products.length; j++) {
        products[j] = 1 / Math.sqrt(entry(j, steps - 1));
      }
      steps = LAST_TRIED;
    }
    return isConfirmed;
  }

  /** The squared tangent of the angle from s to y, in the units that the earlier steps give. */
  private double misalignment(Point from, Point to, double sy) {
    double ss = 0;
    double yy = 0;
    for (int j = 0; j < to.x.length; j++) {
      double s = to.x[j] - from.x[j];
      double y = s == 0 ? 0 : to.gradient[j] - from.gradient[j];
      double entry = entry(j, steps - 2);
      ss += entry * s * s;
      yy += y * y / entry;
    }
    return ss / sy * (yy / sy) - 1;
  }

  private double entry(int j, int fitted) {
    return Math.max(LEAST, (products[j] + PRIOR * fitted) / (squares[j] + PRIOR * fitted));
  }

  private void add(Point from, Point to, double productWeight, double squareWeight) {
    if (steps == 2) {
      products = Vectors.zeros(products, to.x.length);
      squares = Vectors.zeros(squares, to.x.length);
    }
    for (int j = 0; j < to.x.length; j++) {
      double s = to.x[j] - from.x[j];
      products[j] += productWeight * s * (to.gradient[j] - from.gradient[j]);
      squares[j] += squareWeight * s * s;
    }
  }
}
