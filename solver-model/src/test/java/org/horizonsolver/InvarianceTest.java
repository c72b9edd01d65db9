package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import org.horizonsolver.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Solves models whose variables, rows and objective are in random units, and far from zero. */
class InvarianceTest {
  private static final Solver SOLVER = Solver.builder().maxIterations(5000).build();
  private static final int DRAWS = 140;

  private enum Form {
    MODEL,
    GRADIENTS,
    VALUES,
    /** From the result of three iterations. */
    WARM;

    Result solve(String text) {
      Problem problem =
          this == MODEL || this == WARM
              ? Model.parse(text).problem()
              : new Callbacks(text).problem(this == GRADIENTS);
      return SOLVER.solve(
          this == WARM
              ? problem.startingFrom(Solver.builder().maxIterations(3).build().solve(problem))
              : problem);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSolutionIsTheSameOrElseNotClaimed(Form form) {
    int unclaimed = 0;
    for (int seed = 0; seed < DRAWS; seed++) {
      Restated restated = new Restated(seed);
      Result result = form.solve(restated.text);
      if (result.status() == Status.CONVERGED) {
        assertThat(restated.error(result)).as("%s%s", restated.text, result).isLessThan(1e-3);
      } else {
        unclaimed++;
      }
    }
    assertThat(unclaimed).isLessThanOrEqualTo(DRAWS / 50);
  }
}
