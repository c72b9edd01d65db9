package org.horizonsolver.internal.curvature;

import static org.horizonsolver.internal.curvature.Coordinates.combine;
import static org.horizonsolver.internal.curvature.Coordinates.copy;
import static org.horizonsolver.internal.curvature.Coordinates.dot;
import static org.horizonsolver.internal.curvature.Coordinates.scale;

import java.util.Arrays;

/** Fits a model's matrix and horizon vectors to the last steps. docs/methods.md derives it. */
public final class Fit {
  /** A conic fit with β beyond this factor of 1 says that the function is not like a conic. */
  private static final double MOST_BETA = 2;

  /** Likewise for what b and c must make up at the point two steps back. */
  private static final double MOST_CORRECTION = 1.5;

  /** That point must lie off the last step's line by this squared sine, or b and c grow long. */
  private static final double LEAST_SQUARED_SINE = 0.1;

  final Conjugation pair;

  /** The step before the last; zero beyond the model's size. */
  final double[] earlierStep;

  private final ModelKind kind;
  private final boolean shrinks;
  private final double[] work;
  private double earlierDecrease = Double.NaN;

  /**
   * A fit that {@code shrinks} applies {@link Bfgs#shrinkage} after a step whose fall is clear of
   * noise, where the function is no quadratic.
   */
  Fit(ModelKind kind, int capacity, boolean shrinks) {
    this.shrinks = shrinks;
    this.kind = kind;
    this.pair = new Conjugation(capacity);
    this.earlierStep = new double[capacity];
    this.work = new double[capacity];
  }

  /** Forgets the steps before the next one. */
  void forget() {
    pair.forget();
    Arrays.fill(earlierStep, 0);
    earlierDecrease = Double.NaN;
  }

  /** Updates the model's matrix and horizon vectors. Its gradient is already the new point's. */
  void learn(Secant secant, Bfgs hessian, RationalModel model) {
    int k = model.size();
    double slopeBefore = dot(k, secant.previousGradient, secant.step);
    double slopeAfter = dot(k, model.gradient, secant.step);
    double beta = kind == ModelKind.QUADRATIC ? 1 : beta(secant.decrease, slopeBefore, slopeAfter);
    model.become(beta == 1 ? ModelKind.QUADRATIC : ModelKind.CONIC);
    if (beta != 1) {
      scale(k, (beta - 1) / slopeBefore, secant.previousGradient, model.a);
    }
    combine(k, beta, model.gradient, -beta * beta * beta, secant.previousGradient, work);
    if (!pair.take(k, secant.step, work) && shrinks && secant.decrease > 0) {
      hessian.scale(Bfgs.shrinkage(hessian.curvature(pair.step), dot(k, pair.step, pair.change)));
    }
    hessian.update(pair.step, pair.change);
    if (kind == ModelKind.FRACTIONAL) {
      if (beta != 1) {
        fitEarlierValue(secant, model);
      }
      copy(k, secant.step, earlierStep);
      earlierDecrease = secant.decrease;
    }
  }

  /** The conic's 1/θ(−s), from the values and slopes at both ends of the step. */
  public static double beta(double decrease, double slopeBefore, double slopeAfter) {
    double discriminant = decrease * decrease - slopeBefore * slopeAfter;
    double beta = (decrease + Math.sqrt(discriminant)) / -slopeBefore;
    return discriminant > 0 && beta <= MOST_BETA && beta * MOST_BETA >= 1 ? beta : 1;
  }

  /**
   * Makes the model meet the value two points back, at d. With b = c across the last step, θ gains
   * the factor (1 + c'd)/(1 − c'd) there, and stays the conic's along that step.
   */
  private void fitEarlierValue(Secant secant, RationalModel model) {
    int k = model.size();
    double[] d = work;
    combine(k, -1, secant.step, -1, earlierStep, d);
    double rise = secant.decrease + earlierDecrease;
    double slope = dot(k, model.gradient, d);
    double curvature = model.hessian().curvature(d);
    double wanted = (Math.sqrt(slope * slope + 2 * curvature * rise) - slope) / curvature;
    double correction = wanted / model.stretch(d);
    double squaredLength = dot(k, d, d);
    double along = dot(k, d, secant.step) / dot(k, secant.step, secant.step);
    combine(k, 1, d, -along, secant.step, d);
    double squaredOffset = dot(k, d, d);
    if (correction <= MOST_CORRECTION
        && correction * MOST_CORRECTION >= 1
        && squaredOffset > LEAST_SQUARED_SINE * squaredLength) {
      model.widen();
      scale(k, (correction - 1) / (correction + 1) / squaredOffset, d, model.c);
      copy(k, model.c, model.b);
    }
  }
}
