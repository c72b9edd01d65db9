package org.horizonsolver.bench.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.List;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EstimationsTest {
  static List<Estimation> problems() {
    return Estimations.all();
  }

  /**
   * By Wilks's theorem, twice the gain of the estimate over the truth is χ² with at most five
   * degrees of freedom, so below 21 but once in a thousand. The curve's noise is below 1 too.
   */
  @ParameterizedTest(name = "{index}")
  @MethodSource("problems")
  void theLeastValueIsNearThatOfTheTruthAndFarFromTheStarts(Estimation problem) {
    assertThat(problem.allows(problem.start()) && problem.allows(problem.truth())).isTrue();
    double atTruth = problem.function().applyAsDouble(problem.truth());
    Problem stated =
        Problem.minimize(problem.function(), problem.start())
            .bounds(problem.lower(), problem.upper());
    Result result = Solver.builder().maxEvaluations(2000).build().solve(stated);
    assertThat(2 * (atTruth - result.objective())).as(problem.name()).isBetween(0.0, 21.0);
    assertThat(problem.function().applyAsDouble(problem.start())).isGreaterThan(atTruth + 1);
    for (int j = 0; j < result.x().length; j++) {
      assertThat(result.x()[j]).isStrictlyBetween(problem.lower()[j], problem.upper()[j]);
    }
  }

  @Test
  void aCallOutsideTheBoundsCountsButEarnsNothing() {
    double[] one = {1};
    CallLog log = new CallLog(new Estimation("line", x -> x[0], one, one, new double[] {9}, one));
    for (double x : new double[] {5, 0, 2, 3}) {
      log.applyAsDouble(new double[] {x});
    }
    log.endAt(new double[] {3});
    assertThat(log.calls()).isEqualTo(4);
    assertThat(log.least()).isEqualTo(2);
    assertThat(log.finalValue()).isEqualTo(3);
    assertThat(log.callsToReach(2)).hasValue(3);
    assertThat(log.callsToReach(1)).isEmpty();
  }

  @Test
  void withoutPythonTheErrorSaysWhatToInstall(@TempDir Path folder) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new SciPy(folder.resolve("python").toString()).close())
        .withMessageContaining("python3-scipy");
  }
}
