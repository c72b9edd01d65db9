package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.kernel.Workers;

/**
 * A product of consecutive reflectors as I − VTV', with T upper triangular (Schreiber and Van
 * Loan's compact form), so that applying it to a matrix takes three matrix products.
 */
final class BlockReflector implements Workers.Task {
  /** The most reflectors: a whole number of tiles at each vector width. */
  static final int WIDTH = 24;

  /** The threads stay awake through a panel, so a few of its passes count together. */
  private static final int PANEL_GAIN = 8;

  /** Rows are shared out in whole cache lines. */
  private static final int GRAIN = 8;

  private static final Kernels KERNELS = Kernels.best();

  private final Context context;
  private final MatrixProduct product;
  private final double[] triangle = new double[WIDTH * WIDTH];
  private final double[] weights = new double[WIDTH];
  private final double[] mixed = new double[WIDTH];
  private double[] vectors = {};
  private double[] work = {};

  /** While a panel is factored: the next column's products, and each thread's part of all. */
  private final double[] ahead = new double[WIDTH];

  private double[][] partial = {};
  private double[] panel = {};
  private int target;
  private boolean subtracting;
  private int rows;
  private int count;

  BlockReflector(Context context) {
    this.context = context;
    this.product = new MatrixProduct(context);
  }

  /** Becomes the identity of the given order. */
  void clear(int order) {
    rows = order;
    count = 0;
    vectors = Blocks.atLeast(vectors, (long) order * WIDTH);
  }

  /** Multiplies on the right by the next reflector, which lies below the diagonal in a column. */
  void append(double[] column, int at, double tau) {
    store(column, at);
    KERNELS.gemvTransposed(rows, count, vectors, 0, rows, vectors, count * rows, weights, 0);
    extendTriangle(tau);
  }

  private void store(double[] column, int at) {
    context.checkpoint().run();
    int v = count * rows;
    Arrays.fill(vectors, v, v + count, 0);
    vectors[v + count] = 1;
    System.arraycopy(column, at + count + 1, vectors, v + count + 1, rows - count - 1);
  }

  /**
   * Factors a panel of so many columns, and becomes the product of its reflectors. One pass over
   * those, which the threads share, updates a column. A second finds its reflector's products with
   * them, and the next column's.
   */
  void factor(int width, double[] a, int at, int stride, double[] tau, int tauAt) {
    panel = a;
    int parts = context.workers().partsFor((long) PANEL_GAIN * rows * WIDTH);
    partial = partial.length < parts ? new double[parts][2 * WIDTH] : partial;
    for (int k = 0; k < width; k++) {
      target = at + k * stride;
      if (k > 0) {
        KERNELS.gemvTransposed(count, count, triangle, 0, WIDTH, ahead, 0, mixed, 0);
        subtracting = true;
        context.workers().run(parts, this);
      }
      tau[tauAt + k] = Reflector.make(rows - k, a, target + k);
      store(a, target);
      target = at + Math.min(k + 1, width - 1) * stride;
      subtracting = false;
      context.workers().run(parts, this);
      Arrays.fill(weights, 0);
      Arrays.fill(ahead, 0);
      for (int part = 0; part < parts; part++) {
        KERNELS.axpy(count, 1, partial[part], 0, weights, 0);
        KERNELS.axpy(count + 1, 1, partial[part], WIDTH, ahead, 0);
      }
      extendTriangle(tau[tauAt + k]);
    }
  }

  @Override
  public void run(int part, int parts) {
    int from = Workers.boundary(rows, GRAIN, part, parts);
    int length = Workers.boundary(rows, GRAIN, part + 1, parts) - from;
    if (subtracting) {
      KERNELS.gemv(length, count, -1, vectors, from, rows, mixed, 0, panel, target + from);
      return;
    }
    // A few reflectors at a time, which then stay in the cache for their second product.
    for (int j = 0; j <= count; j += 4) {
      int some = Math.min(4, count + 1 - j);
      int first = from + j * rows;
      KERNELS.gemvTransposed(
          length, some, vectors, first, rows, vectors, from + count * rows, partial[part], j);
      KERNELS.gemvTransposed(
          length, some, vectors, first, rows, panel, target + from, partial[part], WIDTH + j);
    }
  }

  /** From the new reflector's products with the others. */
  private void extendTriangle(double tau) {
    Arrays.fill(triangle, count * WIDTH, (count + 1) * WIDTH, 0);
    KERNELS.gemv(count, count, -tau, triangle, 0, WIDTH, weights, 0, triangle, count * WIDTH);
    triangle[count + count * WIDTH] = tau;
    count++;
  }

  /** Sets C to (I − VT'V')C. */
  void applyTransposed(int columns, double[] c, int at, int stride) {
    multiply(true, columns, c, at, stride);
  }

  /** Sets C to (I − VTV')C. */
  void apply(int columns, double[] c, int at, int stride) {
    multiply(false, columns, c, at, stride);
  }

  private void multiply(boolean transposed, int columns, double[] c, int at, int stride) {
    int size = count * columns;
    work = Blocks.atLeast(work, 2L * size);
    Arrays.fill(work, 0, 2 * size, 0);
    product.leftTransposed(vectors, 0, rows).right(c, at, stride);
    product.subtract(count, columns, rows, work, 0, count);
    if (transposed) {
      product.leftTransposed(triangle, 0, WIDTH);
    } else {
      product.left(triangle, 0, WIDTH);
    }
    product.right(work, 0, count).subtract(count, columns, count, work, size, count);
    product.left(vectors, 0, rows).right(work, size, count);
    product.subtract(rows, columns, count, c, at, stride);
  }
}
