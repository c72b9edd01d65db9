package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationsTest {
  private static final Solver SOLVER = Solver.builder().maxIterations(2000).build();

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Problem system(String rows, String start, boolean derivatives) {
    return Problem.equations(Formulas.of(rows.split(";")).function(derivatives), numbers(start));
  }

  private static Result converged(Problem problem) {
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  @Test
  void stepsEndAtAMinimumOfTheViolationOnceTheyGainNothing() {
    Result result = SOLVER.solve(system("x1^2+1", "1", false));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.evaluations()).isLessThan(400);
  }

  @Test
  void aStartThatOnlyRoundingKeepsFromBeingARootTakesNoStep() {
    Result result = converged(system("1e9*x1^2-2e9", Double.toString(Math.sqrt(2)), true));
    assertThat(result.violation()).isPositive();
    assertThat(result.iterations()).isZero();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "curved valley, 10*(x2-x1^2); 1-x1, -1.2 1",
    "singular root, x1+10*x2; x3-x4; (x2-2*x3)^2; (x1-x4)^2, 3 -1 0 1",
    "badly scaled, 10000*x1*x2-1; exp(-x1)+exp(-x2)-1.0001, 0 1",
    "fewer equations, x1^2+x2^2+x3^2-4; x1*x2*x3-1, 1 2 0.1",
    "more equations, x1+x2-10; x1*x2-20; x1^2+x2^2-60, 1 0",
    "repeated equation, x1^2+x2^2-2; 3*(x1^2+x2^2-2), 3 1",
    "flat start, x1^2-2*x1, 1",
    "zero Jacobian at the start, x1*x2-1; x1^2-4*x2^2, 0 0",
    "inflection at the start, x1^3+8, 0",
    "symmetric start, x1+x2-10; x1*x2-20, 1 1",
    "Newton diverges, atan(x1-1); atan(x1+x2), 5 3",
    "steep exponential, exp(40*x1)-2, -0.5",
    "start far up an exponential, exp(x1)-2; x2-x1, 60 0",
    "undefined logarithm, log(x1)+5; x2*x1-1, 3 1",
    "undefined root, sqrt(x1)-0.01, 9",
    "undefined beyond a circle, sqrt(1-x1^2-x2^2)-0.05; x1-2*x2, 0.1 0.1",
    "start near zero, x1-3, 1E-9",
    "distant root, x1-1000000; x2-0.000002; x1*x2-2, 1 1"
  })
  void findsARoot(String kind, String rows, String start) {
    for (boolean derivatives : List.of(true, false)) {
      double[] x = converged(system(rows, start, derivatives)).x();

      double[] values = Formulas.of(rows.split(";")).values(x);
      assertThat(values).as(kind).containsExactly(new double[values.length], within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x1^2+1, 1",
    "x1^2+x2^2+0.001; x1-x2, 2 1",
    "x1+x2-1; x1+x2-2, 0 0",
    "x1^2+x2^2-1; (x1-3)^2+x2^2-1, 1 1",
    "x1-1; x2-1; x1+x2-3, 0 0",
    "cos(x1)-2, 1",
    "1E-9*(x1^2+1), 1",
    "1E9*(x1^2+1), 1"
  })
  void aSystemWithNoRootIsInfeasible(String rows, String start) {
    for (boolean derivatives : List.of(true, false)) {
      Result result = SOLVER.solve(system(rows, start, derivatives));

      assertThat(result.status()).as("%s", result).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void inconsistentSystemsEndFromAnyStart() {
    Random random = new Random(1);
    for (int draw = 0; draw < 40; draw++) {
      String start = random.nextDouble(-5, 5) + " " + random.nextDouble(-5, 5);
      String rows = draw % 4 < 2 ? "x1-1; x2-1; x1+x2-K" : "x1^2+x2^2-1; (x1-K)^2+x2^2-1";
      rows = rows.replace("K", Double.toString(random.nextDouble(2.1, 5)));

      Result result = SOLVER.solve(system(rows, start, draw % 2 == 0));

      assertThat(result.status()).as("%s from %s", rows, start).isEqualTo(Status.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @CsvSource({"exp(x1)+1, 0", "1/x1+1E-3*x1, 1", "abs(x1)+0.01, 1", "atan(x1)-2, 0"})
  void anAsymptoteOrAKinkIsNoRoot(String rows, String start) {
    for (boolean derivatives : List.of(true, false)) {
      assertThat(SOLVER.solve(system(rows, start, derivatives)).status())
          .isIn(Status.INFEASIBLE, Status.STALLED);
    }
  }

  @ParameterizedTest
  @MethodSource("org.horizonsolver.Rescaling#all")
  void theRootSurvivesOtherUnits(Rescaling units) {
    VectorFunction rows = units.rows(true, "x1^3+x1-x2", "exp(x2-2)+x2+x3/3-4", "x3^3+x3-x1-29");

    Result result = converged(Problem.equations(rows, units.point(0.5, 3, 2)));

    assertThat(units.original(result)).containsExactly(new double[] {1, 2, 3}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void boundsChooseTheRootAndAreNeverCrossed(boolean derivatives) {
    Formulas rows = Formulas.of("x1^2+x2^2-25", "x1*x2-12", "0*log(x1-3.4)+0*log(3.6-x2)");
    Problem problem = Problem.equations(rows.function(derivatives), new double[] {9, -9});

    Result result = converged(problem.bounds(new double[] {3.5, 0}, new double[] {9, 3.5}));

    assertThat(result.x()).containsExactly(new double[] {4, 3}, within(1e-7));
  }

  @Test
  void aRootBeyondTheBoundsIsInfeasible() {
    Result result = SOLVER.solve(system("x1^2+x2^2-9; x1-x2", "0.5 0.2", true).bounds(0, 1));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.x()).containsExactly(1, 1);
  }

  @Test
  void theFractionalModelSavesStepsOnRatios() {
    Problem problem = system("x1/(x1+1)-0.98; x2/(2*x2+1)-0.49", "5 3", true);

    long fractional =
        Solver.builder()
            .approximation(Approximation.FRACTIONAL)
            .build()
            .solve(problem)
            .iterations();
    long quadratic =
        Solver.builder().approximation(Approximation.QUADRATIC).build().solve(problem).iterations();

    assertThat(fractional).isLessThanOrEqualTo(quadratic);
  }

  @ParameterizedTest
  @CsvSource({"60, 60", "40, 60", "90, 60"})
  void broydenUpdatesSpareAllButTheFirstJacobian(int m, int n) {
    Formulas rows =
        Formulas.of(
            m,
            i ->
                "4*U+U^3/9-sin(V)-1"
                    .replace("U", "x" + (i % n + 1))
                    .replace("V", "x" + (i * 7 % n + 1)));

    Result result = converged(Problem.equations(rows.function(false), new double[n]));

    assertThat(result.evaluations()).isLessThan(2L * n);
    assertThat(rows.values(result.x())).containsExactly(new double[m], within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"30000, 30000, true", "2000, 2000, false", "1500, 2000, true", "4000, 2000, true"})
  void largeSparseSystemsOfAnyShapeAreSolved(int m, int n, boolean derivatives) {
    Result result = converged(Problem.equations(SparseRows.ring(m, n, derivatives), new double[n]));

    assertThat(result.violation()).isLessThan(1e-8);
    assertThat(result.iterations()).isLessThan(12);
  }

  @Test
  void aWarmStartHalvesTheEvaluations() {
    String rows = "x1^2+x2^2-K; exp(x1-1)+x2*x3-7; x3^3-x1*x2-25";
    Result earlier = converged(system(rows.replace("K", "5"), "0.5 9 9", true));
    Problem changed = system(rows.replace("K", "5.05"), "0.5 9 9", true);

    assertThat(2 * converged(changed.startingFrom(earlier)).evaluations())
        .isLessThanOrEqualTo(converged(changed).evaluations());
  }

  @Test
  void aLimitDuringARestartReturnsTheBestPoint() {
    Problem problem = system("x1^2+1", "1", true);
    long all = SOLVER.solve(problem).evaluations();
    double best = Double.POSITIVE_INFINITY;
    for (long limit = 1; limit < all; limit++) {
      double violation = Solver.builder().maxEvaluations(limit).build().solve(problem).violation();

      assertThat(violation).isLessThanOrEqualTo(best * (1 + 1e-5));
      best = violation;
    }
  }
}
