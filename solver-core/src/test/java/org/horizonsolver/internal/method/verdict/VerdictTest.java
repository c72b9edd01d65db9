package org.horizonsolver.internal.method.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.horizonsolver.Fixture;
import org.horizonsolver.Problem;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VerdictTest {
  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Assessment assess(Fixture fixture, Iterate iterate, boolean isLast) {
    fixture.run.scales().update(iterate.point());
    return fixture.run.verdict().of(iterate, null, Evidence.NONE, isLast);
  }

  @ParameterizedTest
  @CsvSource({
    "x1^2+x2^2,                  1 1, 0 0,    SOLUTION",
    "x1^4+x2^4,                  1 1, 0 0,    SOLUTION",
    "x1^2+x2^2,                  1 1, 1E-3 0, UNFINISHED",
    "x1^2-x2^2,                  1 0, 0 0,    SADDLE",
    "x1*x2,                      1 1, 0 0,    SADDLE",
    "-x1^2-x2^2,                 0 0, 0 0,    SADDLE",
    "1E-20*((x1-2)^2+x2^2),      1 1, 1.5 0,  UNFINISHED",
    "1E-20*((x1-2)^2+x2^2),      1 1, 2 0,    SOLUTION",
    "1E-20*(x1^2-x2^2),          1 0, 0 0,    SADDLE",
    "1E12*(x1-2)^2+(x2-1)^2,     1 3, 2 2,    UNFINISHED"
  })
  void knownPointsAreFoundForWhatTheyAre(
      String objective, String start, String x, Finding finding) {
    Fixture fixture = new Fixture(Fixture.minimize(objective, numbers(start)));
    for (boolean isLast : new boolean[] {false, true}) {
      assertThat(assess(fixture, new Iterate(fixture.at(numbers(x))), isLast).finding())
          .isEqualTo(finding);
    }
  }

  /** On the unit circle, ∇x₂ = y ∇c at the bottom for y = −½, and at the top for y = ½. */
  @ParameterizedTest
  @CsvSource({
    "0 -1, -0.5, SOLUTION",
    "0 1, 0.5, SADDLE",
    "0 -1, 0, UNFINISHED",
    "0 -2, -0.25, UNFINISHED"
  })
  void underAConstraintItsCurvatureCounts(String x, double multiplier, Finding finding) {
    Fixture fixture =
        new Fixture(Fixture.minimize("x2", 1, 0).subjectTo(Fixture.rows("x1^2+x2^2-1")));
    Iterate iterate = new Iterate(fixture.at(numbers(x)), new double[] {multiplier});
    assertThat(assess(fixture, iterate, false).finding()).isEqualTo(finding);
  }

  @Test
  void aSaddleComesWithALowerFeasiblePoint() {
    Fixture fixture =
        new Fixture(Fixture.minimize("x2", 1, 0).subjectTo(Fixture.rows("x1^2+x2^2-1")));
    Point lower =
        assess(fixture, new Iterate(fixture.at(0, 1), new double[] {0.5}), false).other().point();
    assertThat(lower.objective).isLessThan(1 - 1e-6);
    assertThat(Math.hypot(lower.x[0], lower.x[1])).isCloseTo(1, within(1e-8));
  }

  @Test
  void negativeCurvatureBehindAnActiveBoundIsNoSaddle() {
    Fixture fixture = new Fixture(Fixture.minimize("x1^2-x2^2", 1, 0.5).bounds(-1, 1));
    assertThat(assess(fixture, new Iterate(fixture.at(0, 1)), false).finding())
        .isEqualTo(Finding.SOLUTION);
  }

  @Test
  void theLooserTestAppliesOnlyWhenNoStepIsLeft() {
    Fixture fixture = new Fixture(Fixture.minimize("x1^2", 1));
    Iterate near = new Iterate(fixture.at(1e-7));
    assertThat(assess(fixture, near, false).finding()).isEqualTo(Finding.UNFINISHED);
    assertThat(assess(fixture, near, true).finding()).isEqualTo(Finding.SOLUTION);
  }

  /** Terms of 10⁴⁰ excuse a violation of 10²², and the whole fall is no more than that. */
  @ParameterizedTest
  @CsvSource({"1E40 1E40 -1E22, true", "0 1E22 -1E22, false"})
  void aFallThatAViolationHasBoughtIsNoDivergence(String x, boolean isBought) {
    Problem problem =
        Fixture.minimize("x3", 1, 1, 1)
            .subjectTo(Fixture.rows("x1-x2-x3"), Double.NEGATIVE_INFINITY, 0);
    Fixture fixture = new Fixture(problem);
    Iterate far = new Iterate(fixture.at(numbers(x)), new double[] {-1});

    assertThat(fixture.run.verdict().divergence().isBoughtByViolation(far)).isEqualTo(isBought);
  }

  @Test
  void askingChangesNoScale() {
    Fixture fixture = new Fixture(Fixture.minimize("1E-3*(x1^2-x2^2)", 1, 0));
    Iterate probe = new Iterate(fixture.at(0.5, 0));
    double before = fixture.run.verdict().optimality().error(probe);
    fixture.run.verdict().of(new Iterate(fixture.at(0, 0)), null, Evidence.NONE, true);
    fixture.run.verdict().of(new Iterate(fixture.at(30, 0)), null, Evidence.NONE, true);
    assertThat(fixture.run.verdict().optimality().error(probe)).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource
  void onlyASolutionIsConvergedAndALimitOverridesAnyFinding(Finding finding) {
    assertThat(finding.ending(null) == Ending.CONVERGED).isEqualTo(finding == Finding.SOLUTION);
    Halt limit = assertThrows(Halt.class, new Budget(1, 1, 0)::checkpoint);
    assertThat(finding.ending(limit)).isEqualTo(Ending.TIME_LIMIT);
  }
}
