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
    fixture.run.scales().sampleCurvature(fixture.run.program(), fixture.start);
    assertThat(fixture.run.scales().variation()).isBetween(1e-10, 1e-8);
  }

  @Test
  void aRowIsSmallWhileItsValuesAndSlopesAre() {
    Fixture fixture =
        new Fixture(Fixture.minimize("x1", 1).subjectTo(Fixture.rows("1E-6*(x1^2-1)", "9*x1")));
    Scales scales = fixture.run.scales();
    assertThat(scales.row(0)).isEqualTo(2e-6);
    assertThat(scales.row(1)).isEqualTo(1);
    scales.update(fixture.at(1e4));
    assertThat(scales.row(0)).isEqualTo(1);
  }
}
