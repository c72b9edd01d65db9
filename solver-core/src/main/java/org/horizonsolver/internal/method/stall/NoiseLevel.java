package org.horizonsolver.internal.method.stall;

import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.step.ResidualModel;

/**
 * The least change in the objective that can be believed. At first that is its rounding. It rises
 * when much shorter steps fail by as much as longer ones did, which no slope, right or wrong, can
 * explain.
 */
public final class NoiseLevel {
  /** A model is fitted to a fall only if that is so many times its error. */
  public static final double CLEAR_OF_NOISE = 1e3;

  /** A rise is unexplained if it is so many times what the slope could give. */
  private static final double UNEXPLAINED = 10;

  /** A rise beyond this share of the objective's size and fall is a feature, not noise. */
  private static final double MOST_NOISE = 1e-4;

  /** A few samples underestimate the largest error. */
  private static final double MARGIN = 4;

  private double firstObjective;
  private double noise;
  private double lastRise = Double.POSITIVE_INFINITY;

  /** Begins a run at this objective. */
  public void start(double objective) {
    firstObjective = objective;
    noise = 0;
    lastRise = Double.POSITIVE_INFINITY;
  }

  public double at(double objective) {
    return Math.max(noise, MARGIN * Rounding.of(objective));
  }

  public void noteAccepted() {
    lastRise = Double.POSITIVE_INFINITY;
  }

  /** Notes a step from this objective that rose, though its slope was negative. */
  public void noteRejected(double objective, double slope, double rise) {
    // After such a rise the region shrinks tenfold, so a smooth function's next rise is far less.
    boolean unexplained = rise > UNEXPLAINED * Math.abs(slope);
    boolean isNoise =
        unexplained
            && 2 * rise >= lastRise
            && rise <= MOST_NOISE * (Math.abs(objective) + Math.abs(firstObjective - objective));
    lastRise = unexplained ? rise : Double.POSITIVE_INFINITY;
    noise = isNoise ? Math.max(noise, MARGIN * rise) : noise;
  }

  /**
   * Returns the rounding error of a model's sum of squares at x.
   *
   * @param errors gets that of each residual
   */
  public static double ofSquares(ResidualModel model, double[] x, double[] errors) {
    model.matrix.rowTerms(x, errors);
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double residual = Math.abs(model.residuals[i]);
      errors[i] = Rounding.of(residual + model.matrix.weights[i] * errors[i]);
      sum += 2 * residual * errors[i];
    }
    return sum;
  }
}
