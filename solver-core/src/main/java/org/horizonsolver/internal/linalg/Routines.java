package org.horizonsolver.internal.linalg;

/**
 * The routines of LAPACK that we call, which any number of threads may do at once. Each returns
 * LAPACK's {@code info}. This is public since its implementation may be in another class loader.
 */
public interface Routines {
  /** Says which LAPACK this is. */
  String description();

  /** QR. */
  int dgeqrf(int m, int n, double[] a, double[] tau, double[] work);

  /** QR with column pivoting. */
  int dgeqp3(int m, int n, double[] a, int[] order, double[] tau, double[] work);

  /** LU. */
  int dgetrf(int n, double[] a, int[] swaps);
}
