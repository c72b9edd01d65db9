package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;

/** Projects by a rank-revealing Householder QR of A', whatever its condition. */
public final class ReflectorProjector implements Projector {
  private final Pattern pattern;
  private final Qr qr;
  private final double[] dense;

  public ReflectorProjector(Pattern pattern, Context context) {
    this.pattern = pattern;
    this.qr = new Qr(context);
    this.dense =
        Blocks.allocate(pattern.isFull() ? 0 : (long) pattern.rowCount() * pattern.columnCount());
  }

  /** The factors, which also give coordinates in the null space. */
  public Qr qr() {
    return qr;
  }

  @Override
  public boolean factor(double[] values) {
    if (!pattern.isFull()) {
      pattern.expand(values, dense);
    }
    qr.reset();
    qr.factor(pattern.columnCount(), pattern.rowCount(), pattern.isFull() ? values : dense);
    return true;
  }

  @Override
  public int rank() {
    return qr.rank();
  }

  @Override
  public void project(double[] v) {
    qr.applyQTransposed(v);
    Arrays.fill(v, 0, qr.rank(), 0);
    qr.applyQ(v);
  }

  @Override
  public void leastSquares(double[] v, double[] y) {
    qr.leastSquares(v, y);
  }

  @Override
  public void minimumNorm(double[] b, double[] x) {
    qr.minimumNorm(b, x);
  }
}
