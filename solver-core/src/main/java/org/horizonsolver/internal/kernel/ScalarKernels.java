package org.horizonsolver.internal.kernel;

/** Plain loops. Sums run in four chains, since one would wait on each addition in turn. */
final class ScalarKernels implements Kernels {
  /** Up to this length a loop is quicker than the JVM's own copy. */
  private static final int SHORT_COPY = 12;

  @Override
  public String description() {
    return Twins.describeScalar();
  }

  @Override
  public double dot(int n, double[] x, int xAt, double[] y, int yAt) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 += x[xAt + i] * y[yAt + i];
      s1 += x[xAt + i + 1] * y[yAt + i + 1];
      s2 += x[xAt + i + 2] * y[yAt + i + 2];
      s3 += x[xAt + i + 3] * y[yAt + i + 3];
    }
    for (; i < n; i++) {
      s0 += x[xAt + i] * y[yAt + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] += alpha * x[xAt + i];
    }
  }

  @Override
  public void scale(int n, double alpha, double[] x, int xAt) {
    for (int i = xAt; i < xAt + n; i++) {
      x[i] *= alpha;
    }
  }

  @Override
  public double maxAbs(int n, double[] x, int xAt) {
    // Magnitudes order as their bits do, with NaN on top, and integers compare without a branch.
    long largest = 0;
    for (int i = xAt; i < xAt + n; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  @Override
  public boolean copyFinite(int n, double[] x, double[] y, int yAt) {
    if (n > SHORT_COPY) {
      System.arraycopy(x, 0, y, yAt, n);
      return Double.isFinite(dot(n, x, 0, x, 0)) || Double.isFinite(maxAbs(n, x, 0));
    }
    boolean finite = true;
    for (int i = 0; i < n; i++) {
      y[yAt + i] = x[i];
      finite &= Math.abs(x[i]) <= Double.MAX_VALUE;
    }
    return finite;
  }

  @Override
  public void rotate(int n, double c, double s, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      double u = x[xAt + i];
      double v = y[yAt + i];
      x[xAt + i] = c * u + s * v;
      y[yAt + i] = c * v - s * u;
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
    int j = 0;
    for (; j < n - 3; j += 4) {
      int a0 = aAt + j * stride;
      int a1 = a0 + stride;
      int a2 = a1 + stride;
      int a3 = a2 + stride;
      double x0 = alpha * x[xAt + j];
      double x1 = alpha * x[xAt + j + 1];
      double x2 = alpha * x[xAt + j + 2];
      double x3 = alpha * x[xAt + j + 3];
      for (int i = 0; i < m; i++) {
        y[yAt + i] += (x0 * a[a0 + i] + x1 * a[a1 + i]) + (x2 * a[a2 + i] + x3 * a[a3 + i]);
      }
    }
    for (; j < n; j++) {
      axpy(m, alpha * x[xAt + j], a, aAt + j * stride, y, yAt);
    }
  }

  @Override
  public void gemvTransposed(
      int m, int n, double[] a, int aAt, int stride, double[] x, int xAt, double[] y, int yAt) {
    int j = 0;
    for (; j < n - 3; j += 4) {
      int a0 = aAt + j * stride;
      int a1 = a0 + stride;
      int a2 = a1 + stride;
      int a3 = a2 + stride;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = 0; i < m; i++) {
        double v = x[xAt + i];
        s0 += a[a0 + i] * v;
        s1 += a[a1 + i] * v;
        s2 += a[a2 + i] * v;
        s3 += a[a3 + i] * v;
      }
      y[yAt + j] = s0;
      y[yAt + j + 1] = s1;
      y[yAt + j + 2] = s2;
      y[yAt + j + 3] = s3;
    }
    for (; j < n; j++) {
      y[yAt + j] = dot(m, a, aAt + j * stride, x, xAt);
    }
  }

  @Override
  public int tileRows() {
    return 3;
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
    double c00 = 0;
    double c10 = 0;
    double c20 = 0;
    double c01 = 0;
    double c11 = 0;
    double c21 = 0;
    double c02 = 0;
    double c12 = 0;
    double c22 = 0;
    double c03 = 0;
    double c13 = 0;
    double c23 = 0;
    for (int p = 0; p < depth; p++) {
      double a0 = a[aAt + 3 * p];
      double a1 = a[aAt + 3 * p + 1];
      double a2 = a[aAt + 3 * p + 2];
      double b0 = b[bAt + p];
      c00 += a0 * b0;
      c10 += a1 * b0;
      c20 += a2 * b0;
      double b1 = b[bAt + bStride + p];
      c01 += a0 * b1;
      c11 += a1 * b1;
      c21 += a2 * b1;
      double b2 = b[bAt + 2 * bStride + p];
      c02 += a0 * b2;
      c12 += a1 * b2;
      c22 += a2 * b2;
      double b3 = b[bAt + 3 * bStride + p];
      c03 += a0 * b3;
      c13 += a1 * b3;
      c23 += a2 * b3;
    }
    c[cAt] += c00;
    c[cAt + 1] += c10;
    c[cAt + 2] += c20;
    c[cAt + stride] += c01;
    c[cAt + stride + 1] += c11;
    c[cAt + stride + 2] += c21;
    c[cAt + 2 * stride] += c02;
    c[cAt + 2 * stride + 1] += c12;
    c[cAt + 2 * stride + 2] += c22;
    c[cAt + 3 * stride] += c03;
    c[cAt + 3 * stride + 1] += c13;
    c[cAt + 3 * stride + 2] += c23;
  }
}
