package org.horizonsolver.bench.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.horizonsolver.Approximation;
import org.horizonsolver.DerivativeCheck;
import org.horizonsolver.Problem;
import org.horizonsolver.Solver;
import org.horizonsolver.Step;
import org.horizonsolver.bench.problem.Classic;
import org.horizonsolver.bench.problem.ResidualProblems;
import org.horizonsolver.bench.problem.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The references against the papers' printed figures, and Horizon against the references. */
class ReferencesTest {
  @ParameterizedTest
  @CsvSource({
    "3, 8, 7.6723e-6",
    "5, 7, 6.0515e-9",
    "7, 6, 1.6409e-9",
    "9, 6, 3.6565e-10",
    "11, 5, 4.5e-6"
  })
  void theNewtonReferenceGivesThePapersColumn(int function, int iterations, double length) {
    Tally run = EquationsReference.NEWTON.solve(ZengNiSystems.all().get(function - 1));

    assertThat(run.iterations()).isEqualTo(iterations);
    assertThat(run.value()).isCloseTo(length, withinPercentage(0.01));
  }

  /** The paper's 80 include 4 on function 2, where Horizon needs restarts. */
  @Test
  void horizonSolvesTheOtherSystemsInNoMoreIterationsThanThePaper() {
    List<Tally> runs = ZengNiSystems.all().stream().map(Comparison::solve).toList();

    assertThat(runs).allMatch(Tally::finished);
    assertThat(runs.stream().mapToLong(Tally::iterations).sum() - runs.get(1).iterations())
        .isLessThanOrEqualTo(76);
    assertThat(ZengNiSystems.all())
        .allMatch(rows -> EquationsReference.FRACTIONAL.solve(rows).finished());
  }

  @ParameterizedTest
  @CsvSource({"PENALTY, 2, 9.0831e-6", "TRIGONOMETRIC, 4, 3.0282e-4"})
  void theAlternatingReferenceEndsWhereThePaperDoes(Classic problem, int n, double value) {
    LinearTask task = LinearTask.of(problem.standard(n), 0);

    Tally run = MinimisationReference.ADCTR.solve(task, Tally.MOST_ITERATIONS);

    assertThat(run.finished()).isTrue();
    assertThat(run.value()).isCloseTo(value, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(MinimisationReference.class)
  void horizonAgreesWithTheReferenceUnderLinearEqualities(MinimisationReference reference) {
    List<LinearTask> tasks = new ArrayList<>(LinearTask.hockSchittkowski());
    Stream.of(
            Classic.POWELL, Classic.BOUNDARY_VALUE, Classic.TRIDIAGONAL_EXPONENTIAL, Classic.CONIC)
        .forEach(classic -> tasks.add(LinearTask.of(classic.standard(12), 3)));
    for (LinearTask task : tasks) {
      Tally expected = reference.solve(task, Tally.MOST_ITERATIONS);
      Solver.Builder settings =
          Solver.builder()
              .step(reference == MinimisationReference.ADCTR ? Step.ALTERNATING : Step.DOGLEG)
              .approximation(
                  reference == MinimisationReference.FTR
                      ? Approximation.FRACTIONAL
                      : Approximation.CONIC);

      assertAgree(task.name(), task.solve(task.factors(), settings), expected);
    }
  }

  @ParameterizedTest
  @EnumSource(Approximation.class)
  void horizonAgreesWithTheReferenceUnderNonlinearEqualities(Approximation model) {
    for (EqualityTask task : EqualityTask.all()) {
      Tally found = task.solve(Solver.builder().approximation(model));

      assertAgree(task.constraints().name(), found, CompositeReference.solve(task));
    }
  }

  private static void assertAgree(String name, Tally found, Tally expected) {
    assertThat(List.of(found, expected)).as(name).allMatch(Tally::finished);
    assertThat(found.value()).as(name).isCloseTo(expected.value(), within(2e-5));
  }

  @Test
  void theProblemsDerivativesMatchDifferences() {
    List<Rows> systems = new ArrayList<>(ZengNiSystems.all(6));
    systems.add(ResidualProblems.chandrasekhar(5));
    systems.add(ResidualProblems.saturatingRegression(7, 3));
    systems.add(ResidualProblems.peaks(2));
    systems.add(ResidualProblems.decays(2));
    List<Problem> problems = new ArrayList<>();
    systems.forEach(rows -> problems.add(Problem.equations(rows.function(), rows.start())));
    EqualityTask.all().forEach(task -> problems.add(task.problem()));
    LinearTask.hockSchittkowski().forEach(task -> problems.add(task.problem()));
    for (Problem problem : problems) {
      double[] x = problem.start();
      for (int j = 0; j < x.length; j++) {
        x[j] += 0.1 / (j + 1);
      }

      assertThat(DerivativeCheck.of(problem.startingAt(x)).passed()).isTrue();
    }
  }

  @Test
  void aTableHasARowForEachProblem() {
    DenseEstimate estimate = new DenseEstimate();

    assertThat(Comparison.EQUATIONS.report(estimate).lines()).hasSize(2 + 11 + 1);
    assertThat(
            Comparison.LINEAR_SMALL.report(estimate).lines().filter(line -> line.startsWith("|")))
        .hasSize(2 + 18);
  }
}
