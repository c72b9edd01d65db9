package org.horizonsolver.internal.kernel;

/**
 * Loops on a few short columns, four at a time. The array of columns, and each vector of weights,
 * has zeros up to a multiple of four.
 */
public final class ShortColumns {
  private ShortColumns() {}

  /** The count, raised to a multiple of four. */
  public static int padded(int count) {
    return (count + 3) & -4;
  }

  /** Sets the products to A'v, for the first columns A. */
  public static void products(double[][] columns, int count, double[] v, double[] products) {
    for (int j = 0; j < count; j += 4) {
      double[] a = columns[j];
      double[] b = columns[j + 1];
      double[] c = columns[j + 2];
      double[] d = columns[j + 3];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = 0; i < a.length; i++) {
        s0 += a[i] * v[i];
        s1 += b[i] * v[i];
        s2 += c[i] * v[i];
        s3 += d[i] * v[i];
      }
      products[j] = s0;
      products[j + 1] = s1;
      products[j + 2] = s2;
      products[j + 3] = s3;
    }
  }

  /** Sets the target to v − Aw, which may replace v, and returns its squared length. */
  public static double subtract(
      double[][] columns, int count, double[] w, double[] v, double[] target) {
    double squares = 0;
    double[] from = v;
    for (int j = 0; j == 0 || j < count; j += 4) {
      double[] a = columns[j];
      double[] b = columns[j + 1];
      double[] c = columns[j + 2];
      double[] d = columns[j + 3];
      double w0 = w[j];
      double w1 = w[j + 1];
      double w2 = w[j + 2];
      double w3 = w[j + 3];
      squares = 0;
      for (int i = 0; i < a.length; i++) {
        double left = from[i] - ((a[i] * w0 + b[i] * w1) + (c[i] * w2 + d[i] * w3));
        target[i] = left;
        squares += left * left;
      }
      from = target;
    }
    return squares;
  }

  /** Replaces A by αA − su', and then does as {@link #subtract} in the same pass. */
  public static double update(
      double[][] columns,
      int count,
      double alpha,
      double[] s,
      double[] u,
      double[] w,
      double[] v,
      double[] target) {
    double squares = 0;
    double[] from = v;
    for (int j = 0; j < count; j += 4) {
      double[] a = columns[j];
      double[] b = columns[j + 1];
      double[] c = columns[j + 2];
      double[] d = columns[j + 3];
      double u0 = u[j];
      double u1 = u[j + 1];
      double u2 = u[j + 2];
      double u3 = u[j + 3];
      double w0 = w[j];
      double w1 = w[j + 1];
      double w2 = w[j + 2];
      double w3 = w[j + 3];
      squares = 0;
      for (int i = 0; i < a.length; i++) {
        double along = s[i];
        double p = alpha * a[i] - along * u0;
        double q = alpha * b[i] - along * u1;
        double r = alpha * c[i] - along * u2;
        double t = alpha * d[i] - along * u3;
        double left = from[i] - ((p * w0 + q * w1) + (r * w2 + t * w3));
        a[i] = p;
        b[i] = q;
        c[i] = r;
        d[i] = t;
        target[i] = left;
        squares += left * left;
      }
      from = target;
    }
    return squares;
  }
}
