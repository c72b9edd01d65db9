package org.horizonsolver.internal.differences;

import org.horizonsolver.internal.linalg.Box;

/** Each variable's intervals for differences, and how they follow it between calibrations. */
final class Intervals {
  /** The interval that suits a function with all its digits, as a share of a variable's size. */
  static final double USUAL = Math.cbrt(Math.ulp(1.0));

  /** An interval is sought anew when a variable has come this much closer to 0 or to a bound. */
  private static final double APPROACH = 30;

  /** And its step is then above this share of the distance. */
  private static final double CLOSE = 1e-3;

  /** For differences of second order, and of first. */
  final double[] central;

  final double[] forward;

  /** The point at which they were found. */
  final double[] foundAt;

  private final Box bounds;
  private final double[] first;

  Intervals(Box bounds) {
    this.bounds = bounds;
    this.central = new double[bounds.size()];
    this.forward = new double[bounds.size()];
    this.foundAt = new double[bounds.size()];
    this.first = new double[bounds.size()];
  }

  /** Takes the usual intervals for variables of these sizes. */
  void guess(double[] sizes) {
    for (int j = 0; j < sizes.length; j++) {
      first[j] = USUAL * sizes[j];
      central[j] = first[j];
    }
  }

  /** Whether x is within so many intervals of where they were found. */
  boolean isWithin(double count, double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(x[j] - foundAt[j]) > count * central[j]) {
        return false;
      }
    }
    return true;
  }

  /** A variable that has grown takes its interval with it, and brings it back. */
  double growth(int j, double x) {
    double ratio = Math.abs(x) / Math.max(Math.abs(foundAt[j]), central[j] / USUAL);
    boolean isBack = APPROACH * Math.abs(x) < Math.abs(foundAt[j]) && central[j] > first[j];
    return isBack ? Math.max(ratio, first[j] / central[j]) : Math.max(1, ratio);
  }

  /** Takes variable j's intervals along to x. */
  void carry(int j, double x) {
    double growth = growth(j, x);
    central[j] *= growth;
    forward[j] *= growth;
    foundAt[j] = x;
  }

  /**
   * Cuts an interval down to its variable's size. A longer one was found where the variable had
   * next to no effect. Where it has one, the rounding of such far values would pass for noise.
   */
  void shorten(int j, double x) {
    central[j] = Math.min(central[j], Math.max(first[j] / USUAL, Math.abs(x)));
    forward[j] = Math.min(forward[j], central[j]);
  }

  double length(int j, double x, boolean isCentral) {
    return growth(j, x) * (isCentral ? central[j] : forward[j]);
  }

  /** Functions tend to be singular at a bound or at 0, and then need ever shorter intervals. */
  boolean isApproaching(int[] group, double[] x, boolean isCentral) {
    for (int j : group) {
      double distance = distance(j, x[j]);
      if (APPROACH * distance < distance(j, foundAt[j])
          && length(j, x[j], isCentral) > CLOSE * distance) {
        return true;
      }
    }
    return false;
  }

  private double distance(int j, double x) {
    return Math.min(Math.abs(x), Math.min(x - bounds.lower(j), bounds.upper(j) - x));
  }
}
