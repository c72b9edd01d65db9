package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Box;

/**
 * The term Σ wⱼ|xⱼ| of an objective.
 *
 * @param weights empty if there is no such term
 */
public record L1Penalty(double[] weights) {
  public static final L1Penalty NONE = new L1Penalty(Vectors.NONE);

  /** The array is kept, not copied. */
  public static L1Penalty of(double[] weights) {
    return Vectors.largest(weights) > 0 ? new L1Penalty(weights) : NONE;
  }

  public boolean isPresent() {
    return weights.length > 0;
  }

  /** The same term, among more variables. */
  public L1Penalty widened(int width) {
    return isPresent() ? new L1Penalty(Arrays.copyOf(weights, width)) : this;
  }

  public double at(double[] x) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * Math.abs(x[j]);
    }
    return sum;
  }

  /**
   * Adds to a gradient the term's slope where the bounds fix a variable's sign, and elsewhere the
   * subgradient at zero that cancels most of it. What is left at a solution presses on a bound.
   */
  public void addSubgradient(Box bounds, double[] gradient) {
    for (int j = 0; j < weights.length; j++) {
      double least = bounds.lower(j) >= 0 ? weights[j] : -weights[j];
      double most = bounds.lower(j) < 0 && bounds.upper(j) <= 0 ? -weights[j] : weights[j];
      gradient[j] += Math.max(least, Math.min(most, -gradient[j]));
    }
  }
}
