package org.horizonsolver.internal.differences;

/** What three samples along one variable show of each of its rows, in the rows' order. */
final class Estimate {
  /** A curvature holds beyond the point if the third difference is below this share of it. */
  private static final double STEADY = 0.1;

  /** A slope is clear if it changes a value by this multiple of its noise. */
  private static final double FEW_DIGITS = 1e5;

  /** Truncation is known where noise is only a deviation, so it needs less of a margin. */
  private static final double TRUNCATION_WEIGHT = 0.4;

  /** The signed step to the first sample, which is the interval for differences of second order. */
  double spacing;

  /** The interval for those of first order. */
  double forward;

  /** For each row, whether some try has been far too long for it. */
  final boolean[] wasRough;

  private final int[] rows;
  private final double[] slopes;
  private final double[] oneSided;
  private final double[] curvatures;
  private final double[] centralErrors;
  private final double[] forwardErrors;
  private final boolean[] unresolved;
  private final boolean[] isClear;

  Estimate(int[] rows) {
    this.rows = rows;
    this.wasRough = new boolean[rows.length];
    this.slopes = new double[rows.length];
    this.oneSided = new double[rows.length];
    this.curvatures = new double[rows.length];
    this.centralErrors = new double[rows.length];
    this.forwardErrors = new double[rows.length];
    this.unresolved = new boolean[rows.length];
    this.isClear = new boolean[rows.length];
  }

  void take(Stencil stencil, IntervalSearch search, double forwardInterval) {
    int j = search.variable;
    spacing = stencil.spacing[j];
    forward = forwardInterval;
    double interval = Math.abs(spacing);
    for (int k = 0; k < rows.length; k++) {
      int i = rows[k];
      double second = stencil.second(j, i);
      double third = stencil.third(j, i);
      double near = Math.abs(stencil.change(0, i)) + Math.abs(stencil.change(1, i));
      double deviation = near == 0 ? 0 : search.noiseOf(stencil, i);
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
      isClear[k] =
          !stencil.central[j]
              || (steady && 2 * Math.abs(third) < Math.abs(second))
              || (!pointed && near > FEW_DIGITS * deviation);
    }
  }

  /** At a kink no interval is both long enough for the noise and short enough to be smooth. */
  private boolean isKink(int k) {
    return unresolved[k] && wasRough[k];
  }

  /** Whether this try shows a row to be smooth, or has no room to show a kink. */
  boolean isClear(int k) {
    return isClear[k];
  }

  boolean hasKink() {
    boolean any = false;
    for (int k = 0; k < rows.length; k++) {
      any |= isKink(k);
    }
    return any;
  }

  /** At a kink the slope is that of one side. */
  double slope(int k) {
    return isKink(k) ? oneSided[k] : slopes[k];
  }

  /** What the curvature adds to a one-sided quotient at this spacing. */
  double bias(int k) {
    return oneSided[k] - slopes[k];
  }

  double curvature(int k) {
    return isKink(k) ? 0 : curvatures[k];
  }

  /** The error of a slope from later differences nearby. None excuses the slope at a kink. */
  double error(int k, boolean central) {
    return isKink(k) ? 0 : central ? centralErrors[k] : forwardErrors[k];
  }
}
