package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Program;
import org.jspecify.annotations.Nullable;

/**
 * What a method's model knows of its current point. It can withhold a pass, spare the {@link
 * Verdict} some work, or put the first-order test in a fit's own units, and asking changes no later
 * step.
 */
public interface Evidence {
  /** Nothing is known. */
  Evidence NONE = new Evidence() {};

  /** A tangent space of up to so many dimensions costs too little to test to be taken on trust. */
  static int fewDimensions(Program program) {
    return program.usesDifferences() ? 0 : 4;
  }

  /** A cheap screen: false if the point surely fails the first-order test. */
  default boolean mayBeStationary(double tolerance) {
    return true;
  }

  /** The share of its length by which a column of a fit's Jacobian may be wrong without harm. */
  default double harmlessError(double tolerance) {
    return 0;
  }

  /** Whether the model predicts a gain beyond the tolerance, though the gradient is small. */
  default boolean predictsGain(double tolerance) {
    return false;
  }

  /**
   * Whether a fit's residuals are at right angles to its independent columns, to within the
   * tolerance or the rounding of their sum.
   */
  default boolean leavesNoGain(double tolerance) {
    return false;
  }

  /** Whether a fit's columns are dependent. */
  default boolean hasDependentColumns() {
    return false;
  }

  /** Whether they are so far from dependent that the normal equations serve. */
  default boolean hasClearColumns() {
    return false;
  }

  /** Whether a fit's model leaves its minimum open, or puts it far off. */
  default boolean mayLieInValley() {
    return false;
  }

  /** Whether a fit has followed a valley out to where its terms cancel, and finds no end to it. */
  default boolean isOnAsymptote() {
    return false;
  }

  /**
   * If the steps have ended at a stationary point of the violation, multipliers that balance the
   * violated constraints' gradients there, signed as an {@link Iterate}'s; else null.
   */
  default double @Nullable [] leastViolation() {
    return null;
  }

  /** Writes the magnitudes of the exact Hessian's diagonal near the point, if they are known. */
  default boolean writesCurvatures(double[] diagonal) {
    return false;
  }

  /**
   * Whether this run has ruled out negative curvature: by the inertia, or by descent in every
   * direction. Curvature that was inherited from another solve does not count.
   */
  default boolean excludesSaddle() {
    return false;
  }

  /**
   * The x from which tangent steps began to descend; null if none did. Such steps end at a saddle
   * only if a symmetry of the start holds them there.
   */
  default double @Nullable [] descentStart() {
    return null;
  }

  /** The tangent space, if the method has it factored. */
  default @Nullable TangentSpace tangentSpace() {
    return null;
  }
}
