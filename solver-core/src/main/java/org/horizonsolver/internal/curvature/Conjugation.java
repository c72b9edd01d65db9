package org.horizonsolver.internal.curvature;

import static org.horizonsolver.internal.curvature.Coordinates.dot;

import java.util.Arrays;

/**
 * Makes each pair (s, y) conjugate to the one before, so that a BFGS update keeps what the last one
 * learnt. On a quadratic this gives the iterates of exact line searches, without their evaluations.
 */
public final class Conjugation {
  /** On a quadratic s'y₋ = s₋'y. Beyond this share of the curvatures, the pairs do not agree. */
  private static final double MOST_ASYMMETRY = 0.1;

  /** Below this share of s'y, what is left of the pair is mostly the two pairs' errors. */
  private static final double LEAST_REMAINDER = 1e-4;

  /** The last pair, as it was made conjugate. Both are zero beyond the model's size. */
  final double[] step;

  final double[] change;

  Conjugation(int capacity) {
    this.step = new double[capacity];
    this.change = new double[capacity];
  }

  void forget() {
    Arrays.fill(step, 0);
    Arrays.fill(change, 0);
  }

  /** The multiple of the last pair to take off (s, y), given s'y, s₋'y₋, s'y₋ and s₋'y. */
  public static double share(double curvature, double earlier, double coupling, double mirrored) {
    double share = coupling / earlier;
    double asymmetry = (coupling - mirrored) / earlier;
    boolean agree =
        earlier > 0
            && asymmetry * (coupling - mirrored) < MOST_ASYMMETRY * MOST_ASYMMETRY * curvature
            && curvature - share * mirrored > LEAST_REMAINDER * curvature;
    return agree ? share : 0;
  }

  /** Makes the last pair from s and y, and returns whether the one before has agreed with them. */
  boolean take(int k, double[] s, double[] y) {
    double share = share(dot(k, s, y), dot(k, step, change), dot(k, s, change), dot(k, step, y));
    Coordinates.combine(k, 1, s, -share, step, step);
    Coordinates.combine(k, 1, y, -share, change, change);
    return share != 0;
  }
}
