/**
 * Trust-region solvers for smooth optimisation, equations and least squares. Start at {@link
 * org.horizonsolver.Solver}. The JVM flag {@code --add-modules jdk.incubator.vector} turns SIMD on.
 */
@SuppressWarnings("module") // The models are built after this module.
module org.horizonsolver {
  requires dev.ludovic.netlib.lapack;
  requires arpack.combined.all;
  requires java.logging;
  requires static org.jspecify;

  exports org.horizonsolver;
  exports org.horizonsolver.internal.evaluation to
      org.horizonsolver.model;
}
