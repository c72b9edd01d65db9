package org.horizonsolver.bench.problem;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import org.horizonsolver.internal.kernel.Kernels;
import org.netlib.util.intW;

/** The textbook projection onto the null space of a {@link Plane}'s rows. */
@FunctionalInterface
public interface Projection {
  void project(double[] v);

  /** Factors the rows: full ones into an orthonormal basis, and sparse ones as a banded AA'. */
  static Projection of(Plane plane, boolean usesBlas) {
    return plane.isFull() ? withBasis(plane, usesBlas) : new BandedProjection(plane);
  }

  /** The basis is the system's LAPACK's. */
  private static Projection withBasis(Plane plane, boolean usesBlas) {
    int m = plane.count();
    int n = plane.width();
    double[] q = plane.entries().clone();
    double[] weights = new double[m];
    double[] work = new double[64 * n];
    LAPACK.getInstance().dgeqrf(n, m, q, n, weights, work, work.length, new intW(0));
    LAPACK.getInstance().dorgqr(n, m, m, q, n, weights, work, work.length, new intW(0));
    if (usesBlas) {
      return v -> {
        BLAS.getInstance().dgemv("T", n, m, 1, q, n, v, 1, 0, weights, 1);
        BLAS.getInstance().dgemv("N", n, m, -1, q, n, weights, 1, 1, v, 1);
      };
    }
    return v -> {
      for (int first = 0; first < q.length; first += n) {
        Kernels.best().axpy(n, -Kernels.best().dot(n, q, first, v, 0), q, first, v, 0);
      }
    };
  }
}
