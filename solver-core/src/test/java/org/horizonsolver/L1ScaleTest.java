package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A variable that a penalty holds at zero shows no size, so it must not set the scales. */
class L1ScaleTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Solver SOLVER = Solver.builder().build();

  /** Σ scale (uⱼxⱼ − cⱼ)²/2, whose penalised minimum is a soft threshold. */
  private record Bowl(double scale, double[] units, double[] centre) implements Objective {
    @Override
    public double evaluate(double[] x, double[] gradient) {
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        double error = units[j] * x[j] - centre[j];
        gradient[j] = scale * error * units[j];
        sum += scale * error * error / 2;
      }
      return sum;
    }

    Problem problem() {
      return Problem.minimize(this, new double[units.length]);
    }

    void assertSolved(Result result, double weight) {
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      for (int j = 0; j < units.length; j++) {
        double shrunk = Math.max(0, Math.abs(centre[j]) - weight / scale / units[j]);
        assertThat(units[j] * result.x()[j])
            .as("x[%d] at the weight %s", j, weight)
            .isCloseTo(
                Math.copySign(shrunk, centre[j]),
                within(shrunk == 0 ? 0 : 1e-3 * Math.abs(centre[j])));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-5, 1e-6})
  void aRaisedWeightMovesATinyCoefficient(double size) {
    Bowl bowl = new Bowl(2, new double[] {4e4, 3e4}, new double[] {3 * size, -size});
    Problem smooth = bowl.problem();
    double most = 2 * 4e4 * 3 * size;
    Result first = SOLVER.solve(smooth.l1(0.1 * most));

    for (double weight : new double[] {0.5 * most, 2 * most}) {
      bowl.assertSolved(SOLVER.solve(smooth.l1(weight).startingAt(first.x())), weight);
      bowl.assertSolved(SOLVER.solve(smooth.l1(weight).startingFrom(first)), weight);
    }
  }

  /** Readings in metres that move by millimetres, with a penalty on their second differences. */
  private static Problem trend(double level, boolean hasGradient) {
    double[] moves = {3.2, 1.7, 1.4, -0.3, 1.1, 2.6, 2.7, 4.4, 4.6, 6.3};
    Objective squares =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> i < 10 ? x[i] - (level + moves[i] / 1000) : 0);
          return Arrays.stream(gradient).map(error -> error * error / 2).sum();
        };
    double[][] rows = new double[8][18];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(new double[] {1, -2, 1}, 0, rows[i], i, 3);
      rows[i][10 + i] = -1;
    }
    Problem smooth =
        hasGradient
            ? Problem.minimize(squares, new double[18])
            : Problem.minimize(x -> squares.evaluate(x, new double[18]), new double[18]);
    return smooth
        .subjectTo(VectorFunction.linear(rows), 0, 0)
        .l1(IntStream.range(0, 18).mapToDouble(j -> j < 10 ? 0 : 1e-4).toArray());
  }

  @ParameterizedTest
  @CsvSource({"410, false", "1e4, true", "1e5, true"})
  void aTrendFiltersLeastValueDoesNotDependOnTheLevel(double level, boolean hasGradient) {
    assertThat(SOLVER.solve(trend(level, hasGradient)).objective())
        .isCloseTo(SOLVER.solve(trend(0, true)).objective(), withinPercentage(1e-3));
  }

  /** No two returns differ by the cost of a trade in both. */
  @Test
  void aStartThatIsTheSolutionIsKeptExactly() {
    Problem trades =
        new Bowl(0.1, new double[] {1, 1, 1}, new double[] {0.3, 0.5, 0.4})
            .problem()
            .subjectTo(VectorFunction.linear(new double[] {1, 1, 1}), 0, 0);
    Problem linear =
        Problem.minimize(
                (x, gradient) -> {
                  gradient[0] = -0.01;
                  return -0.01 * x[0];
                },
                new double[2])
            .subjectTo(VectorFunction.linear(new double[] {1, 1}), 0, INF);

    for (Problem problem : List.of(trades, linear)) {
      Result result = SOLVER.solve(problem.l1(0.02));

      assertThat(result.x()).containsOnly(0);
      assertThat(result.evaluations()).isLessThan(80);
    }
  }

  @Test
  void atEveryLimitTheObjectiveIsThatOfThePoint() {
    Bowl bowl = new Bowl(2, new double[] {1, 1}, new double[] {3, -0.2});
    Problem problem =
        bowl.problem()
            .bounds(0, INF)
            .l1(1)
            .subjectTo(VectorFunction.linear(new double[] {1, 2}), -INF, 2);
    for (int limit = 1; limit < 40; limit++) {
      Result result = Solver.builder().maxEvaluations(limit).build().solve(problem);
      double[] x = result.x();

      assertThat(result.objective())
          .isCloseTo(
              bowl.evaluate(x, new double[2]) + Math.abs(x[0]) + Math.abs(x[1]), within(1e-12));
    }
  }
}
