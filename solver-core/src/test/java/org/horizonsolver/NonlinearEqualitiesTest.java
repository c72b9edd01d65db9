package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NonlinearEqualitiesTest {
  @Test
  void noiseInAConstraintWithAnExactJacobianIsMeasuredAndExcused() {
    VectorFunction circle =
        VectorFunction.of(
            1,
            (x, values, jacobian) -> {
              double noise = new SplittableRandom(Arrays.hashCode(x)).nextGaussian();
              values[0] = 1e5 * (x[0] * x[0] + x[1] * x[1]) - 2.5e6 + 1e-2 * noise;
              jacobian[0] = 2e5 * x[0];
              jacobian[1] = 2e5 * x[1];
            });
    Objective plane =
        (x, gradient) -> {
          gradient[0] = 3;
          gradient[1] = 4;
          return 3 * x[0] + 4 * x[1];
        };

    Result result =
        Solver.builder()
            .build()
            .solve(Problem.minimize(plane, new double[] {2, -1}).subjectTo(circle));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {-3, -4}, within(1e-3));
  }

  private static final Solver SOLVER = Solver.builder().maxIterations(2000).build();

  private static Problem problem(String objective, String rows, String start, boolean derivatives) {
    double[] x = Stream.of(start.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return Formulas.of(objective)
        .minimize(derivatives, x)
        .subjectTo(Formulas.of(rows.split(";")).function(derivatives));
  }

  private static Result converged(Solver solver, Problem problem) {
    Result result = solver.solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  /** The least values of the numbered problems are Hock and Schittkowski's. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "6, (1-x1)^2, 10*(x2-x1^2), -1.2 1, 0",
    "26, (x1-x2)^2+(x2-x3)^4, (1+x2^2)*x1+x3^4-3, -2.6 2 2, 0",
    "27, 0.01*(x1-1)^2+(x2-x1^2)^2, x1+x3^2+1, 2 2 2, 0.04",
    "39, -x1, x2-x1^3-x3^2; x1^2-x2-x4^2, 2 2 2 2, -1",
    "78, x1*x2*x3*x4*x5, x1^2+x2^2+x3^2+x4^2+x5^2-10; x2*x3-5*x4*x5; x1^3+x2^3+1, -2 1.5 2 -1 -1,"
        + " -2.91970041",
    "Maratos effect, 2*(x1^2+x2^2-1)-x1, x1^2+x2^2-1, 0.6 0.8, -1",
    "repeated row, x1+x2, x1^2+x2^2-2; 3*(x1^2+x2^2-2), 1 -3, -2",
    "more rows than variables, x1, x1+x2-7; x1*x2-12; x1^2+x2^2-25, 1 6, 3",
    "zero Jacobian at the start, x1+x2, x1^2+x2^2-2, 0 0, -2",
    "start at the maximum, x1+x2, x1^2+x2^2-2, 1 1, -2",
    "start at a saddle, x1^2+2*x2^2+3*x3^2, x1^2+x2^2+x3^2-1, 0 1 0, 1",
    "symmetry leads to a saddle, x1*x2+x3^2, x1^2+x2^2+x3^2-2, 2 2 0.1, -1",
    "undefined objective, x1*log(x1)+x2*log(x2), x1^2+x2^2-0.5, 3 0.01, -0.69314718",
    "undefined row, x1+x2, log(x1)+log(x2)+8, 3 0.2, 0.03663128",
    "constant objective, 7, x1^2+x2^2-25; x1*x2-9, 2 1, 7"
  })
  void everyModelAndStepFindsTheMinimumAndItsMultipliers(
      String kind, String objective, String rows, String start, double least) {
    for (Approximation approximation : Approximation.values()) {
      for (Step step : Step.values()) {
        for (boolean derivatives : List.of(true, false)) {
          Solver solver =
              Solver.builder().approximation(approximation).step(step).maxIterations(200).build();

          Result result = converged(solver, problem(objective, rows, start, derivatives));

          assertThat(result.objective()).as(kind).isCloseTo(least, within(1e-7));
          assertStationary(Formulas.of(objective), Formulas.of(rows.split(";")), result);
        }
      }
    }
  }

  private static void assertStationary(Formulas objective, Formulas rows, Result result) {
    double[] x = result.x();
    double[] gradient = objective.jacobian(x);
    double[] jacobian = rows.jacobian(x);
    for (int k = 0; k < jacobian.length; k++) {
      gradient[k % x.length] -= result.multipliers()[k / x.length] * jacobian[k];
    }
    assertThat(gradient).containsExactly(new double[x.length], within(1e-5));
    assertThat(rows.values(x))
        .containsExactly(new double[jacobian.length / x.length], within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("org.horizonsolver.Rescaling#all")
  void theSolutionSurvivesOtherUnits(Rescaling units) {
    Problem problem =
        units
            .minimize("(x1-3)^2+(x2-6)^2+(x3-6)^2+exp(x4-x1)-x4+x1", new double[] {2, 0.5, 3, 0.1})
            .subjectTo(units.rows(false, "x1^2+x2^2+x3^2-9", "x2^3-x3^3"));

    Result result = converged(SOLVER, problem);

    assertThat(units.original(result)).containsExactly(new double[] {1, 2, 2, 1}, within(1e-5));
    assertThat(result.method()).isEqualTo("composite step");
  }

  @Test
  void linearRowsHoldAtEveryTrialPointOnceTheyHold() {
    List<Double> sums = new ArrayList<>();
    Objective objective =
        (x, gradient) -> {
          sums.add(x[0] + x[1] + x[2]);
          gradient[0] = 1;
          return x[0];
        };
    Problem problem =
        Problem.minimize(objective, new double[] {20, -5, -15})
            .subjectTo(VectorFunction.linear(new double[] {1, 1, 1}))
            .subjectTo(Formulas.of("x1^2+x2^2+x3^2-6").function(true));

    assertThat(converged(SOLVER, problem).x())
        .containsExactly(new double[] {-2, 1, 1}, within(1e-7));
    assertThat(sums).allMatch(sum -> Math.abs(sum) < 1e-12);
  }

  @Test
  void aLargeNullSpaceIsSearchedInFewDirections() {
    int n = 300;
    Objective rayleigh =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> 2 * Math.sqrt(j + 1) * x[j]);
          return IntStream.range(0, n).mapToDouble(j -> gradient[j] * x[j] / 2).sum();
        };
    VectorFunction.Derivatives sphere =
        (x, value, jacobian) -> {
          value[0] = Arrays.stream(x).map(t -> t * t).sum() - 1;
          Arrays.setAll(jacobian, j -> 2 * x[j]);
        };
    double[] start = new Random(1).doubles(n).toArray();

    Result result =
        converged(
            SOLVER, Problem.minimize(rayleigh, start).subjectTo(VectorFunction.of(1, sphere)));

    assertThat(result.objective()).isCloseTo(1, within(1e-8));
    assertThat(result.multipliers()[0]).isCloseTo(1, within(1e-7));
    assertThat(result.evaluations()).isLessThan(200);
  }

  @ParameterizedTest
  @CsvSource({
    "x1+x2, x1^2+x2^2+1, 1 2",
    "x1^2+x2^2, exp(x1)+3; x2-x1, 1 2",
    "x1^2+x2^2, x1^2+x2^2-1; x1^2+x2^2-4, 1 2",
    "x2, x1^2+x2^2-1; x1-3+0*x2^2, 0 1"
  })
  void constraintsThatNoPointMeetsAreInfeasible(String objective, String rows, String start) {
    for (boolean derivatives : List.of(true, false)) {
      Result result = SOLVER.solve(problem(objective, rows, start, derivatives));

      assertThat(result.status()).as("%s", result).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void anObjectiveThatFallsAlongTheConstraintsIsUnbounded() {
    Result result = SOLVER.solve(problem("x2-x1", "x2^3+x2-atan(x1)", "0 1", true));

    assertThat(result.status()).as("%s", result).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aWarmStartHalvesTheEvaluations() {
    String objective = "(x1-1)^2+(x1-x2)^2+(x3-1)^2+(x4-1)^4+(x5-1)^6";
    String rows = "x1^2*x4+sin(x4-x5)-K; x2+x3^4*x4^2-9.4";
    Result earlier =
        converged(SOLVER, problem(objective, rows.replace("K", "2.8"), "2 2 2 2 2", true));
    Problem changed = problem(objective, rows.replace("K", "2.828"), "2 2 2 2 2", true);

    assertThat(2 * converged(SOLVER, changed.startingFrom(earlier)).evaluations())
        .isLessThanOrEqualTo(converged(SOLVER, changed).evaluations());
  }
}
