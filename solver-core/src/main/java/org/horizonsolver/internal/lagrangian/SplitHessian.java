package org.horizonsolver.internal.lagrangian;

import org.horizonsolver.internal.curvature.LagrangianHessian;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.wrapper.SplitMatrix;

/**
 * A Hessian in some variables, as one in the parts of a {@link Split}. Nothing curves where both
 * parts of a variable grow alike, which a secant matrix of the parts would never learn.
 */
final class SplitHessian implements LagrangianHessian {
  private final LagrangianHessian joined;
  private final SplitMatrix matrix;
  private final double[] values;

  SplitHessian(LagrangianHessian joined, Shape shape) {
    int n = shape.variableCount() - shape.splitVariables().length;
    int order = n + joined.borderSize();
    this.joined = joined;
    this.matrix =
        SplitMatrix.ofTriangle(
            new Pattern(order, order, joined.rows(), joined.columns()), n, shape.splitVariables());
    this.values = new double[matrix.pattern().size()];
  }

  /** Takes the other's present values. */
  void follow() {
    matrix.spread(joined.values(), -1, values);
  }

  @Override
  public int[] rows() {
    return matrix.pattern().rows();
  }

  @Override
  public int[] columns() {
    return matrix.pattern().columns();
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public int borderSize() {
    return joined.borderSize();
  }
}
