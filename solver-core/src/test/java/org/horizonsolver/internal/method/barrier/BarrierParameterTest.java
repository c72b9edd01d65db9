package org.horizonsolver.internal.method.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.horizonsolver.Fixture;
import org.horizonsolver.internal.lagrangian.SecantCurvature;
import org.horizonsolver.internal.wrapper.Scaled;
import org.junit.jupiter.api.Test;

/** On min x for x ≥ 0, whose central path is x = μ with the bound multiplier 1. */
class BarrierParameterTest {
  private static BarrierState stateAt(double x) {
    Fixture fixture = new Fixture(Fixture.minimize("x1", 1).bounds(0, Double.POSITIVE_INFINITY));
    Scaled program = new Scaled(fixture.run.program());
    BarrierState state = new BarrierState(fixture.run, program, new SecantCurvature(program, 0));
    state.start(fixture.at(x), false, false);
    return state;
  }

  private static BarrierParameter started(BarrierState state, boolean warm, boolean mayBeFree) {
    BarrierParameter mu = new BarrierParameter(state, mayBeFree);
    mu.start(warm);
    return mu;
  }

  @Test
  void aHeldValueStaysUntilItsProblemIsSolved() {
    BarrierParameter mu = started(stateAt(50), false, false);
    assertThat(mu.review()).isFalse();
    assertThat(mu.value()).isEqualTo(0.1);
  }

  @Test
  void thenItFallsUntilThePointIsOffThePathAgain() {
    BarrierParameter mu = started(stateAt(0.1), false, false);
    assertThat(mu.review()).isTrue();
    assertThat(mu.value()).isCloseTo(Math.pow(0.02, 1.5), within(1e-15));
  }

  @Test
  void aFreeValueIsTheCubeOfWhatTheAffineStepLeaves() {
    BarrierState state = stateAt(1);
    BarrierParameter mu = started(state, false, true);
    Direction affine = state.system.newDirection();
    affine.distances[0] = -0.5;
    mu.probe(affine);
    assertThat(mu.value()).isEqualTo(0.125);
  }

  @Test
  void fiveShortStepsInARowRaiseIt() {
    BarrierParameter mu = started(stateAt(1), true, true);
    double first = mu.value();
    for (double stepSize : new double[] {0.01, 0.01, 0.5, 0.01, 0.01, 0.01, 0.01}) {
      assertThat(mu.risesIfJammed(stepSize)).isFalse();
    }
    assertThat(mu.risesIfJammed(0.01)).isTrue();
    assertThat(mu.value()).isGreaterThan(10 * first);
    assertThat(mu.isFree()).isFalse();
  }
}
