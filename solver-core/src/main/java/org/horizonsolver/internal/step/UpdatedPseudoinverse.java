package org.horizonsolver.internal.step;

import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.UpdatedQr;

/**
 * QR factors of A, or of A' when A is wide, that follow Broyden's rank-one changes. A matrix that
 * lacks full rank, or has held columns, is left to other factors.
 */
final class UpdatedPseudoinverse implements Pseudoinverse {
  private final ScaledJacobian matrix;
  private final Pseudoinverse fallback;
  private final UpdatedQr qr;
  private final boolean tall;
  private final int[] free;
  private final double[] entries;
  private final double[] rowWork;
  private boolean regular;

  UpdatedPseudoinverse(ScaledJacobian matrix, Pseudoinverse fallback, Context context) {
    int m = matrix.weights.length;
    int n = matrix.units.length;
    this.matrix = matrix;
    this.fallback = fallback;
    this.qr = new UpdatedQr(Math.max(m, n), Math.min(m, n), context);
    this.tall = m >= n;
    this.free = new int[n];
    this.entries = new double[m * n];
    this.rowWork = new double[m];
  }

  @Override
  public void reset() {
    qr.reset();
    fallback.reset();
  }

  @Override
  public void factor() {
    regular = matrix.listFree(free) == free.length;
    if (regular) {
      matrix.expand(free, free.length, entries);
      regular = qr.factor(entries, tall);
    }
    if (!regular) {
      fallback.factor();
    }
  }

  @Override
  public boolean update(double[] u, double[] v) {
    return regular && (tall ? qr.update(u, v) : qr.update(v, u));
  }

  @Override
  public void solve(double[] b, double[] solution) {
    if (!regular) {
      fallback.solve(b, solution);
    } else if (tall) {
      qr.leastSquares(b, solution);
    } else {
      qr.minimumNorm(b, solution);
    }
  }

  @Override
  public void solveNormal(double[] v, double[] solution) {
    if (!regular) {
      fallback.solveNormal(v, solution);
      return;
    }
    if (tall) {
      qr.minimumNorm(v, rowWork);
    } else {
      qr.leastSquares(v, rowWork);
    }
    solve(rowWork, solution);
  }

  @Override
  public boolean hasIndependentColumns() {
    return regular ? tall : fallback.hasIndependentColumns();
  }

  @Override
  public int imageLength() {
    return rowWork.length;
  }

  @Override
  public void image(double[] v, double[] image) {
    matrix.multiply(v, image);
  }
}
