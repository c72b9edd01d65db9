package org.horizonsolver.hipparchus;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.horizonsolver.Problem;

/**
 * The bounds that a parameter validator has shown. Most validators clip each parameter or take its
 * magnitude, and a method that knows the bounds can move along them. One that does anything else
 * has no bounds.
 */
final class ShownBounds {
  /**
   * A validator may convert a parameter to other units and back. A change counts from the first
   * share of the largest value that the parameter has had, and the second of its step.
   */
  private static final double ROUNDING = 1e-9;

  private static final double SLIGHT = 1e-3;

  private final double[] lower;
  private final double[] upper;
  private final double[] sizes;
  private final boolean[] isMirrored;
  private boolean clips = true;

  ShownBounds(int size) {
    this.lower = new double[size];
    this.upper = new double[size];
    this.sizes = new double[size];
    this.isMirrored = new boolean[size];
    clear();
  }

  private void clear() {
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Arrays.fill(isMirrored, false);
  }

  /** Whether the validator may be one that only clips. */
  boolean clips() {
    return clips;
  }

  /** Gives up the bounds. */
  void refute() {
    clips = false;
    clear();
  }

  /** A problem in the parameters less an origin, within the bounds. */
  Problem confine(Problem problem, double[] origin) {
    double[] least = new double[origin.length];
    double[] most = new double[origin.length];
    Arrays.setAll(least, j -> lower[j] - origin[j]);
    Arrays.setAll(most, j -> upper[j] - origin[j]);
    return problem.bounds(least, most);
  }

  /** Takes in what became of a step from a valid point, and returns whether it was changed. */
  boolean learn(double[] from, double[] asked, double[] given) {
    boolean changed = false;
    for (int j = 0; j < asked.length; j++) {
      sizes[j] = Math.max(sizes[j], Math.abs(from[j]));
      double cut = asked[j] - given[j];
      if (Math.abs(cut) > Math.max(ROUNDING * sizes[j], SLIGHT * Math.abs(asked[j] - from[j]))) {
        changed = true;
        double[] side = cut > 0 ? upper : lower;
        if (clips && given[j] == -asked[j] && from[j] * given[j] >= 0) {
          side[j] = 0;
          isMirrored[j] = true;
        } else if (clips && Double.isInfinite(side[j]) && cut * (given[j] - from[j]) >= 0) {
          side[j] = given[j];
        } else {
          refute();
        }
      }
    }
    return changed;
  }

  /** The point, but beyond the bounds that it lies on. Clipping would bring it back. */
  double[] beyond(double[] x) {
    double[] outside = x.clone();
    for (int j = 0; j < x.length; j++) {
      double side = x[j] >= upper[j] ? 1 : x[j] <= lower[j] ? -1 : 0;
      double size = Math.max(sizes[j], Math.abs(x[j]));
      outside[j] += side == 0 ? 0 : side * SLIGHT * (size > 0 ? size : 1);
    }
    return outside;
  }

  /** Whether the point lies on a bound beyond which the validator changes the sign. */
  boolean isOnMirror(double[] x) {
    return IntStream.range(0, x.length).anyMatch(j -> isMirrored[j] && x[j] == 0);
  }

  /**
   * Whether the validator has brought a point back from {@link #beyond}, or to its mirror image.
   * One that changes other parameters with a sign, as a phase with an amplitude, has no bound
   * there.
   */
  boolean isBack(double[] x, double[] given) {
    double[] asked = beyond(x);
    boolean checksAll = isOnMirror(x);
    for (int j = 0; j < x.length; j++) {
      double expected = isMirrored[j] && x[j] == 0 ? -asked[j] : x[j];
      if ((checksAll || asked[j] != x[j])
          && Math.abs(given[j] - expected) > ROUNDING * Math.max(sizes[j], Math.abs(x[j]))) {
        return false;
      }
    }
    return true;
  }
}
