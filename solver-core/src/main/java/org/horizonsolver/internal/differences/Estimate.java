package org.horizonsolver.internal.differences;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What three samples along one variable show of each of its rows, in the rows' order. */
final class Estimate {
  /** A curvature holds beyond the point if the third difference is below this share of it. */
  private static final double STEADY = 0.1;

  /** Truncation is known where noise is only a deviation, so it needs less of a margin. */
  private static final double TRUNCATION_WEIGHT = 0.4;

  /** The intervals for differences of second order and of first. */
  final double interval;

  final double forward;

  /** The signed step to the first sample. */
  final double spacing;

  private final double[] slopes;
  private final double[] oneSided;
  private final double[] curvatures;
  private final double[] centralErrors;
  private final double[] forwardErrors;
  private final boolean[] unresolved;

  Estimate(Stencil stencil, int j, int[] rows, IntToDoubleFunction noise, double forward) {
    this.spacing = stencil.spacing[j];
    this.interval = Math.abs(spacing);
    this.forward = forward;
    this.slopes = new double[rows.length];
    this.oneSided = new double[rows.length];
    this.curvatures = new double[rows.length];
    this.centralErrors = new double[rows.length];
    this.forwardErrors = new double[rows.length];
    this.unresolved = new boolean[rows.length];
    for (int k = 0; k < rows.length; k++) {
      int i = rows[k];
      double second = stencil.second(j, i);
      double third = stencil.third(j, i);
      double near = Math.abs(stencil.change(0, i)) + Math.abs(stencil.change(1, i));
      double deviation = near == 0 ? 0 : noise.applyAsDouble(i);
      double shows = IntervalSearch.SHOWS * deviation;
      boolean steady =
          3 * Math.abs(second) > shows && Math.abs(third) < shows + STEADY * Math.abs(second);
      // Twice as far, a kink changes a value twice as much, and a power far more.
      boolean pointed =
          Math.abs(third) > shows + near / 3 && Math.abs(stencil.change(2, i)) < 3 * near;
      slopes[k] = (stencil.first(j, i) - stencil.truncation(j) * third) / spacing;
      oneSided[k] = stencil.change(0, i) / spacing;
      curvatures[k] = steady ? second / spacing / spacing : 0;
      centralErrors[k] =
          (stencil.amplification(j) * deviation
                  + TRUNCATION_WEIGHT * Math.abs(stencil.truncation(j) * third))
              / interval;
      forwardErrors[k] =
          2 * deviation / forward + Math.abs(second) / interval * (forward / interval) / 2;
      unresolved[k] = stencil.central[j] && (pointed || near < 3 * shows);
    }
  }

  /** At a kink no interval is both long enough for the noise and short enough to be smooth. */
  private boolean isKink(int k, boolean[] wasRough) {
    return unresolved[k] && wasRough[k];
  }

  boolean hasKink(boolean[] wasRough) {
    return IntStream.range(0, slopes.length).anyMatch(k -> isKink(k, wasRough));
  }

  /** At a kink the slope is that of one side. */
  double slope(int k, boolean[] wasRough) {
    return isKink(k, wasRough) ? oneSided[k] : slopes[k];
  }

  /** What the curvature adds to a one-sided quotient at this spacing. */
  double bias(int k) {
    return oneSided[k] - slopes[k];
  }

  double curvature(int k, boolean[] wasRough) {
    return isKink(k, wasRough) ? 0 : curvatures[k];
  }

  /** The error of a slope from later differences nearby. None excuses the slope at a kink. */
  double error(int k, boolean[] wasRough, boolean central) {
    return isKink(k, wasRough) ? 0 : central ? centralErrors[k] : forwardErrors[k];
  }
}
