package org.horizonsolver.internal.evaluation;

import org.jspecify.annotations.Nullable;

/**
 * A problem as the methods see it: minimise f(x) with x in its bounds and c(x) in its limits. Any
 * evaluation may throw {@link Halt}, and whatever the user's function throws.
 */
public interface Program {
  Shape shape();

  /** False for equations, whose objective is zero everywhere. */
  boolean hasObjective();

  Point newPoint();

  /**
   * Fills the values at {@code point.x}, which must be within the bounds. Derivatives that the user
   * supplies are filled too.
   *
   * @return false if x, a value or a supplied derivative is not finite
   */
  boolean evaluate(Point point);

  /**
   * As {@link #evaluate}, but linear constraints may be left stale: for methods that hold them by
   * construction. {@link #evaluateLinear} brings them up to date, and counts as no evaluation.
   */
  default boolean evaluateNonlinear(Point point) {
    return evaluate(point);
  }

  default void evaluateLinear(Point point) {}

  /**
   * Completes the derivatives at an evaluated point. It takes differences for those that the user
   * does not supply, so call it only for points that are kept.
   *
   * @return false if one is not finite
   */
  boolean differentiate(Point point);

  /** Differentiates a point again, which keeps its derivatives if the new ones are not finite. */
  default void differentiateAnew(Point point, Point spare) {
    spare.copy(point);
    if (differentiate(spare)) {
      point.copy(spare);
    }
  }

  /** Whether {@link #differentiate} takes differences. */
  boolean usesDifferences();

  /** Whether those are forward differences whose errors have not been measured. */
  boolean hasCoarseDifferences();

  /**
   * Measures the errors of a fit's forward differences, at one evaluation. If each column is right
   * to this share of its length they are final near the point, and this returns true.
   */
  boolean confirmsDifferences(Point point, double share);

  /** Turns to central differences, and has the next point calibrate them anew. */
  void refineDifferences();

  /** Whether a point's derivatives are supplied, or differences whose errors were found nearby. */
  boolean hasFinalDerivatives(Point point);

  /** The last calibration of the differences, if any are taken. */
  @Nullable Calibration calibration();

  /** Calibrates all functions at an evaluated point, at a few evaluations for each variable. */
  Calibration calibrate(Point point);

  /** Fills objectiveWeight ∇²f + Σ weights[i] ∇²cᵢ in the shape's pattern; false if not finite. */
  boolean hessian(Point point, double objectiveWeight, double[] weights, double[] values);

  /** Multiplies that matrix by a vector; false if the product is not finite. */
  boolean hessianProduct(
      Point point, double objectiveWeight, double[] weights, double[] vector, double[] product);
}
