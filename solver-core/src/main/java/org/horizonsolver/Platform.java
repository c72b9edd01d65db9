package org.horizonsolver;

import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Lapack;

/** What Horizon runs on in this JVM. The descriptions are for people to read. */
public final class Platform {
  private Platform() {}

  /**
   * Returns the kernels in use: {@code scalar}, or {@code SIMD} and the vectors' width. If the
   * vector module is there but cannot be used, the reason follows {@code scalar}.
   */
  public static String kernels() {
    return Kernels.best().description();
  }

  /**
   * Returns the LAPACK that {@link LinearAlgebra#LAPACK} selects, or says that there is none. This
   * loads it.
   */
  public static String lapack() {
    return Lapack.description();
  }

  /** Returns the most threads that a solve uses unless it is told otherwise. */
  public static int threads() {
    return Runtime.getRuntime().availableProcessors();
  }
}
