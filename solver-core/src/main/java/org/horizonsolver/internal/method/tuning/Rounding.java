package org.horizonsolver.internal.method.tuning;

/** The one model of rounding error. */
public final class Rounding {
  /** The error of a computed sum, as a share of its terms' magnitudes: a few bits. */
  private static final double RELATIVE = 16 * Math.ulp(1.0);

  private Rounding() {}

  /** The error of a number whose terms have this total magnitude. */
  public static double of(double magnitude) {
    return RELATIVE * Math.abs(magnitude);
  }
}
