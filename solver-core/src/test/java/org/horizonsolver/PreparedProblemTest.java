package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PreparedProblemTest {
  private static final Solver SOLVER = Solver.builder().build();
  private static final double[] START = {-0.5, 1.5, 2, 0.3, 1.1, -1};
  private static final double[] TIMES = {0, 1, 2, 3, 4, 5, 6, 7};

  /** What the functions read. None of them allocates. */
  private static final class Data {
    double level = 1;

    double bowl(double[] x, double[] gradient) {
      double value = 0;
      for (int j = 0; j < x.length; j++) {
        double offset = x[j] - level * (1 + 0.1 * j) + 0.3 * x[(j + 1) % x.length];
        value += (j + 1) * Math.cosh(offset);
        if (gradient != null) {
          gradient[j] += (j + 1) * Math.sinh(offset);
          gradient[(j + 1) % x.length] += 0.3 * (j + 1) * Math.sinh(offset);
        }
      }
      return value;
    }

    void hessian(double[] x, double weight, double[] weights, double[] values) {
      for (int j = 0; j < x.length; j++) {
        int k = (j + 1) % x.length;
        double bend = weight * (j + 1) * Math.cosh(x[j] - level * (1 + 0.1 * j) + 0.3 * x[k]);
        values[j * (j + 3) / 2] += bend + (weights.length > 0 ? 2 * weights[0] : 0);
        values[k * (k + 3) / 2] += 0.09 * bend;
        values[Math.max(j, k) * (Math.max(j, k) + 1) / 2 + Math.min(j, k)] += 0.3 * bend;
      }
    }

    void ball(double[] x, double[] values, double[] jacobian) {
      for (int j = 0; j < x.length; j++) {
        values[0] += x[j] * x[j];
        if (jacobian != null) {
          jacobian[j] = 2 * x[j];
        }
      }
      values[0] -= 3 * level;
    }

    void decay(double[] p, double[] residuals, double[] jacobian) {
      for (int i = 0; i < TIMES.length; i++) {
        double left = Math.exp(-p[1] * TIMES[i]);
        residuals[i] = p[0] * left - 5 * level * Math.exp(-TIMES[i] / 3) - 0.05 * Math.sin(i * i);
        if (jacobian != null) {
          jacobian[2 * i] = left;
          jacobian[2 * i + 1] = -TIMES[i] * p[0] * left;
        }
      }
    }

    void system(double[] x, double[] values, double[] jacobian) {
      values[0] = x[0] * x[0] + x[1] * x[1] - 25 * level;
      values[1] = x[0] * x[1] - 12;
      if (jacobian != null) {
        jacobian[0] = 2 * x[0];
        jacobian[1] = 2 * x[1];
        jacobian[2] = x[1];
        jacobian[3] = x[0];
      }
    }
  }

  enum Kind {
    FREE,
    BOUNDS,
    LASSO,
    FIXED_VARIABLE,
    LINEAR_EQUALITY,
    EQUALITY,
    INEQUALITY,
    NEWTON,
    BARRIER,
    FIT,
    FAR_FIT,
    ROBUST_FIT,
    EQUATIONS;

    Problem of(Data data, boolean derivatives) {
      Problem bowl =
          derivatives
              ? Problem.minimize(data::bowl, START)
              : Problem.minimize(x -> data.bowl(x, null), START);
      VectorFunction ball = function(1, data::ball, derivatives);
      VectorFunction decay = function(TIMES.length, data::decay, derivatives);
      return switch (this) {
        case FREE -> bowl;
        case BOUNDS -> bowl.bounds(-1, 1);
        case LASSO -> bowl.l1(5);
        case FIXED_VARIABLE ->
            bowl.subjectTo(VectorFunction.linear(new double[] {0, 2, 0, 0, 0, 0}), 1, 1);
        case LINEAR_EQUALITY ->
            bowl.subjectTo(VectorFunction.linear(new double[] {1, 1, 1, 1, 1, 2}), 3, 3);
        case EQUALITY -> bowl.subjectTo(ball);
        case INEQUALITY -> bowl.subjectTo(ball, Double.NEGATIVE_INFINITY, 0);
        case NEWTON -> bowl.bounds(-1, 1).hessian(data::hessian);
        case BARRIER -> bowl.subjectTo(ball, Double.NEGATIVE_INFINITY, 0).hessian(data::hessian);
        case FIT -> Problem.leastSquares(decay, new double[] {4, 0.3});
        case FAR_FIT -> Problem.leastSquares(decay, new double[] {0.1, 3}).bounds(0, 4.5);
        case ROBUST_FIT -> Problem.leastSquares(decay, new double[] {4, 0.3}).huber(0.02);
        case EQUATIONS ->
            Problem.equations(function(2, data::system, derivatives), new double[] {5, 1});
      };
    }

    private static VectorFunction function(
        int count, VectorFunction.Derivatives function, boolean derivatives) {
      return derivatives
          ? VectorFunction.of(count, function)
          : VectorFunction.of(count, (x, values) -> function.evaluate(x, values, null));
    }
  }

  static Stream<Object[]> problems() {
    return Stream.of(Kind.values())
        .flatMap(kind -> Stream.of(new Object[] {kind, true}, new Object[] {kind, false}));
  }

  private static void assertSameBits(Result actual, Result expected) {
    assertThat(actual.status()).isEqualTo(expected.status());
    assertThat(actual.x()).isEqualTo(expected.x());
    assertThat(actual.multipliers()).isEqualTo(expected.multipliers());
    assertThat(actual.evaluations()).isEqualTo(expected.evaluations());
    assertThat(actual.covariance().orElse(null)).isEqualTo(expected.covariance().orElse(null));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aColdSolveHasTheBitsOfAFreshOneWhateverCameBefore(Kind kind, boolean derivatives) {
    Data data = new Data();
    Problem problem = kind.of(data, derivatives);
    PreparedProblem prepared = SOLVER.prepare(problem);
    double[] other = Arrays.stream(problem.start()).map(x -> 0.7 * x).toArray();
    for (double level : new double[] {1, 1.3, Double.NaN, 1e-3, 1.1}) {
      data.level = level;
      prepared.solveAgain();
      assertSameBits(prepared.solve(other), SOLVER.solve(problem.startingAt(other)));
      assertSameBits(prepared.solve(), SOLVER.solve(problem));
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aWarmSolveFindsTheNewSolutionAndLeavesEarlierResultsAlone(Kind kind, boolean derivatives) {
    Data data = new Data();
    Problem problem = kind.of(data, derivatives);
    PreparedProblem prepared = SOLVER.prepare(problem);
    Result first = prepared.solve();
    Result copy = SOLVER.solve(problem);
    data.level = 1.01;

    Result warm = prepared.solveAgain();

    Result cold = SOLVER.solve(problem);
    assertThat(warm.status()).isEqualTo(Status.CONVERGED);
    assertThat(warm.x()).containsExactly(cold.x(), within(1e-5));
    assertThat(warm.iterations())
        .isLessThanOrEqualTo(kind == Kind.ROBUST_FIT ? 15 : cold.iterations());
    assertSameBits(first, copy);
    assertThat(SOLVER.solve(problem.startingFrom(first)).x())
        .containsExactly(cold.x(), within(1e-5));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aRepeatedSolveAllocatesOnlyItsResult(Kind kind, boolean derivatives) {
    Data data = new Data();
    Problem problem = kind.of(data, derivatives);
    PreparedProblem prepared = SOLVER.prepare(problem);
    double[] start = problem.start();

    assertThat(Footprint.beyondResult(prepared::solve)).isZero();
    assertThat(Footprint.beyondResult(() -> prepared.solve(start))).isZero();
    assertThat(
            Footprint.beyondResult(
                () -> {
                  data.level = 2.02 - data.level;
                  return prepared.solveAgain();
                }))
        .isZero();
  }

  @Test
  void aFailedSolveDoesNotSpoilTheNextWarmOne() {
    Data data = new Data();
    boolean[] throwing = {false};
    int[] calls = {0};
    Objective fragile =
        (x, gradient) -> {
          if (throwing[0] && ++calls[0] == 4) {
            throw new ArithmeticException();
          }
          return data.bowl(x, gradient);
        };
    PreparedProblem prepared = SOLVER.prepare(Problem.minimize(fragile, START).bounds(-1, 1));
    Result first = prepared.solve();
    data.level = 0.2;
    throwing[0] = true;
    assertThatThrownBy(prepared::solveAgain).isInstanceOf(ArithmeticException.class);
    data.level = Double.NaN;
    assertThat(prepared.solveAgain().status()).isEqualTo(Status.EVALUATION_ERROR);
    data.level = 1;

    Result again = prepared.solveAgain();

    assertThat(again.x()).containsExactly(first.x(), within(1e-7));
    assertThat(again.iterations()).isLessThan(first.iterations() / 2);
  }

  @Test
  void eachSolveHasItsOwnLimitsAndCancel() {
    boolean[] cancels = {true};
    Solver solver =
        Solver.builder()
            .maxIterations(3)
            .listener(
                progress -> {
                  if (cancels[0]) {
                    progress.cancel();
                  }
                })
            .build();
    PreparedProblem prepared = solver.prepare(Kind.FREE.of(new Data(), true));
    assertThat(prepared.solve().status()).isEqualTo(Status.CANCELLED);
    cancels[0] = false;

    List<Result> results = Stream.generate(prepared::solveAgain).limit(20).toList();

    assertThat(results.get(0).status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(results).allMatch(result -> result.iterations() <= 3);
    assertThat(results.get(19).status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aBadStartOrASolveWithinASolveIsRefused() {
    PreparedProblem[] prepared = new PreparedProblem[1];
    prepared[0] = SOLVER.prepare(Problem.minimize(x -> prepared[0].solve().objective(), START));

    assertThatThrownBy(() -> prepared[0].solve(new double[2])).hasMessageContaining("2 entries");
    assertThatThrownBy(() -> prepared[0].solve(new double[] {0, 0, Double.NaN, 0, 0, 0}))
        .hasMessageContaining("start[2]");
    assertThatThrownBy(prepared[0]::solve).isInstanceOf(IllegalStateException.class);
  }
}
