package org.horizonsolver.internal.kernel;

/**
 * The inner loops, on stretches of flat arrays. A vector is an array, an offset and a length {@code
 * n}. A matrix is column-major: entry (i, j) lies at {@code offset + i + j * stride}. Stretches
 * that are written must not overlap the others.
 */
public interface Kernels {
  /** The columns of the tile that {@link #multiplyTile} updates. */
  int TILE_COLUMNS = 4;

  /** Returns the fastest kernels that this JVM runs. The JIT inlines calls made through it. */
  static Kernels best() {
    return Chosen.KERNELS;
  }

  /** Returns {@code SIMD} and the vectors' width, or {@code scalar} and any obstacle to SIMD. */
  String description();

  /** Returns x'y. */
  double dot(int n, double[] x, int xAt, double[] y, int yAt);

  /** Sets y to y + αx. */
  void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt);

  /** Sets x to αx. */
  void scale(int n, double alpha, double[] x, int xAt);

  /** Returns the largest magnitude in x: zero if it is empty, NaN if it holds one. */
  double maxAbs(int n, double[] x, int xAt);

  /** Copies the first n entries of x to y, and returns whether all are finite. */
  boolean copyFinite(int n, double[] x, double[] y, int yAt);

  /** Sets (x, y) to (cx + sy, cy − sx), a Givens rotation. */
  void rotate(int n, double c, double s, double[] x, int xAt, double[] y, int yAt);

  /** Sets y to y + αAx, for A of m rows and n columns. */
  void gemv(
      int m,
      int n,
      double alpha,
      double[] a,
      int aAt,
      int stride,
      double[] x,
      int xAt,
      double[] y,
      int yAt);

  /** Sets y to A'x, for A of m rows and n columns. */
  void gemvTransposed(
      int m, int n, double[] a, int aAt, int stride, double[] x, int xAt, double[] y, int yAt);

  /** Returns the rows of the tile that {@link #multiplyTile} updates. */
  int tileRows();

  /**
   * Sets one tile C to C + AB. A is packed as {@code depth} columns of {@link #tileRows} entries,
   * and B has {@code depth} rows.
   */
  void multiplyTile(
      int depth,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int stride);

  /** Returns the Euclidean norm of x, without overflow or underflow on the way. */
  default double norm(int n, double[] x, int xAt) {
    double squares = dot(n, x, xAt, x, xAt);
    if (squares > 0x1p-900 && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double largest = maxAbs(n, x, xAt);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    squares = 0;
    for (int i = 0; i < n; i++) {
      double share = x[xAt + i] / largest;
      squares += share * share;
    }
    return largest * Math.sqrt(squares);
  }

  /** Holds the choice, so that it is made once and at first use. */
  final class Chosen {
    private static final Kernels KERNELS = Twins.kernels();

    private Chosen() {}
  }
}
