package org.horizonsolver.internal.linalg;

/** Factors of a wide matrix A, whose rows may be dependent, that project onto its null space. */
public interface Projector {
  /** Factors A with these values. Returns false if its projections would have too few digits. */
  boolean factor(double[] values);

  int rank();

  /** Removes from v its part in the span of the rows. */
  void project(double[] v);

  /** Sets y to a minimiser of ‖A'y − v‖. */
  void leastSquares(double[] v, double[] y);

  /** Sets x to the shortest solution of Ax = b, in the independent rows. */
  void minimumNorm(double[] b, double[] x);
}
