/**
 * Trust-region solvers for smooth optimisation, equations and least squares. Start at {@link
 * org.horizonsolver.Solver}. The JVM flag {@code --add-modules jdk.incubator.vector} turns SIMD on.
 */
@SuppressWarnings("module") // The other modules are built after this one.
module org.horizonsolver {
  requires java.logging;
  // jlink refuses these two, which are automatic modules. NetlibLoader finds them when needed.
  requires static dev.ludovic.netlib.lapack;
  requires static arpack.combined.all;
  requires static jdk.management;
  requires static org.jspecify;

  exports org.horizonsolver;
  exports org.horizonsolver.internal.access to
      org.horizonsolver.model,
      org.horizonsolver.spark;
  exports org.horizonsolver.internal.linalg to
      org.horizonsolver.model,
      org.horizonsolver.spark;
  exports org.horizonsolver.internal.linalg.sparse to
      org.horizonsolver.model;
  exports org.horizonsolver.internal.source to
      org.horizonsolver.model;
  exports org.horizonsolver.internal.evaluation to
      org.horizonsolver.model,
      org.horizonsolver.spark;
}
