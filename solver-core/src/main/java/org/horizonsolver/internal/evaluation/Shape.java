package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * All of a {@link Program} that does not depend on the point.
 *
 * @param bounds on the variables
 * @param limits on the constraints
 * @param jacobian the pattern of the constraints' Jacobian
 * @param linear for each constraint, whether it is A x
 * @param residualJacobian the pattern of the residuals' Jacobian; no rows unless least squares
 * @param loss how the residuals make the objective; null unless least squares
 * @param hessian one triangle of the Lagrangian's Hessian; null when the matrix is not offered
 * @param hasHessianProduct whether products with that Hessian are offered
 * @param splitVariables for each of the last variables, which are the negative parts of a {@link
 *     Split}, its positive part
 * @param weights of each variable or part in an L1 penalty; empty if there is none
 */
public record Shape(
    Box bounds,
    Box limits,
    Pattern jacobian,
    boolean[] linear,
    Pattern residualJacobian,
    @Nullable Loss loss,
    @Nullable Pattern hessian,
    boolean hasHessianProduct,
    int[] splitVariables,
    double[] weights) {
  public static final int[] UNSPLIT = {};

  /** Of an objective with first derivatives, within bounds. */
  public static Shape within(Box bounds) {
    Pattern none = Pattern.full(0, bounds.size());
    return new Shape(
        bounds, Box.free(0), none, new boolean[0], none, null, null, false, UNSPLIT, Vectors.NONE);
  }

  public int variableCount() {
    return bounds.size();
  }

  /** Whether a variable is one of the two parts of another. */
  public boolean isPart(int j) {
    return j >= variableCount() - splitVariables.length
        || Arrays.binarySearch(splitVariables, j) >= 0;
  }

  /** The negative part of the kth split variable. */
  public int negativePart(int k) {
    return variableCount() - splitVariables.length + k;
  }

  public boolean isPenalised(int j) {
    return weights.length > 0 && weights[j] > 0;
  }

  public int constraintCount() {
    return limits.size();
  }

  public boolean isAllLinear() {
    for (boolean rowIsLinear : linear) {
      if (!rowIsLinear) {
        return false;
      }
    }
    return true;
  }
}
