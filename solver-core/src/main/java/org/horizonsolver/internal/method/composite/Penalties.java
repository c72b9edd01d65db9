package org.horizonsolver.internal.method.composite;

import java.util.Arrays;

/**
 * The weights μ of the merit f + Σ μᵢ|cᵢ|, for rows of like size. Each follows its own multiplier,
 * as in Powell's rule, and all share a part that makes the step at hand one of descent.
 */
final class Penalties {
  /** A weight must exceed its multiplier for the solution to be the merit's minimum. */
  private static final double MARGIN = 1.2;

  /** The share of a weight's excess that outlasts a step. */
  private static final double FADING = 0.5;

  /** A step's predicted gain is at least this share of its gain in feasibility. */
  private static final double FEASIBILITY_SHARE = 0.3;

  /**
   * Far from the constraints the multipliers say little, and the objective could buy any violation.
   * There the gain in feasibility counts for at least this multiple of the objective's.
   */
  private static final double STEERING = 1;

  private final double[] own;
  private double shared;

  Penalties(int count) {
    this.own = new double[count];
  }

  void reset() {
    Arrays.fill(own, 0);
    shared = 0;
  }

  /** Follows the multipliers of a new point. */
  void follow(double[] multipliers) {
    for (int i = 0; i < own.length; i++) {
      double needed = MARGIN * Math.abs(multipliers[i]);
      own[i] = needed + FADING * Math.max(0, own[i] - needed);
    }
    shared *= FADING;
  }

  /**
   * Raises the weights as a step needs, and returns the fall in the merit that it predicts.
   *
   * @param far whether the step stops short of the linearised constraints
   */
  double predict(double objectiveFall, double[] residuals, double[] predicted, boolean far) {
    double gain = 0;
    double ownGain = 0;
    for (int i = 0; i < own.length; i++) {
      double fall = Math.abs(residuals[i]) - Math.abs(predicted[i]);
      gain += fall;
      ownGain += own[i] * fall;
    }
    if (gain > 0) {
      double steered = far ? STEERING * objectiveFall : 0;
      double needed = Math.max(steered, -objectiveFall / (1 - FEASIBILITY_SHARE));
      shared = Math.max(shared, (needed - ownGain) / gain);
      if (objectiveFall == 0 && ownGain + shared * gain <= 0) {
        shared = 1; // nothing gives the objective a size, so any weight will do
      }
    }
    return objectiveFall + ownGain + shared * gain;
  }

  /** Σ μᵢ|vᵢ|. */
  double total(double[] values) {
    double sum = 0;
    for (int i = 0; i < own.length; i++) {
      sum += (own[i] + shared) * Math.abs(values[i]);
    }
    return sum;
  }
}
