package org.horizonsolver.hipparchus;

import java.util.Objects;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;

/**
 * Solves Hipparchus's least-squares problems with Horizon, in place of {@code
 * LevenbergMarquardtOptimizer} or {@code GaussNewtonOptimizer}. Immutable.
 *
 * <pre>{@code
 * BatchLSEstimator estimator = new BatchLSEstimator(new HorizonOptimizer(), propagatorBuilder);
 * }</pre>
 *
 * <p>A solve ends when Horizon finds a solution, or when the problem's convergence checker passes a
 * step. The last evaluation is then always the optimum's.
 */
public final class HorizonOptimizer implements LeastSquaresOptimizer {
  /**
   * Makes an optimizer. It has no settings: the problem's checker and limits are what end a solve
   * early.
   */
  public HorizonOptimizer() {}

  /**
   * Solves a problem. What its model, validator or checker throws reaches the caller unchanged.
   *
   * @throws org.hipparchus.exception.MathIllegalStateException with {@code MAX_COUNT_EXCEEDED} at
   *     the problem's limit on evaluations or iterations; and with {@code CONVERGENCE_FAILED},
   *     whose cause says why, if no solution is found or the thread is interrupted
   */
  @Override
  public Optimum optimize(LeastSquaresProblem problem) {
    return new Optimization(Objects.requireNonNull(problem, "problem")).run();
  }
}
