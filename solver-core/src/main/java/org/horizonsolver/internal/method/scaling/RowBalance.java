package org.horizonsolver.internal.method.scaling;

import static org.horizonsolver.internal.step.Algebra.assign;

/**
 * Weights for equations whose units would have them drown the others, or drown. Equations of like
 * size keep the balance that the user gave them.
 */
public final class RowBalance {
  /** Sizes within this factor of their geometric mean are alike. */
  private static final double ALIKE = 10;

  /** New weights change the merit, so they wait until the balance is off by this factor. */
  private static final double DRIFT = 100;

  /** A merit that changed for ever could lead the steps round in a circle. */
  private static final int MOST_CHANGES = 30;

  /** Sizes drift slowly, and finding them takes a pass over the Jacobian. */
  private static final int PERIOD = 5;

  private int changes;
  private int points;

  public void reset() {
    changes = 0;
    points = 0;
  }

  /** Asked at each new point: whether the sizes are worth finding there. */
  public boolean isDue() {
    return points++ % PERIOD == 0;
  }

  public boolean isSet() {
    return changes > 0;
  }

  /**
   * Sets the weights for the equations' sizes, which it overwrites; false if the old ones serve.
   */
  public boolean adjust(double[] sizes, double[] weights) {
    double exponents = 0;
    int count = 0;
    for (double size : sizes) {
      if (isUsable(size)) {
        exponents += Math.getExponent(size);
        count++;
      }
    }
    double mean = Math.scalb(1.0, (int) (exponents / Math.max(1, count)));
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < sizes.length; i++) {
      double size = isUsable(sizes[i]) ? sizes[i] : mean;
      sizes[i] = Math.max(1 / ALIKE, Math.min(ALIKE, size / mean)) / size;
      least = Math.min(least, sizes[i] / weights[i]);
      most = Math.max(most, sizes[i] / weights[i]);
    }
    if (changes > 0 && (most <= DRIFT * least || changes >= MOST_CHANGES)) {
      return false;
    }
    changes++;
    assign(1, sizes, weights);
    return true;
  }

  private static boolean isUsable(double size) {
    return size > Double.MIN_NORMAL && size < Double.MAX_VALUE;
  }
}
