package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.horizonsolver.model.Formulation;
import org.horizonsolver.model.Parameter;
import org.horizonsolver.model.Sensitivity;
import org.horizonsolver.model.Variable;
import org.junit.jupiter.api.Test;

class PenalisedModelTest {
  private static final Solver SOLVER = Solver.builder().build();

  @Test
  void aPenaltyFollowsTheParametersAndTheSignsThatTheyAllow() {
    Formulation model = new Formulation();
    Parameter target = model.parameter("target", 3);
    Parameter least = model.parameter("least", -5);
    Variable x = model.variable("x");
    Variable y = model.variable("y");
    model.minimize(x.minus(target).square().plus(y.plus(2).square()));
    model.subjectTo("floor", y.atLeast(least));
    PreparedProblem prepared = SOLVER.prepare(model.problem().l1(2));

    Result first = prepared.solve();
    target.set(0.5);
    least.set(1);
    Result second = prepared.solveAgain();

    assertThat(first.x()).containsExactly(new double[] {2, -1}, within(1e-6));
    assertThat(first.objective()).isCloseTo(8, within(1e-6));
    assertThat(second.x()[0]).isEqualTo(0.0);
    assertThat(second.objective()).isCloseTo(11.25, within(1e-6));
    assertThat(second.multipliers()[0]).isCloseTo(8, within(1e-5));
    assertThatThrownBy(() -> Sensitivity.at(first)).hasMessageContaining("penalty");
  }

  @Test
  void aPenaltyGoesWithTheModelsOwnKinks() {
    Formulation model = new Formulation();
    Variable x = model.variable("x");
    Variable y = model.variable("y");
    model.minimize(x.minus(4).abs().times(3).plus(y.minus(4).abs()));

    Result result = SOLVER.solve(model.problem().l1(2));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[1]).isEqualTo(0.0);
    assertThat(result.objective()).isCloseTo(12, within(1e-6));
  }
}
