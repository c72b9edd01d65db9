package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.horizonsolver.model.Model;
import org.horizonsolver.model.internal.Translation;
import org.horizonsolver.model.internal.mod.ModReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with inequalities, against published optima and closed forms. */
class ConstrainedTest {
  /** Problem 71 of Hock and Schittkowski, with its limits changed by a factor. */
  private static final String HS71 =
      """
      var x {1..4} >= 1, <= 5;
      minimize f: x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3];
      s.t. volume: prod {i in 1..4} x[i] >= 25*change;
      s.t. sphere: sum {i in 1..4} x[i]^2 = 40/change;
      let x[1] := 1; let x[2] := 5; let x[3] := 5; let x[4] := 1;
      """;

  private static final String PORTFOLIO =
      """
      set A := 1..25;
      var w {A} >= 0, <= 0.2;
      maximize utility: sum {i in A} (1 + sin(3*i)*change^i^0.3)*w[i] - 4*(sum {i in A} cos(i)*w[i])^2 - sum {i in A} (1 + i/9)*w[i]^2;
      s.t. budget: sum {i in A} w[i] = 1;
      """;

  private static final String CONTROL =
      """
      param steps := 40;
      var y {0..steps}; var u {1..steps} >= -1, <= 1;
      minimize cost: sum {k in 1..steps} ((y[k] - 2*change*sin(k/6))^2 + 0.1*u[k]^2);
      s.t. motion {k in 1..steps}: y[k] = y[k - 1] + 0.3*(u[k] - 0.2*y[k - 1]^3);
      s.t. ceiling {k in 1..steps}: y[k] + 0.1*u[k] <= 1.4;
      fix y[0] := 0;
      """;

  private static final String DESIGN =
      """
      var r >= 0.1, := 5; var h >= 0.1, := 1; var t >= 0.01, := 1;
      minimize metal: t*(2*r^2 + 2*r*h);
      s.t. holds: r^2*h >= 100*change; s.t. strong: t >= 0.02*r*change; s.t. slim: h <= 3*r;
      """;

  private static Problem problem(String model, double change) {
    return Model.parse("param change := " + change + ";" + model).problem();
  }

  private static Result solved(Curvature curvature, Problem problem) {
    Result result = Solver.builder().curvature(curvature).build().solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  @ParameterizedTest
  @EnumSource
  void hs71HasItsPublishedSolution(Curvature curvature) {
    Result result = solved(curvature, problem(HS71, 1));
    assertThat(result.objective()).isCloseTo(17.0140173, within(1e-6));
    assertThat(result.x())
        .containsExactly(new double[] {1, 4.7429994, 3.8211503, 1.3794082}, within(1e-6));
    assertThat(result.hessianEvaluations() > 0).isEqualTo(curvature != Curvature.QUASI_NEWTON);
  }

  @ParameterizedTest
  @ValueSource(strings = {"minimize f: ", "maximize f: -"})
  void aMultiplierIsTheRateAtWhichTheOptimumMovesWithItsLimit(String goal) {
    String model = "var x >= %s; var y; " + goal + "(x^2 + 2*y^2); s.t. a: exp(x) + y >= %s;";
    Function<double[], Result> at =
        limits ->
            solved(
                Curvature.AUTOMATIC, Model.parse(model.formatted(limits[0], limits[1])).problem());
    Result base = at.apply(new double[] {1, 2.8});
    double h = 1e-4;
    assertThat(base.boundMultipliers()[0])
        .isCloseTo(
            (at.apply(new double[] {1 + h, 2.8}).objective()
                    - at.apply(new double[] {1 - h, 2.8}).objective())
                / (2 * h),
            within(1e-3));
    assertThat(base.multipliers()[0])
        .isCloseTo(
            (at.apply(new double[] {1, 2.8 + h}).objective()
                    - at.apply(new double[] {1, 2.8 - h}).objective())
                / (2 * h),
            within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTOMATIC", "QUASI_NEWTON"})
  void aWarmStartAfterAOnePercentChangeHalvesTheEvaluations(Curvature curvature) {
    double shares = 0;
    List<String> models = List.of(HS71, PORTFOLIO, CONTROL, DESIGN);
    for (String model : models) {
      Result earlier = solved(curvature, problem(model, 1));
      Result cold = solved(curvature, problem(model, 1.01));
      Result warm = solved(curvature, problem(model, 1.01).startingFrom(earlier));
      assertThat(warm.objective()).isCloseTo(cold.objective(), withinPercentage(1e-3));
      shares += (double) warm.evaluations() / cold.evaluations();
    }
    assertThat(shares / models.size()).isLessThanOrEqualTo(0.5);
  }

  @ParameterizedTest
  @EnumSource
  void boundsAloneAreLandedOnExactly(Curvature curvature) {
    String model =
        "var x {1..50} >= 0, <= 1; minimize f: sum {i in 1..50} cosh(x[i] - (i - 20.5)/10);";
    double[] x = solved(curvature, Model.parse(model).problem()).x();
    assertThat(Arrays.copyOfRange(x, 0, 20)).containsOnly(0);
    assertThat(Arrays.copyOfRange(x, 30, 50)).containsOnly(1);
  }

  /** A dense matrix of this order would not fit in the tests' heap. */
  @ParameterizedTest
  @EnumSource(names = {"AUTOMATIC", "QUASI_NEWTON"})
  void aLargeSparseProblemNeedsNoDenseArray(Curvature curvature) {
    String model =
        "param n := 10000; var x {1..n} := 0.1; var y {1..n}; maximize f: sum {i in 1..n} (3*x[i] +"
            + " 4*y[i]); s.t. disc {i in 1..n}: x[i]^2 + y[i]^2 <= 1; s.t. link {i in 2..n}: x[i] -"
            + " x[i - 1] <= 0.5;";
    assertThat(solved(curvature, Model.parse(model).problem()).objective())
        .isCloseTo(50_000, withinPercentage(1e-4));
  }

  @Test
  void productsAloneServeAsSecondDerivatives() {
    Problem bare =
        Translation.of(ModReader.parse("param change := 1;" + HS71), false, false).problem();
    Problem withProducts =
        bare.hessianProduct(problem(HS71, 1).statement.secondDerivatives().product()::multiply);
    Result result = solved(Curvature.EXACT, withProducts);
    assertThat(result.objective()).isCloseTo(17.0140173, within(1e-6));
    assertThat(result.evaluations()).isLessThan(15);
  }

  @Test
  void aConcaveProblemWithManyBoundsReachesAVertex() {
    String model =
        "param n := 400; var x {1..n} >= -1, <= 2, := 0.6; minimize f: -sum {i in 1..n} i*x[i]^2;"
            + " s.t. a: sum {i in 1..n} x[i] <= 2*n + 1;";
    Result result = solved(Curvature.AUTOMATIC, Model.parse(model).problem());
    assertThat(Arrays.stream(result.x())).allMatch(x -> Math.abs(Math.abs(x - 0.5) - 1.5) < 1e-3);
    assertThat(result.evaluations()).isLessThan(60);
  }

  @Test
  void newtonsMethodIsQuickInWidelySpreadUnits() {
    String model =
        "param s {i in 1..60} := 10^(i/10); var x {i in 1..60} := 0.01/s[i]; minimize f: sum {i in"
            + " 1..59} ((s[i]*x[i] + s[i + 1]*x[i + 1])^4 - 2*(s[i]*x[i] + s[i + 1]*x[i + 1])^2) +"
            + " (s[1]*x[1])^2;";
    Result result = solved(Curvature.AUTOMATIC, Model.parse(model).problem());
    assertThat(result.objective()).isCloseTo(-59, within(1e-8));
    assertThat(result.evaluations()).isLessThan(100);
  }

  @Test
  void complementaryVariablesLeaveNoInteriorYetAreSolved() {
    String model =
        "var x >= 0, := 1; var y >= 0, := 0.5; minimize f: (x - 2)^2 + (y - 1)^2; s.t. a: x*y = 0;";
    assertThat(solved(Curvature.AUTOMATIC, Model.parse(model).problem()).objective())
        .isCloseTo(1, within(1e-6));
  }
}
