package org.horizonsolver.internal.linalg;

/**
 * The triangular factor of a tall matrix [J r], which takes in a block of rows at a time by
 * Householder's reflections. Its few rows have the same r'r, J'r and J'J as all of them. Its loops
 * are plain, so that every machine finds the same bits.
 */
public final class RowTriangle {
  /** Lengths between these have squares in the doubles' range. */
  private static final double SHORTEST = 1e-140;

  private static final double LONGEST = 1e140;

  private final double[][] rows;

  public RowTriangle(int columns) {
    this.rows = new double[columns][columns];
  }

  /** Takes in a block by columns, and overwrites it. The diagonal stays positive. */
  public void add(double[][] block) {
    for (int k = 0; k < rows.length; k++) {
      double[] v = block[k];
      double length = length(v);
      if (length < Double.MIN_NORMAL) {
        continue;
      }
      double diagonal = StrictMath.hypot(rows[k][k], length);
      double lead = 1 + rows[k][k] / diagonal;
      rows[k][k] = diagonal;
      scale(1 / diagonal, v);
      for (int c = k + 1; c < rows.length; c++) {
        double product = lead * rows[k][c] + dot(v, block[c]);
        rows[k][c] = product - rows[k][c];
        subtract(product / lead, v, block[c]);
      }
    }
  }

  /** Takes in the rows of another triangle, as {@link #packed} gave them. */
  public void addPacked(double[] packed) {
    double[][] block = new double[rows.length][rows.length];
    for (int c = 0, first = 0; c < rows.length; c++, first += c) {
      System.arraycopy(packed, first, block[c], 0, c + 1);
    }
    add(block);
  }

  /** The entries on and above the diagonal, by columns. */
  public double[] packed() {
    double[] packed = new double[rows.length * (rows.length + 1) / 2];
    for (int c = 0, next = 0; c < rows.length; c++) {
      for (int i = 0; i <= c; i++) {
        packed[next++] = rows[i][c];
      }
    }
    return packed;
  }

  /** Writes the last column as residuals, and the others as their Jacobian. */
  public void write(double[] residuals, double[] jacobian) {
    int n = rows.length - 1;
    for (int i = 0; i <= n; i++) {
      residuals[i] = rows[i][n];
      System.arraycopy(rows[i], 0, jacobian, i * n, n);
    }
  }

  private static double length(double[] v) {
    double length = Math.sqrt(dot(v, v));
    if (!(length < SHORTEST || length > LONGEST)) {
      return length;
    }
    double size = 0;
    for (double entry : v) {
      size = Math.max(size, Math.abs(entry));
    }
    double sum = 0;
    for (int i = 0; size > 0 && i < v.length; i++) {
      sum += (v[i] / size) * (v[i] / size);
    }
    return size * Math.sqrt(sum);
  }

  /** Two sums, since each addition waits for the one before. */
  private static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd + (a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1]);
  }

  private static void scale(double factor, double[] v) {
    for (int i = 0; i < v.length; i++) {
      v[i] *= factor;
    }
  }

  private static void subtract(double factor, double[] v, double[] target) {
    for (int i = 0; i < v.length; i++) {
      target[i] -= factor * v[i];
    }
  }
}
