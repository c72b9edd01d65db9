package org.horizonsolver.internal.evaluation;

import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * How residuals make an objective: Σ ρ(√wᵢ rᵢ). Huber's ρ(t) is t² up to the threshold δ, and 2δ|t|
 * − δ² beyond it.
 *
 * @param weights null for all ones
 * @param threshold infinite for plain least squares
 */
public record Loss(double @Nullable [] weights, double threshold) {
  public static final Loss SQUARES = new Loss(null, Double.POSITIVE_INFINITY);

  /** Whether this is the plain sum of squares. */
  public boolean isPlain() {
    return weights == null && threshold == Double.POSITIVE_INFINITY;
  }

  public double weight(int i) {
    return weights == null ? 1 : weights[i];
  }

  /** The w for which the loss has the slope of w r² at this residual. */
  public double effectiveWeight(int i, double residual) {
    double weight = weight(i);
    if (threshold == Double.POSITIVE_INFINITY) {
      return weight;
    }
    double size = Math.sqrt(weight) * Math.abs(residual);
    return size <= threshold ? weight : weight * threshold / size;
  }

  public double total(double[] residuals) {
    if (isPlain()) {
      return Algebra.dot(residuals, residuals);
    }
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      double square = weight(i) * residuals[i] * residuals[i];
      boolean outlier = square > threshold * threshold;
      sum += outlier ? threshold * (2 * Math.sqrt(square) - threshold) : square;
    }
    return sum;
  }
}
