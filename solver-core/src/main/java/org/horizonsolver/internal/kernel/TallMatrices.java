package org.horizonsolver.internal.kernel;

/**
 * Loops on a row-major matrix A of many rows and few columns. They run down the rows, three columns
 * at a time, since a loop along so short a row would spend its time on starting. Past the last
 * column they repeat it.
 */
public final class TallMatrices {
  /** With more columns, the loops along the rows are the quicker. */
  public static final int MOST_COLUMNS = 12;

  private TallMatrices() {}

  /** Adds αA'y to the sum. */
  public static void addTransposed(
      int m, int n, double alpha, double[] a, double[] y, double[] sum) {
    for (int j = 0; j < n; j += 3) {
      int second = Math.min(1, n - 1 - j);
      int third = Math.min(2, n - 1 - j);
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      for (int i = 0, at = j; i < m; i++, at += n) {
        s0 += a[at] * y[i];
        s1 += a[at + second] * y[i];
        s2 += a[at + third] * y[i];
      }
      sum[j] += alpha * s0;
      sum[j + second] += second == 1 ? alpha * s1 : 0;
      sum[j + third] += third == 2 ? alpha * s2 : 0;
    }
  }

  /** Writes A'A by rows, on and above its diagonal. Entries below it get any value. */
  public static void gram(int m, int n, double[] a, double[] gram) {
    for (int j = 0; j < n; j += 3) {
      diagonalBlock(m, n, a, j, gram);
      for (int k = j + 3; k < n; k += 3) {
        block(m, n, a, j, k, gram);
      }
    }
  }

  private static void diagonalBlock(int m, int n, double[] a, int j, double[] gram) {
    int second = Math.min(1, n - 1 - j);
    int third = Math.min(2, n - 1 - j);
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s11 = 0;
    double s12 = 0;
    double s22 = 0;
    for (int i = 0, at = j; i < m; i++, at += n) {
      double u = a[at];
      double v = a[at + second];
      double w = a[at + third];
      s00 += u * u;
      s01 += u * v;
      s02 += u * w;
      s11 += v * v;
      s12 += v * w;
      s22 += w * w;
    }
    int corner = j * n + j;
    gram[corner] = s00;
    gram[corner + second] = s01;
    gram[corner + third] = s02;
    gram[corner + second * n + second] = s11;
    gram[corner + second * n + third] = s12;
    gram[corner + third * n + third] = s22;
  }

  private static void block(int m, int n, double[] a, int j, int k, double[] gram) {
    int second = Math.min(1, n - 1 - k);
    int third = Math.min(2, n - 1 - k);
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s20 = 0;
    double s21 = 0;
    double s22 = 0;
    for (int i = 0, at = 0; i < m; i++, at += n) {
      double u = a[at + k];
      double v = a[at + k + second];
      double w = a[at + k + third];
      s00 += a[at + j] * u;
      s01 += a[at + j] * v;
      s02 += a[at + j] * w;
      s10 += a[at + j + 1] * u;
      s11 += a[at + j + 1] * v;
      s12 += a[at + j + 1] * w;
      s20 += a[at + j + 2] * u;
      s21 += a[at + j + 2] * v;
      s22 += a[at + j + 2] * w;
    }
    int corner = j * n + k;
    gram[corner] = s00;
    gram[corner + second] = s01;
    gram[corner + third] = s02;
    gram[corner + n] = s10;
    gram[corner + n + second] = s11;
    gram[corner + n + third] = s12;
    gram[corner + 2 * n] = s20;
    gram[corner + 2 * n + second] = s21;
    gram[corner + 2 * n + third] = s22;
  }
}
