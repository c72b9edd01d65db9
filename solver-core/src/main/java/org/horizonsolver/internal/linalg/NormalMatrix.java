package org.horizonsolver.internal.linalg;

import org.horizonsolver.internal.kernel.TallMatrices;
import org.jspecify.annotations.Nullable;

/**
 * Cholesky's factors of J'WJ, for a {@link Pattern#isTall tall} matrix J. That takes one pass over
 * J, and squares its condition number, so only clearly independent columns are factored.
 */
public final class NormalMatrix {
  /** With its columns this far from dependent, half the digits are left. */
  private static final double LEAST_INDEPENDENCE = 1e-3;

  /** The pattern of {@link #triangle}. */
  public final Pattern square;

  /** The length of each weighted column. */
  public final double[] lengths;

  private final int rows;
  private final int order;
  private final double[] roots;
  private final double[] weighted;

  /** R by rows, with J'WJ = R'R, and the reciprocals of its diagonal. */
  private final double[] factor;

  private final double[] reciprocals;
  private double independence;

  /** The weights are null for all ones. */
  public NormalMatrix(Pattern pattern, double @Nullable [] weights) {
    this.rows = pattern.rowCount();
    this.order = pattern.columnCount();
    this.square = Pattern.full(order, order);
    this.lengths = new double[order];
    this.roots = new double[weights == null ? 0 : rows];
    for (int i = 0; weights != null && i < rows; i++) {
      roots[i] = Math.sqrt(weights[i]);
    }
    this.weighted = weights == null ? roots : new double[pattern.size()];
    this.factor = new double[order * order];
    this.reciprocals = new double[order];
  }

  /** Returns false, and has no factors, if the columns are too close to dependent. */
  public boolean factors(double[] jacobian) {
    int n = order;
    for (int j = 0; roots.length > 0 && j < n; j++) {
      for (int i = 0; i < rows; i++) {
        weighted[i * n + j] = roots[i] * jacobian[i * n + j];
      }
    }
    TallMatrices.gram(rows, n, roots.length > 0 ? weighted : jacobian, factor);
    independence = 1;
    for (int i = 0; i < n; i++) {
      lengths[i] = Math.sqrt(factor[i * n + i]);
      for (int j = i; j < n; j++) {
        double entry = factor[i * n + j];
        for (int k = 0; k < i; k++) {
          entry -= factor[k * n + i] * factor[k * n + j];
        }
        reciprocals[i] = j == i ? 1 / Math.sqrt(entry) : reciprocals[i];
        factor[i * n + j] = entry * reciprocals[i];
      }
      independence = Math.min(independence, factor[i * n + i] / lengths[i]);
      if (!(independence >= LEAST_INDEPENDENCE && lengths[i] > 0x1p-400)) {
        return false;
      }
    }
    return true;
  }

  /** The least sine between a column and those before it. */
  public double independence() {
    return independence;
  }

  /** Sets x to (J'WJ)⁻¹x, and returns x' times that. */
  public double solve(double[] x) {
    int n = order;
    double squares = 0;
    for (int i = 0; i < n; i++) {
      double sum = x[i];
      for (int k = 0; k < i; k++) {
        sum -= factor[k * n + i] * x[k];
      }
      x[i] = sum * reciprocals[i];
      squares += x[i] * x[i];
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = x[i];
      for (int k = i + 1; k < n; k++) {
        sum -= factor[i * n + k] * x[k];
      }
      x[i] = sum * reciprocals[i];
    }
    return squares;
  }

  /** A copy of R, by rows. */
  public double[] triangle() {
    double[] copy = new double[factor.length];
    for (int i = 0; i < order; i++) {
      System.arraycopy(factor, i * order + i, copy, i * order + i, order - i);
    }
    return copy;
  }
}
