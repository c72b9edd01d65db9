package org.horizonsolver.bench.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.horizonsolver.hipparchus.HorizonOptimizer;
import org.junit.jupiter.api.Test;
import org.orekit.estimation.leastsquares.BatchLSEstimator;

class HipparchusTest {
  /** Biggs's start is symmetric, and leads to a saddle. Penalty 2 has columns that shrink. */
  @Test
  void eachProblemEndsAtItsPublishedLeastSumInFewEvaluations() {
    for (MghProblem problem : Mgh.all()) {
      Optimum found = new HorizonOptimizer().optimize(problem.from(1));
      double least = problem.name().equals("Trigonometric") ? 2.79506e-5 : problem.least();

      assertThat(found.getChiSquare())
          .as(problem.name())
          .isCloseTo(least, within(1e-5 * least + 1e-15));
      assertThat(found.getEvaluations()).as(problem.name()).isLessThan(200);
    }
  }

  @Test
  void orekitFindsTheSameOrbitAndCovariance() {
    OrbitDetermination orbit = new OrbitDetermination();
    BatchLSEstimator theirs = orbit.estimator(new LevenbergMarquardtOptimizer(), 100);
    BatchLSEstimator ours = orbit.estimator(new HorizonOptimizer(), 100);

    assertThat(orbit.miss(ours.estimate()[0]))
        .isCloseTo(orbit.miss(theirs.estimate()[0]), within(1e-2))
        .isLessThan(10);
    assertThat(ours.getPhysicalCovariances(0).getTrace())
        .isCloseTo(theirs.getPhysicalCovariances(0).getTrace(), withinPercentage(0.01));
    assertThat(ours.getEvaluationsCount()).isLessThanOrEqualTo(theirs.getEvaluationsCount());
    assertThat(ours.getLastEstimations()).hasSize(orbit.rangeCount());
  }
}
