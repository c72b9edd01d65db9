package org.horizonsolver.internal.linalg;

import org.horizonsolver.internal.kernel.Context;

/** Factors column-major matrices in place, into LAPACK's layouts. Indices count from zero. */
interface Factoriser {
  static Factoriser of(Context context) {
    return context.lapack() ? Lapack.factoriser(context) : new BuiltInFactoriser(context);
  }

  /**
   * Leaves R on and above the diagonal. Below it lie the vectors v, less their leading 1, of the
   * reflectors I − τvv' whose product is Q. Needs m ≥ n.
   */
  void qr(int m, int n, double[] a, double[] tau);

  /** The same for any shape, taking the longest remaining column first; order names them. */
  void pivotedQr(int m, int n, double[] a, double[] tau, int[] order);

  /** Leaves U, and L less its unit diagonal. Step k exchanged row k with row swaps[k]. */
  void lu(int n, double[] a, int[] swaps);
}
