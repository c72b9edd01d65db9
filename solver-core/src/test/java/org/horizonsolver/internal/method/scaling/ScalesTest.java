package org.horizonsolver.internal.method.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.horizonsolver.Fixture;
import org.horizonsolver.internal.evaluation.Point;
import org.junit.jupiter.api.Test;

class ScalesTest {
  @Test
  void nearZeroAVariableIsAsLargeAsItsStartOrItsRange() {
    double none = Double.POSITIVE_INFINITY;
    Fixture fixture =
        new Fixture(
            Fixture.minimize("x1+x2+x3+x4", 1e-6, 0, 0, 50)
                .bounds(new double[] {-none, -none, 0, 0}, new double[] {none, none, 1e-3, none}));
    Point point = fixture.at(0, 0, 0, 70);
    assertThat(IntStream.range(0, 4).mapToDouble(j -> fixture.run.scales().size(point, j)))
        .containsExactly(1e-6, 1.0, 1e-3, 70.0);
  }

  @Test
  void theObjectiveIsAsLargeAsItHasVariedUpToOne() {
    Fixture fixture = new Fixture(Fixture.minimize("0.125*x1", 1));
    Scales scales = fixture.run.scales();
    assertThat(scales.variation()).isEqualTo(0.125);
    scales.update(fixture.at(-3));
    assertThat(scales.variation()).isEqualTo(0.5);
    scales.update(fixture.at(-300));
    assertThat(scales.variation()).isEqualTo(1);
  }

  @Test
  void atASolutionTheCurvatureGivesTheObjectiveItsSize() {
    Fixture fixture = new Fixture(Fixture.minimize("1E-9*(x1-1)^2", 1));
    Scales warm = fixture.run.scales();
    warm.start(new double[] {3}, fixture.start, null);
    warm.sampleCurvature(fixture.run.program(), fixture.start);
    assertThat(warm.variation()).isBetween(1e-10, 1e-8);
  }

  @Test
  void aRowIsSmallWhileItsValuesAndSlopesAre() {
    Fixture fixture =
        new Fixture(Fixture.minimize("x1", 1).subjectTo(Fixture.rows("1E-6*(x1^2-1)", "9*x1")));
    Scales scales = fixture.run.scales();
    assertThat(scales.rows(fixture.at(2))).containsExactly(8e-6, 1);
    assertThat(scales.rows(fixture.at(1e4))).containsExactly(1, 1);
  }

  @Test
  void aFarOriginDoesNotMakeARowLarge() {
    Fixture fixture =
        new Fixture(Fixture.minimize("x1", 1e6).subjectTo(Fixture.rows("1E-6*(x1-1E6)")));
    assertThat(fixture.run.scales().rows(fixture.at(1e6 + 1))[0]).isLessThan(1e-3);
  }

  @Test
  void widthsFollowTheUnitsAndNotTheOrigins() {
    Fixture fixture = new Fixture(Fixture.minimize("((x1-5E6)/10-1)^2+(x2*1E9-1)^2", 5e6, 0));
    Scales scales = fixture.run.scales();
    scales.calibrate(fixture.start, fixture.run.program().calibrate(fixture.start));
    assertThat(scales.widths()[0] / scales.widths()[1]).isBetween(1e9, 1e11);
    assertThat(scales.size(fixture.start, 1)).isLessThan(1e-3);
  }
}
