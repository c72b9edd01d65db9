package org.horizonsolver.internal.curvature;

import static org.horizonsolver.internal.curvature.Coordinates.combine;
import static org.horizonsolver.internal.curvature.Coordinates.dot;
import static org.horizonsolver.internal.curvature.Coordinates.norm;

/** A rational model in all n variables, for steps that do not keep to the span of the gradients. */
public final class DenseModel {
  /**
   * BFGS is slow to lower a curvature that is too high. So when a step meets less than was
   * modelled, the whole matrix shrinks first, to no less than this share.
   */
  private static final double MOST_SHRINKAGE = 0.8;

  public final RationalModel model;

  /** Its user fills this, and the model's gradient, before {@link #learn}. */
  public final Secant secant;

  private final Bfgs hessian;
  private final Fit fit;
  private final double[] change;
  private boolean isGuess;

  public DenseModel(int n, ModelKind kind) {
    this.hessian = new Bfgs(n);
    this.model = new RationalModel(hessian, n);
    this.secant = new Secant(n);
    this.fit = new Fit(kind, n, false);
    this.change = new double[n];
  }

  /** Starts afresh from B = σI, which the first step rescales. */
  public void reset(double sigma) {
    hessian.reset(change.length, sigma);
    model.become(ModelKind.QUADRATIC);
    fit.forget();
    isGuess = true;
  }

  /** Takes a copy of another's matrix; false if its order is not this one's. */
  public boolean adopt(DenseModel other) {
    if (other.hessian.size() != change.length) {
      return false;
    }
    model.become(ModelKind.QUADRATIC);
    fit.forget();
    hessian.assign(other.hessian);
    isGuess = other.isGuess;
    return true;
  }

  public void learn() {
    int n = change.length;
    combine(n, 1, model.gradient, -1, secant.previousGradient, change);
    if (isGuess) {
      double sigma = norm(n, change) / norm(n, secant.step);
      if (sigma > 0 && Double.isFinite(sigma)) {
        hessian.reset(n, sigma);
      }
      isGuess = false;
    } else {
      double share = dot(n, change, secant.step) / hessian.curvature(secant.step);
      if (share > 0 && share < 1) {
        hessian.scale(Math.max(MOST_SHRINKAGE, share));
      }
    }
    fit.learn(secant, hessian, model);
  }
}
