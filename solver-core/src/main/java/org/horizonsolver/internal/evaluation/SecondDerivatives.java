package org.horizonsolver.internal.evaluation;

import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The user's Hessian of the Lagrangian: as a matrix, as a product, both or neither.
 *
 * @param pattern one triangle, each entry standing for its mirror image too; present with matrix
 * @param wereOffered whether the problem has had any, even if they are now dropped
 */
public record SecondDerivatives(
    @Nullable Pattern pattern,
    @Nullable Matrix matrix,
    @Nullable Product product,
    boolean wereOffered) {
  public static final SecondDerivatives NONE = new SecondDerivatives(null, null, null, false);

  /** Fills the values of objectiveWeight ∇²f + Σ weights[i] ∇²cᵢ. */
  @FunctionalInterface
  public interface Matrix {
    void evaluate(double[] x, double objectiveWeight, double[] weights, double[] values);
  }

  /** Multiplies that matrix by a vector. */
  @FunctionalInterface
  public interface Product {
    void multiply(
        double[] x, double objectiveWeight, double[] weights, double[] vector, double[] product);
  }

  public SecondDerivatives with(Pattern triangle, Matrix changed) {
    return new SecondDerivatives(triangle, changed, product, true);
  }

  public SecondDerivatives with(Product changed) {
    return new SecondDerivatives(pattern, matrix, changed, true);
  }

  /** Whether any were not generated. */
  public boolean hasUsersOwn() {
    return (matrix != null && !(matrix instanceof Generated))
        || (product != null && !(product instanceof Generated));
  }

  SecondDerivatives withoutGenerated() {
    return new SecondDerivatives(
        matrix instanceof Generated ? null : pattern,
        matrix instanceof Generated ? null : matrix,
        product instanceof Generated ? null : product,
        wereOffered);
  }
}
