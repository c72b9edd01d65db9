package org.horizonsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.VectorFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DifferencesTest {
  private static final ToDoubleFunction<double[]> SQUARES = x -> x[0] * x[0] + x[1] * x[1];
  private static final String SQUARES_MODEL = "var x := 3; var y := 4; minimize f: x^2 + y^2;";

  @TempDir Path folder;

  private Run solve(String model, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("m.mod"), model);
    List<Object> arguments =
        new ArrayList<>(List.of("solve", file, "--json", "--derivatives", "differences"));
    arguments.addAll(List.of(more));
    return Run.of(arguments.toArray());
  }

  private static void assertSameSolve(Run run, Problem problem) {
    Result result = Solver.builder().build().solve(problem);
    assertThat(run.text("/method")).isEqualTo(result.method());
    assertThat(run.text("/evaluations")).isEqualTo(String.valueOf(result.evaluations()));
    assertThat(new double[] {run.number("/x/x"), run.number("/x/y")})
        .containsExactly(result.x(), within(0.0));
  }

  @Test
  void aSumOfSquaresIsSolvedAsAJavaCallersValuesAre() throws IOException {
    assertSameSolve(solve(SQUARES_MODEL), Problem.minimize(SQUARES, new double[] {3, 4}));
  }

  @Test
  void soIsALinearRow() throws IOException {
    VectorFunction row = VectorFunction.of(1, (x, values) -> values[0] = x[0] + 2 * x[1]);
    assertSameSolve(
        solve(SQUARES_MODEL + "s.t. line: x + 2*y = 5;"),
        Problem.minimize(SQUARES, new double[] {3, 4}).subjectTo(row, 5, 5));
  }

  /** At (2, 2, 3) the objective falls with the limits at the rates 4, 1/3 and 6. */
  @Test
  void namesOrderBoundsAndMultipliersStayRight() throws IOException {
    Run run =
        solve(
            "var x >= 2; var y := 3; var z; maximize f: -x^2 - y^2 - z^2;"
                + " s.t. line: z + 1 = 4; s.t. cube: y^3 >= 8;");
    assertThat(run.status()).as(run.out()).isZero();
    assertThat(Run.fields(run.out()).keySet())
        .containsSubsequence("/x/x", "/x/y", "/x/z", "/constraints/line", "/constraints/cube");
    Map.of(
            "/objective", -17.0,
            "/constraints/line", 3.0,
            "/constraints/cube", 8.0,
            "/multipliers/line", -6.0,
            "/multipliers/cube", -1.0 / 3,
            "/bound_multipliers/x", -4.0)
        .forEach((path, value) -> assertThat(run.number(path)).isCloseTo(value, within(1e-5)));
  }

  @Test
  void equationsNeedNoObjective() throws IOException {
    Run run = solve("var x := 1; s.t. a: x^3 = 8;");
    assertThat(run.status()).isZero();
    assertThat(run.number("/x/x")).isCloseTo(2, within(1e-7));
  }

  @Test
  void aFitStaysLeastSquares() throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "x,y\n0,1\n1,3\n2,2\n3,6\n");
    List<Object> fit = List.of("fit", table, "y = a + b*x", "--start", "a=0,b=0", "--json");
    List<Object> hidden = new ArrayList<>(fit);
    hidden.add("--derivatives=differences");
    Run run = Run.of(hidden.toArray());
    assertThat(run.number("/x/b")).isCloseTo(1.4, within(1e-6));
    assertThat(run.number("/standard_errors/b")).isCloseTo(Math.sqrt(2.1 / 5), within(1e-6));
    assertThat(run.number("/evaluations"))
        .isGreaterThan(Run.of(fit.toArray()).number("/evaluations"));
  }

  @Test
  void aModelTooLargeForADenseJacobianIsRefused() throws IOException {
    Run run = solve("var x {1..4000}; s.t. c {i in 1..4000}: x[i]^3 = i;");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("dense Jacobian", "4000 constraints by 4000 variables");
  }

  @Test
  void exactCurvatureIsRefusedBeforeTheModelIsRead() throws IOException {
    for (Run run :
        List.of(
            solve("not a model", "--curvature", "exact"),
            Run.of(
                folder.resolve("none"), "-AMPL", "curvature=exact", "derivatives=differences"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("exact curvature needs", "differences");
    }
  }
}
