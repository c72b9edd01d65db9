package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.horizonsolver.model.internal.Translation;
import org.horizonsolver.model.internal.mod.ModReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Crosses each method with cold and warm starts, tolerance 0, each limit and a listener. */
class EveryMethodTest {
  private static final String VALLEY =
      "minimize f: 10*(y - x^2)^2 + (1 - x)^2 + (z - x*y)^4 + (z - 1)^2;";
  private static final String SADDLE = "minimize f: (x^2 - 1)^2 + (y^2 - 1)^2 + (z - 1)^2;";

  /**
   * A method, and what makes a problem its own. Each problem has its least value 0, at (1, 1, 1).
   * The second objective has it at (1, ±1, 1), and a saddle between the two.
   */
  private enum Kind {
    FREE("subspace BFGS", "", false),
    BOUNDS("subspace BFGS within bounds", "s.t. b: -3 <= z <= 3;", false),
    NULL_SPACE("subspace BFGS in the null space", "s.t. a: x + z = 2;", false),
    COMPOSITE("composite step", "s.t. a: x^2 + z^2 = 2;", false),
    SECANT_BARRIER("barrier, quasi-Newton", "s.t. a: x^2 + z^2 <= 5;", false),
    NEWTON("Newton steps, exact Hessian", "s.t. a: x^2 + z^2 = 2;", true),
    BARRIER("barrier, exact Hessian", "s.t. a: x^2 + z^2 <= 5;", true),
    FIT("least squares", "", false),
    EQUATIONS("equations", "s.t. a: y^3 = x; s.t. b: x^3 = 1; s.t. c: z^3 = x*y;", false);

    final String method;
    final String rows;
    final boolean exact;

    Kind(String method, String rows, boolean exact) {
      this.method = method;
      this.rows = rows;
      this.exact = exact;
    }

    Problem problem(String objective, double y) {
      String goal =
          this == EQUATIONS ? "" : this == FIT ? objective.replace("^4", "^2") : objective;
      String model = "var x := 2; var y := " + y + "; var z := 0.5;" + goal + rows;
      return Translation.of(ModReader.parse(model), this == FIT, exact).problem();
    }
  }

  private record Case(Kind kind, boolean warm, double tolerance) {
    Solver.Builder solver() {
      return Solver.builder().tolerance(tolerance);
    }

    /** A warm start has the memory of a solve that was cut short. */
    Problem problem() {
      Problem cold = kind.problem(VALLEY, 3);
      return warm ? cold.startingFrom(solver().maxIterations(1).build().solve(cold)) : cold;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(Kind.values())
        .flatMap(
            kind ->
                Stream.of(
                    new Case(kind, false, 1e-8),
                    new Case(kind, false, 0),
                    new Case(kind, true, 1e-8),
                    new Case(kind, true, 0)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itFindsTheSolution(Case test) {
    Result result = test.solver().build().solve(test.problem());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.method()).isEqualTo(test.kind.method);
    assertThat(result.x()).containsExactly(new double[] {1, 1, 1}, within(1e-6));
  }

  /** A warm start is from a solution of another problem, which lies exactly on the saddle. */
  @ParameterizedTest
  @MethodSource("cases")
  void itLeavesASaddle(Case test) {
    Solver solver = test.solver().build();
    Problem problem = test.kind.problem(SADDLE, 0);
    if (test.warm) {
      problem =
          problem.startingFrom(solver.solve(test.kind.problem(SADDLE.replace("y^2 - 1", "y"), 0)));
    }
    Result result = solver.solve(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(Math.abs(result.x()[1])).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aWarmStartBringsNoScale(Case test) {
    Solver solver = test.solver().build();
    String tiny = "minimize f: 1e-14*(x - 1)^2 + 1e-14*(y - 1)^2 + 1e-14*(z - 1)^2;";
    Result earlier = solver.solve(test.kind.problem(SADDLE.replace("y^2 - 1", "y - 2"), 3));
    Problem problem = test.kind.problem(tiny, 3);
    Result result = solver.solve(test.warm ? problem.startingFrom(earlier) : problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[1]).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aListenerChangesNoBit(Case test) {
    List<Double> seen = new ArrayList<>();
    Result alone = test.solver().build().solve(test.problem());
    Result watched =
        test.solver()
            .listener(at -> seen.add(at.optimality() + at.violation() + at.objective() + at.x()[0]))
            .build()
            .solve(test.problem());
    assertThat(watched.x()).isEqualTo(alone.x());
    assertThat(watched.evaluations()).isEqualTo(alone.evaluations());
    assertThat(seen).hasSize((int) alone.iterations());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachLimitIsNamedAndKept(Case test) {
    Problem problem = test.problem();
    Result steps = test.solver().maxIterations(2).build().solve(problem);
    Result calls = test.solver().maxEvaluations(3).build().solve(problem);
    Result time = test.solver().timeLimit(Duration.ZERO).build().solve(problem);
    Result cancel = test.solver().listener(Progress::cancel).build().solve(problem);
    assertThat(List.of(steps, calls, time, cancel))
        .extracting(Result::status)
        .containsExactly(
            Status.ITERATION_LIMIT, Status.EVALUATION_LIMIT, Status.TIME_LIMIT, Status.CANCELLED);
    assertThat(
            List.of(
                steps.iterations(), calls.evaluations(), time.iterations(), cancel.iterations()))
        .containsExactly(2L, 3L, 0L, 1L);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aLaterLimitNeverReturnsAWorsePoint(Case test) {
    Problem problem = test.problem();
    Result before = test.solver().maxIterations(0).build().solve(problem);
    for (int limit = 1; limit < 40 && before.status() == Status.ITERATION_LIMIT; limit++) {
      Result result = test.solver().maxIterations(limit).build().solve(problem);
      assertThat(result.violation()).isLessThanOrEqualTo(Math.max(1e-6, before.violation()));
      if (before.violation() <= 1e-6) {
        assertThat(result.objective()).isLessThanOrEqualTo(before.objective() + 1e-12);
      }
      before = result;
    }
  }
}
