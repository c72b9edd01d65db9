package org.horizonsolver.internal.method.stall;

import static org.horizonsolver.internal.step.Algebra.norm;

import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.step.ResidualModel;

/**
 * Tells when a sum of squares is too coarse to judge a step, which happens at half the digits of
 * the solution, and then when the gradient is too.
 */
public final class RoundingFloor {
  /** The rounding error of a residual, as a share of its terms' magnitudes. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** Only a gain below this share of the merit is worth comparing with the rounding error. */
  private static final double SMALL_GAIN = 1e-6;

  /** A measure of the distance to the solution that falls to this share shows progress. */
  private static final double PROGRESS = 0.7;

  /** How many steps may show none: with the gradient near its rounding error, and far above it. */
  private static final int IDLE_AT_FLOOR = 2;

  private static final int IDLE_ABOVE_FLOOR = 20;

  /** A gradient within this multiple of the residuals' rounding error is near it. */
  private static final double NEAR = 10;

  private final ResidualModel model;
  private final double[] errors;
  private double leastGradient = Double.POSITIVE_INFINITY;
  private double leastNewton = Double.POSITIVE_INFINITY;
  private int idleSteps;
  private boolean reached;

  public RoundingFloor(ResidualModel model) {
    this.model = model;
    this.errors = new double[model.residuals.length];
  }

  /** Whether both the predicted and the actual change of the merit at x are within its rounding. */
  public boolean hides(Trial trial, double merit, double[] x) {
    double change = Math.max(trial.predictedReduction, Math.abs(trial.actualReduction));
    if (!(change <= SMALL_GAIN * merit && change <= noise(x))) {
      if (trial.actualReduction > SMALL_GAIN * merit) {
        forget();
      }
      return false;
    }
    double gradient = norm(model.gradient);
    double newton = norm(model.newton());
    boolean progress = gradient < PROGRESS * leastGradient || newton < PROGRESS * leastNewton;
    idleSteps = progress ? 0 : idleSteps + 1;
    reached = idleSteps >= (gradient <= NEAR * norm(errors) ? IDLE_AT_FLOOR : IDLE_ABOVE_FLOOR);
    leastGradient = Math.min(leastGradient, gradient);
    leastNewton = Math.min(leastNewton, newton);
    return true;
  }

  /** The merit's rounding error. Leaves those of the residuals in {@link #errors}. */
  private double noise(double[] x) {
    model.matrix.rowTerms(x, errors);
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double residual = Math.abs(model.residuals[i]);
      errors[i] = ROUNDING * (residual + model.matrix.weights[i] * errors[i]);
      sum += 2 * residual * errors[i];
    }
    return sum;
  }

  /** Whether steps have ceased to bring the solution closer. */
  public boolean isReached() {
    return reached;
  }

  public void forget() {
    leastGradient = Double.POSITIVE_INFINITY;
    leastNewton = Double.POSITIVE_INFINITY;
    idleSteps = 0;
    reached = false;
  }
}
