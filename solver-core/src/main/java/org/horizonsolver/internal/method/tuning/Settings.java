package org.horizonsolver.internal.method.tuning;

import org.horizonsolver.internal.curvature.ModelKind;
import org.horizonsolver.internal.evaluation.Shape;

/**
 * The user's choices that bear on the methods.
 *
 * @param memory the most columns of the quasi-Newton basis; 0 to choose from the problem's size
 * @param differenceThreads how many threads may call the user's functions at once
 * @param alternating whether steps are by alternating directions, rather than the dogleg
 * @param allowsExact whether the problem's second derivatives may be used
 * @param requiresExact whether they must be
 * @param lapack whether dense factorisations go to LAPACK
 */
public record Settings(
    double tolerance,
    ModelKind model,
    boolean alternating,
    int memory,
    int threads,
    int differenceThreads,
    boolean allowsExact,
    boolean requiresExact,
    boolean lapack) {

  public static final double DEFAULT_TOLERANCE = 1e-8;
  public static final ModelKind DEFAULT_MODEL = ModelKind.CONIC;
  public static final boolean DEFAULT_ALTERNATING = false;

  /** The tolerance, as far as double precision can meet it. */
  public double accuracy() {
    return Math.max(tolerance, DEFAULT_TOLERANCE);
  }

  /** Whether a problem of this shape has second derivatives that may be used. */
  public boolean usesExact(Shape shape) {
    return allowsExact && (shape.hessian() != null || shape.hasHessianProduct());
  }
}
