package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Kernels;

/**
 * AP = QR for an m × n matrix of independent columns, with the n columns of Q written out so that
 * the factors follow a rank-one change of A in O(mn).
 */
public final class UpdatedQr {
  private static final Kernels KERNELS = Kernels.best();

  /** A diagonal entry that one change shrinks to this share has been lost by cancellation. */
  private static final double CANCELLED = 1e-8;

  private final Qr qr;
  private final int rows;
  private final int columns;

  /** Q has a spare column and R a spare row and column, for the part of a change outside Q. */
  private final int stride;

  private final double[] q;
  private final double[] r;
  private final double[] diagonal;
  private final double[] left;
  private final double[] right;

  /** Needs m ≥ n. */
  public UpdatedQr(int m, int n, Context context) {
    this.qr = new Qr(context);
    this.rows = m;
    this.columns = n;
    this.stride = n + 1;
    this.q = Blocks.allocate((long) m * stride);
    this.r = Blocks.allocate((long) stride * stride);
    this.diagonal = new double[n];
    this.left = new double[stride];
    this.right = new double[stride];
  }

  /** See {@link Qr#reset}. */
  public void reset() {
    qr.reset();
  }

  /** Factors A, which is left unchanged; false, and no factors, if its columns are dependent. */
  public boolean factor(double[] a, boolean rowMajor) {
    if (rowMajor) {
      qr.factorRowMajor(rows, columns, a);
    } else {
      qr.factor(rows, columns, a);
    }
    if (qr.rank() < columns) {
      return false;
    }
    qr.explicitQ(columns, q);
    Arrays.fill(r, 0);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i <= j; i++) {
        r[i * stride + j] = qr.r(i, j);
      }
      diagonal[j] = Math.abs(qr.r(j, j));
    }
    return true;
  }

  /** Follows the change of A by uv'; false, and no factors, if that leaves it close to singular. */
  public boolean update(double[] u, double[] v) {
    permute(v);
    KERNELS.gemvTransposed(rows, columns, q, 0, rows, u, 0, left, 0);
    boolean outside = rows > columns && appendRemainder(u);
    Givens.update(outside ? stride : columns, r, stride, left, right, q, rows);
    for (int j = 0; j < columns; j++) {
      if (!(Math.abs(r[j * stride + j]) > CANCELLED * diagonal[j])) {
        return false;
      }
    }
    return true;
  }

  /** Makes the part of u outside Q its spare column; false if there is none. */
  private boolean appendRemainder(double[] u) {
    int spare = columns * rows;
    System.arraycopy(u, 0, q, spare, rows);
    KERNELS.gemv(rows, columns, -1, q, 0, rows, left, 0, q, spare);
    left[columns] = KERNELS.norm(rows, q, spare);
    if (!(left[columns] > CANCELLED * KERNELS.norm(rows, u, 0))) {
      return false;
    }
    KERNELS.scale(rows, 1 / left[columns], q, spare);
    return true;
  }

  /** Sets x, of length n, to the minimiser of ‖Ax − b‖. */
  public void leastSquares(double[] b, double[] x) {
    KERNELS.gemvTransposed(rows, columns, q, 0, rows, b, 0, left, 0);
    for (int k = columns - 1; k >= 0; k--) {
      int at = k * stride + k;
      left[k] = (left[k] - KERNELS.dot(columns - k - 1, r, at + 1, left, k + 1)) / r[at];
      x[qr.column(k)] = left[k];
    }
  }

  /** Sets x, of length m, to the shortest solution of A'x = b. */
  public void minimumNorm(double[] b, double[] x) {
    permute(b);
    for (int k = 0; k < columns; k++) {
      int at = k * stride + k;
      right[k] /= r[at];
      KERNELS.axpy(columns - k - 1, -right[k], r, at + 1, right, k + 1);
    }
    Arrays.fill(x, 0, rows, 0);
    KERNELS.gemv(rows, columns, 1, q, 0, rows, right, 0, x, 0);
  }

  private void permute(double[] v) {
    for (int k = 0; k < columns; k++) {
      right[k] = v[qr.column(k)];
    }
  }
}
