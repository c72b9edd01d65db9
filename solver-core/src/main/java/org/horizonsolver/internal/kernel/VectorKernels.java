package org.horizonsolver.internal.kernel;

/** Sends long stretches to the SIMD loops, and short ones to the scalar loops. */
final class VectorKernels implements Twins.Wide {
  /** Below this length, setting up and summing the lanes costs more than they save. */
  private static final int SHORT = 32;

  private static final ScalarKernels SCALAR = new ScalarKernels();

  /** Naming the other twins loads them, so that the lack of one shows now and not in a solve. */
  @SuppressWarnings("UnusedVariable")
  private static final Class<?>[] NEEDED = {
    VectorLanes.class, VectorLoops.class, VectorTiles.class
  };

  @Override
  public int lanes() {
    return VectorLanes.LANES;
  }

  @Override
  public String description() {
    return Twins.simd() ? "SIMD, " + lanes() * Double.SIZE + " bits" : SCALAR.description();
  }

  @Override
  public double dot(int n, double[] x, int xAt, double[] y, int yAt) {
    return staysScalar(n) ? SCALAR.dot(n, x, xAt, y, yAt) : VectorLoops.dot(n, x, xAt, y, yAt);
  }

  @Override
  public void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    if (staysScalar(n)) {
      SCALAR.axpy(n, alpha, x, xAt, y, yAt);
    } else {
      VectorLoops.axpy(n, alpha, x, xAt, y, yAt);
    }
  }

  @Override
  public void scale(int n, double alpha, double[] x, int xAt) {
    if (staysScalar(n)) {
      SCALAR.scale(n, alpha, x, xAt);
    } else {
      VectorLoops.scale(n, alpha, x, xAt);
    }
  }

  @Override
  public double maxAbs(int n, double[] x, int xAt) {
    return staysScalar(n) ? SCALAR.maxAbs(n, x, xAt) : VectorLoops.maxAbs(n, x, xAt);
  }

  @Override
  public boolean copyFinite(int n, double[] x, double[] y, int yAt) {
    return staysScalar(n) ? SCALAR.copyFinite(n, x, y, yAt) : VectorLoops.copyFinite(n, x, y, yAt);
  }

  @Override
  public void rotate(int n, double c, double s, double[] x, int xAt, double[] y, int yAt) {
    if (staysScalar(n)) {
      SCALAR.rotate(n, c, s, x, xAt, y, yAt);
    } else {
      VectorLoops.rotate(n, c, s, x, xAt, y, yAt);
    }
  }

  @Override
  public void gemv(
      int m,
      int n,
      double alpha,
      double[] a,
      int aAt,
      int stride,
      double[] x,
      int xAt,
      double[] y,
      int yAt) {
    if (staysScalar(m)) {
      SCALAR.gemv(m, n, alpha, a, aAt, stride, x, xAt, y, yAt);
      return;
    }
    int j = 0;
    for (; j < n - 3; j += 4) {
      VectorLoops.addFourColumns(m, alpha, a, aAt + j * stride, stride, x, xAt + j, y, yAt);
    }
    for (; j < n; j++) {
      VectorLoops.axpy(m, alpha * x[xAt + j], a, aAt + j * stride, y, yAt);
    }
  }

  @Override
  public void gemvTransposed(
      int m, int n, double[] a, int aAt, int stride, double[] x, int xAt, double[] y, int yAt) {
    if (staysScalar(m)) {
      SCALAR.gemvTransposed(m, n, a, aAt, stride, x, xAt, y, yAt);
      return;
    }
    int j = 0;
    for (; j < n - 3; j += 4) {
      VectorLoops.dotFourColumns(m, a, aAt + j * stride, stride, x, xAt, y, yAt + j);
    }
    for (; j < n; j++) {
      y[yAt + j] = VectorLoops.dot(m, a, aAt + j * stride, x, xAt);
    }
  }

  @Override
  public int tileRows() {
    return Twins.simd() ? VectorLoops.TILE_ROWS : SCALAR.tileRows();
  }

  @Override
  public void multiplyTile(
      int depth,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int stride) {
    if (Twins.simd()) {
      VectorLoops.multiplyTile(depth, a, aAt, b, bAt, bStride, c, cAt, stride);
    } else {
      SCALAR.multiplyTile(depth, a, aAt, b, bAt, bStride, c, cAt, stride);
    }
  }

  /** The length comes first, so that a small problem never waits for the verdict on the JVM. */
  private static boolean staysScalar(int length) {
    return length < SHORT || !Twins.simd();
  }
}
