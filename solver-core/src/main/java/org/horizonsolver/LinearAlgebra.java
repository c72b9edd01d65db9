package org.horizonsolver;

/** What computes dense QR and LU factorisations. */
public enum LinearAlgebra {
  /** Horizon's own blocked factorisations. */
  BUILT_IN,
  /**
   * The system's LAPACK, or its Java translation where there is none. In a program without netlib's
   * jars, such as a jlink image, {@link #BUILT_IN} stands in, and a warning is logged once.
   */
  LAPACK
}
