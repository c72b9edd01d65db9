package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.kernel.Workers;

/**
 * Projects with an orthonormal basis Q of the rows, from Cholesky's QR: AA' = R'R, Q = A'R⁻¹. That
 * is half the arithmetic of forming Q from reflectors, and all of it matrix products, but it needs
 * clearly independent rows. A projection reads Q from memory once.
 */
public final class DenseProjector implements Projector, Workers.Task {
  private static final Kernels KERNELS = Kernels.best();

  /** Q'Q − I is the rounding over the square of R's least singular value. */
  private static final double LEAST_SINGULAR_VALUE = 1e-3;

  /** So many columns are few enough to be worked on one by one. */
  private static final int LEAF = 12;

  /** So many columns of Q stay in the cache between their products and their subtraction. */
  private static final int PANEL = 4;

  private final int m;
  private final int n;
  private final Context context;
  private final MatrixProduct product;
  private final double[] basis;
  private final double[] triangle;
  private final double[] scales;
  private final double[] weights;
  private final double[][] sums;
  private double[] target = {};

  /** For a full matrix of m rows and n columns. */
  public DenseProjector(int m, int n, Context context) {
    this.m = m;
    this.n = n;
    this.context = context;
    this.product = new MatrixProduct(context);
    this.basis = Blocks.allocate((long) m * n);
    this.triangle = new double[m * m];
    this.scales = new double[m];
    this.weights = new double[m];
    this.sums = new double[context.workers().partsFor(2L * m * n)][n];
  }

  @Override
  public boolean factor(double[] values) {
    for (int i = 0; i < m; i++) {
      System.arraycopy(values, i * n, basis, i * n, n);
      scales[i] = Blocks.unitScale(KERNELS.norm(n, basis, i * n));
      KERNELS.scale(n, scales[i], basis, i * n);
    }
    Arrays.fill(triangle, 0);
    product.leftTransposed(basis, 0, n).right(basis, 0, n).subtractLower(m, m, n, triangle, 0, m);
    factorGram();
    Triangles.solveForGrowth(m, triangle, m, weights);
    double before = KERNELS.norm(m, weights, 0);
    Triangles.solveUpper(m, triangle, m, weights);
    if (!(before / KERNELS.norm(m, weights, 0) > LEAST_SINGULAR_VALUE)) {
      return false;
    }
    divide(0, m);
    return true;
  }

  /** From −AA' below the diagonal to R above it. */
  private void factorGram() {
    for (int j = 0; j < m; j++) {
      context.checkpoint().run();
      for (int i = 0; i <= j; i++) {
        double entry = -triangle[j + i * m] - KERNELS.dot(i, triangle, i * m, triangle, j * m);
        triangle[i + j * m] = i == j ? Math.sqrt(entry) : entry / triangle[i + i * m];
      }
    }
  }

  /** Divides some columns by their block of R, by halving. */
  private void divide(int first, int end) {
    if (end - first <= LEAF) {
      for (int j = first; j < end; j++) {
        KERNELS.gemv(n, j - first, -1, basis, first * n, n, triangle, first + j * m, basis, j * n);
        KERNELS.scale(n, 1 / triangle[j + j * m], basis, j * n);
      }
      return;
    }
    int middle = first + (end - first + LEAF - 1) / LEAF / 2 * LEAF;
    divide(first, middle);
    product.left(basis, first * n, n).right(triangle, first + middle * m, m);
    product.subtract(n, end - middle, middle - first, basis, middle * n, n);
    divide(middle, end);
  }

  @Override
  public int rank() {
    return m;
  }

  @Override
  public void project(double[] v) {
    target = v;
    context.workers().run(sums.length, this);
    for (double[] sum : sums) {
      KERNELS.axpy(n, -1, sum, 0, v, 0);
    }
  }

  /** Sums the target's parts along a share of the columns. */
  @Override
  public void run(int part, int parts) {
    Arrays.fill(sums[part], 0);
    int end = Workers.boundary(m, PANEL, part + 1, parts);
    for (int j = Workers.boundary(m, PANEL, part, parts); j < end; j += PANEL) {
      int width = Math.min(PANEL, end - j);
      KERNELS.gemvTransposed(n, width, basis, j * n, n, target, 0, weights, j);
      KERNELS.gemv(n, width, 1, basis, j * n, n, weights, j, sums[part], 0);
    }
  }

  @Override
  public void leastSquares(double[] v, double[] y) {
    double[] rest = sums[0];
    System.arraycopy(v, 0, rest, 0, n);
    KERNELS.gemvTransposed(n, m, basis, 0, n, rest, 0, y, 0);
    KERNELS.gemv(n, m, -1, basis, 0, n, y, 0, rest, 0);
    KERNELS.gemvTransposed(n, m, basis, 0, n, rest, 0, weights, 0);
    KERNELS.axpy(m, 1, weights, 0, y, 0);
    Triangles.solveUpper(m, triangle, m, y);
    for (int i = 0; i < m; i++) {
      y[i] *= scales[i];
    }
  }

  @Override
  public void minimumNorm(double[] b, double[] x) {
    for (int i = 0; i < m; i++) {
      weights[i] = scales[i] * b[i];
    }
    Triangles.solveUpperTransposed(m, triangle, m, weights);
    Arrays.fill(x, 0);
    KERNELS.gemv(n, m, 1, basis, 0, n, weights, 0, x, 0);
  }
}
