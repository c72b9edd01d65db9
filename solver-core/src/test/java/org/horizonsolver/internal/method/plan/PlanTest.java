package org.horizonsolver.internal.method.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.horizonsolver.Fixture;
import org.horizonsolver.Problem;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Stop;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Problem ON_A_CIRCLE =
      Fixture.minimize("x1", 1, 1).subjectTo(Fixture.rows("x1^2+x2^2-1"));

  private static Plan planFor(Fixture fixture) {
    Plan plan = new Plan(fixture.run.program(), fixture.run.settings());
    plan.choose(fixture.start.x.clone(), false);
    return plan;
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String line(Attempt row) {
    return String.join(
        " | ",
        "| " + words(row.algorithm()),
        row.option() == Attempt.Option.NONE ? "" : words(row.option()),
        row.condition() == Condition.ALWAYS ? "" : words(row.condition()),
        row.trigger() == Attempt.Trigger.FIRST ? "" : words(row.trigger()),
        words(row.origin()),
        (row.steps() == Attempt.HALF ? "half" : row.steps()) + " |");
  }

  @Test
  void theManualHasTheSameTables() throws IOException {
    String tables = Files.readString(Path.of("../docs/plan.md")).split("\n## The tables\n")[1];
    assertThat(tables.lines().filter(line -> line.matches("\\| [a-z].*")))
        .containsExactlyElementsOf(
            Stream.of(
                    Plan.FOR_FITS,
                    Plan.FOR_BOUNDS,
                    Plan.FOR_EQUATIONS,
                    Plan.FOR_CONSTRAINTS,
                    Plan.FOR_EXACT)
                .flatMap(List::stream)
                .map(row -> line(row).replace("  ", " "))
                .toList());
  }

  @Test
  void onlyTheRowsThatSuitTheProblemAreTaken() {
    assertThat(planFor(new Fixture(ON_A_CIRCLE)).rows)
        .extracting(Attempt::condition)
        .startsWith(Condition.DENSE_EQUALITIES)
        .containsOnly(Condition.DENSE_EQUALITIES, Condition.SMALL, Condition.ALWAYS);
  }

  @Test
  void aRowLeavesStepsForThoseAfterItAndTheLastTakesAll() {
    Plan plan = planFor(new Fixture(Fixture.minimize("x1^2", 1)));
    Budget budget = new Budget(50_000, Long.MAX_VALUE, Long.MAX_VALUE);
    assertThat(plan.allowance(0, budget)).isEqualTo(25_000);
    assertThat(plan.allowance(plan.rows.size() - 1, budget)).isEqualTo(Long.MAX_VALUE);
  }

  /** Rows that may take one step stand in for methods that stall. */
  @Test
  void theRunnerGoesOnAfterAStallAndSkipsRowsForOtherEndings() {
    Fixture fixture = new Fixture(Fixture.minimize("(x1-3)^4+exp(x1)", 9));
    Stop finish =
        run(
            fixture,
            row(Attempt.Algorithm.SUBSPACE_BFGS, Attempt.Trigger.FIRST, 1),
            row(Attempt.Algorithm.SUBSPACE_BFGS, Attempt.Trigger.INFEASIBLE, 100),
            row(Attempt.Algorithm.BARRIER, Attempt.Trigger.STALL, 100),
            row(Attempt.Algorithm.SUBSPACE_BFGS, Attempt.Trigger.STALL, 100));
    assertThat(finish.finding()).isEqualTo(Finding.SOLUTION);
    assertThat(finish.method()).isEqualTo("Newton steps, quasi-Newton");
  }

  @Test
  void aLaterRowThatIsCutShortKeepsTheEarlierRowsBetterPoint() {
    Problem problem = Fixture.minimize("(x1-3)^4+exp(x1)", 9);
    Attempt first = row(Attempt.Algorithm.SUBSPACE_BFGS, Attempt.Trigger.FIRST, 5);
    Attempt second = row(Attempt.Algorithm.SUBSPACE_BFGS, Attempt.Trigger.STALL, 100);
    Stop alone = run(new Fixture(problem, new Budget(5, Long.MAX_VALUE, Long.MAX_VALUE)), first);
    Stop both =
        run(new Fixture(problem, new Budget(6, Long.MAX_VALUE, Long.MAX_VALUE)), first, second);
    assertThat(both.point().x).isEqualTo(alone.point().x);
    assertThat(both.limit().ending()).isEqualTo(Ending.ITERATION_LIMIT);
  }

  private static Attempt row(Attempt.Algorithm algorithm, Attempt.Trigger trigger, int steps) {
    return new Attempt(
        algorithm, Attempt.Option.NONE, Condition.ALWAYS, trigger, Attempt.Origin.START, steps);
  }

  private static Stop run(Fixture fixture, Attempt... rows) {
    Plan plan = planFor(fixture);
    plan.rows.clear();
    plan.rows.addAll(List.of(rows));
    return new Runner(fixture.run, plan)
        .solve(fixture.start.x.clone(), new Iterate(fixture.start), Memory.NONE, "");
  }
}
