package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.horizonsolver.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConflictTest {
  private static final Solver SOLVER = Solver.builder().build();

  private static Result infeasible(Problem problem) {
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.INFEASIBLE);
    assertThat(result.iterations()).isLessThan(130);
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a b     | s.t. a: x + y >= 3; s.t. idle: x - z <= 5; s.t. b: x + y <= 1;",
        "a b     | s.t. a: x^2 + y^2 <= 1; s.t. b: x + y >= 2; s.t. idle: z = x + 1;",
        "a b     | s.t. a: x^2 + y^2 = 1; s.t. b: (x - 5)^2 + y^2 = 4; s.t. idle: z^3 = 8;",
        "a       | s.t. a: x^2 + y^2 = -2; s.t. idle: x + z >= 1;",
        "a b c   | s.t. a: x - y = 1; s.t. b: y - z = 1; s.t. c: z - x = 1; s.t. idle: w + x = 2;",
        "a top w | s.t. a: w + x >= 7; s.t. top: x <= 2; s.t. idle: y >= z;",
        "top low | s.t. top: x <= 2; s.t. low: x >= 3; s.t. idle: x >= 1;",
        "a b pin | s.t. pin: x = 1; s.t. a: y = 2*x; s.t. b: y + z^2 <= 1;"
      })
  void itNamesWhatCannotHoldTogetherAndNoBystander(String names, String rows) {
    String model =
        "var x := 1; var y := 2; var z := 3; var w <= 4; minimize f: x^2 + y^2 + z^2 + w^2;" + rows;
    Result result = infeasible(Model.parse(model).problem());
    assertThat(result.conflict()).containsExactlyInAnyOrder(names.split(" "));
    assertThat(result.message()).contains(result.conflict());
  }

  @Test
  void ofSeveralConflictsItNamesOne() {
    String model =
        "var x {1..6}; minimize f: sum {i in 1..6} x[i]^2;"
            + "s.t. up {i in 1..3}: x[2*i - 1] + x[2*i] >= i; s.t. down {i in 1..3}: x[2*i - 1] + x[2*i] <= -1;";
    List<String> conflict = infeasible(Model.parse(model).problem()).conflict();
    assertThat(conflict).hasSize(2).endsWith(conflict.get(0).replace("up", "down"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callbacksGetTheirRowsByNumber(boolean derivatives) {
    String model =
        "var x; var y; minimize f: x; s.t. a: x^2 + y^2 <= 4; s.t. b: exp(x) <= 99; s.t. c: y - x^2 >= 3;";
    assertThat(infeasible(new Callbacks(model).problem(derivatives)).conflict())
        .containsExactly("c[0]", "c[2]");
  }

  @Test
  void contradictoryLinearEqualitiesAreNamedInTheirNullSpaceToo() {
    VectorFunction rows =
        VectorFunction.linear(
            new double[] {1, 1, 0}, new double[] {0, 1, 1}, new double[] {2, 2, 0});
    Problem problem = Problem.minimize(x -> x[0] * x[0], new double[3]).subjectTo(rows, 1, 1);
    assertThat(infeasible(problem).conflict()).containsExactly("c[0]", "c[2]");
  }

  @Test
  void equationsNameTheirBounds() {
    String model = "var x >= 0, <= 1; var y := 1; s.t. a: exp(x) = 5; s.t. b: y^3 = x + 1;";
    assertThat(infeasible(Model.parse(model).problem()).conflict()).containsExactly("a", "x");
  }

  @Test
  void aSolutionHasNone() {
    assertThat(SOLVER.solve(Model.parse("var x >= 1; minimize f: x;").problem()).conflict())
        .isEmpty();
  }
}
