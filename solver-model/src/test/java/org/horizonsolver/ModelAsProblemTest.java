package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.horizonsolver.model.Model;
import org.junit.jupiter.api.Test;

/** A model's problem, changed through the library. */
class ModelAsProblemTest {
  private static final Solver SOLVER = Solver.builder().build();
  private static final Problem PLANE =
      Model.parse("var x := 2; var y; minimize f: 3*x + 4*y;").problem().bounds(-9, 9);
  private static final VectorFunction CIRCLE =
      VectorFunction.of(
          1,
          (x, c, jacobian) -> {
            c[0] = x[0] * x[0] + x[1] * x[1] - 25;
            jacobian[0] = 2 * x[0];
            jacobian[1] = 2 * x[1];
          });

  @Test
  void aNonlinearConstraintDropsTheModelsHessian() {
    Result result = SOLVER.solve(PLANE.subjectTo(CIRCLE));
    assertThat(result.x()).containsExactly(new double[] {-3, -4}, within(1e-6));
    assertThat(result.hessianEvaluations()).isZero();
  }

  @Test
  void aRowOnOneVariableDoesNotSpoilAValidStart() {
    String model =
        "var low := 0; var high := 1; minimize f: high - 2*sqrt(high - low); s.t. least: low >= 4;";
    assertThat(SOLVER.solve(Model.parse(model).problem()).x())
        .containsExactly(new double[] {4, 5}, within(1e-6));
  }

  @Test
  void aLinearOneKeepsIt() {
    Result result = SOLVER.solve(PLANE.subjectTo(VectorFunction.linear(new double[] {1, 1}), 1, 1));
    assertThat(result.x()).containsExactly(new double[] {9, -8}, within(1e-6));
    assertThat(result.hessianEvaluations()).isPositive();
  }

  @Test
  void aUsersHessianIsKeptInEitherOrder() {
    Hessian hessian =
        (x, objectiveWeight, weights, values) -> {
          values[0] = 2 * weights[0];
          values[2] = 2 * weights[0];
        };
    Result result = SOLVER.solve(PLANE.hessian(hessian).subjectTo(CIRCLE));
    assertThat(result.x()).containsExactly(new double[] {-3, -4}, within(1e-6));
    assertThat(result.hessianEvaluations()).isPositive();
  }
}
