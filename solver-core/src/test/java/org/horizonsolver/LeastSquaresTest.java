package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
  private static final Solver SOLVER = Solver.builder().maxIterations(2000).build();
  private static final double[] TIMES = {0, 1, 2, 3, 4, 5};
  private static final double[] HEIGHTS = {1.1, 2.9, 5.2, 6.8, 9.3, 10.9};

  private static Problem line(double[] times, double[] heights) {
    return Problem.fit((t, p) -> p[0] + p[1] * t, times, heights, new double[2]);
  }

  private static Result solve(boolean derivatives, double[] start, String... residuals) {
    return converged(Problem.leastSquares(Formulas.of(residuals).function(derivatives), start));
  }

  private static Result converged(Problem problem) {
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  @Test
  void aLineHasTheTextbookEstimatesAndCovariance() {
    double spread = 17.5;
    double slope = IntStream.range(0, 6).mapToDouble(i -> (i - 2.5) * HEIGHTS[i]).sum() / spread;
    double intercept = Arrays.stream(HEIGHTS).sum() / 6 - 2.5 * slope;

    Result fit = converged(line(TIMES, HEIGHTS));

    double unit = fit.objective() / 4 / spread;
    double[] covariance = {unit * 55 / 6, -2.5 * unit, -2.5 * unit, unit};
    assertThat(fit.x()).containsExactly(new double[] {intercept, slope}, within(1e-8));
    assertThat(fit.covariance().orElseThrow()).containsExactly(covariance, within(1e-8));
    assertThat(fit.standardErrors().orElseThrow()[1]).isCloseTo(Math.sqrt(unit), within(1e-8));
    assertThat(fit.rankDeficient()).isFalse();
  }

  @Test
  void aWeightCountsAPointThatManyTimes() {
    Result weighted = converged(line(TIMES, HEIGHTS).weights(new double[] {3, 1, 1, 1, 1, 0}));
    Result repeated =
        converged(
            line(
                new double[] {0, 0, 0, 1, 2, 3, 4},
                new double[] {1.1, 1.1, 1.1, 2.9, 5.2, 6.8, 9.3}));

    assertThat(weighted.x()).containsExactly(repeated.x(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e3, 1e6})
  void anOutlierPullsByHubersThresholdHoweverFarItIs(double outlier) {
    double[] heights = {-0.1, 0, 0.1, 0, outlier};
    Problem level = Problem.fit((t, p) -> p[0], new double[5], heights, new double[] {50});

    assertThat(converged(level.huber(1)).x()[0]).isCloseTo(0.25, within(1e-4));
  }

  @Test
  void aRobustFitOfACurveIgnoresManyOutliers() {
    double[] times = IntStream.range(0, 100).mapToDouble(i -> i / 20.0).toArray();
    double[] heights = new double[100];
    Arrays.setAll(heights, i -> 3 * Math.exp(-0.7 * times[i]) + (i % 7 == 3 ? 5 : 0));
    Curve decay = (t, p) -> p[0] * Math.exp(-p[1] * t);

    Result fit = converged(Problem.fit(decay, times, heights, new double[] {1, 2}).huber(1e-3));

    assertThat(fit.x()).containsExactly(new double[] {3, 0.7}, within(1e-3));
    assertThat(fit.iterations()).isLessThan(60);
  }

  @Test
  void dependentParametersAreReportedAndHaveNoCovariance() {
    Result fit =
        converged(Problem.fit((t, p) -> p[0] * p[1] * t, TIMES, HEIGHTS, new double[] {1, 3}));

    double slope = IntStream.range(0, 6).mapToDouble(i -> i * HEIGHTS[i]).sum() / 55;
    assertThat(fit.x()[0] * fit.x()[1]).isCloseTo(slope, within(1e-7));
    assertThat(fit.rankDeficient()).isTrue();
    assertThat(fit.covariance()).isEmpty();
  }

  @Test
  void aParameterOnItsBoundLandsThereAndHasNoError() {
    Result fit =
        converged(line(TIMES, HEIGHTS).bounds(new double[] {-9, 0}, new double[] {9, 1.5}));

    assertThat(fit.x()[1]).isEqualTo(1.5);
    assertThat(fit.x()[0]).isCloseTo(Arrays.stream(HEIGHTS).sum() / 6 - 3.75, within(1e-8));
    assertThat(fit.standardErrors().orElseThrow()[1]).isZero();
  }

  @ParameterizedTest
  @CsvSource({"3, 8", "12, 30", "30, 20", "40, 90", "60, 60"})
  void boundedLinearFitsMeetTheOptimalityConditions(int n, int m) {
    Random random = new Random(n);
    for (int draw = 0; draw < 10; draw++) {
      double[] a = random.doubles((long) m * n, -1, 1).toArray();
      double[] b = random.doubles(m, -3, 3).toArray();
      VectorFunction.Derivatives rows =
          (x, r, jacobian) -> {
            assertThat(Arrays.stream(x).allMatch(t -> t >= 0 && t <= 0.5)).isTrue();
            System.arraycopy(a, 0, jacobian, 0, a.length);
            Arrays.setAll(
                r, i -> IntStream.range(0, n).mapToDouble(j -> a[i * n + j] * x[j]).sum() - b[i]);
          };
      Result fit =
          converged(Problem.leastSquares(VectorFunction.of(m, rows), new double[n]).bounds(0, 0.5));

      double[] x = fit.x();
      double[] r = new double[m];
      rows.evaluate(x, r, new double[a.length]);
      for (int j = 0; j < n; j++) {
        int column = j;
        double slope = IntStream.range(0, m).mapToDouble(i -> a[i * n + column] * r[i]).sum();
        assertThat(Math.max(0, Math.min(0.5, x[j] - slope))).isCloseTo(x[j], within(1e-6));
      }
      assertThat(fit.iterations()).isLessThan(15);
    }
  }

  @ParameterizedTest
  @MethodSource("org.horizonsolver.Rescaling#all")
  void theFitSurvivesOtherUnits(Rescaling units) {
    String[] rows = new String[9];
    rows[0] = "x3-x1*x2";
    for (int i = 1; i < rows.length; i++) {
      double t = i / 2 * 0.5;
      rows[i] =
          "x1*exp(-x2*"
              + t
              + ")-("
              + (2 * Math.exp(-0.5 * t) + (i == 1 || i == 8 ? 0 : i % 2 - 0.5))
              + ")";
    }

    Result fit = converged(Problem.leastSquares(units.rows(true, rows), units.point(1, 1.5, 3)));

    assertThat(units.original(fit)).containsExactly(new double[] {2, 0.5, 1}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1, 1e9})
  void aPeakOfAnyHeightIsFitted(double height) {
    Curve peak = (t, p) -> p[0] * Math.exp(-Math.pow((t - p[1]) / p[2], 2));
    double[] truth = {height, 2.4, 1.1};
    double[] heights = Arrays.stream(TIMES).map(t -> peak.value(t, truth)).toArray();

    double[] x = converged(Problem.fit(peak, TIMES, heights, new double[] {2 * height, 3, 2})).x();

    x[0] /= height;
    assertThat(x).containsExactly(new double[] {1, 2.4, 1.1}, within(1e-6));
  }

  /** The least values are Moré, Garbow and Hillstrom's. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void largeResidualsConvergeQuickly(boolean derivatives) {
    Formulas brown =
        Formulas.of(
            20, i -> "(x1+T*x2-exp(T))^2+(x3+x4*sin(T)-cos(T))^2".replace("T", "(" + i + "/5)"));
    Formulas jennrich = Formulas.of(10, i -> "2+2*I-exp(I*x1)-exp(I*x2)".replace("I", "" + i));

    Result first =
        converged(Problem.leastSquares(brown.function(derivatives), new double[] {25, 5, -5, -1}));
    Result second =
        converged(Problem.leastSquares(jennrich.function(derivatives), new double[] {0.3, 0.4}));

    assertThat(first.objective()).isCloseTo(85822.2, within(0.1));
    assertThat(second.objective()).isCloseTo(124.362, within(1e-3));
    assertThat(List.of(first.iterations(), second.iterations()))
        .allMatch(count -> count < (derivatives ? 50 : 100));
  }

  @ParameterizedTest
  @CsvSource({
    "x1*x2-1, x1-x2, 0, 0, 0",
    "x1^2-4, (x1+x2)^2-9, 0, 0, 0",
    "x1^2-1, x2-3, 0, 1, 0",
    "x1^3-1, x2, 0, 0, 0",
    "x1+x2-3, x1*x2-2, 1, 1, 0",
    "log(x1)+3, sqrt(x2)-0.1, 5, 7, 0",
    "sqrt(1-x1^2)-0.1, x2, 0.1, 1, 0",
    "x1^2+1, x2^2+2, 3, 1, 5"
  })
  void saddlesAndUndefinedTrialPointsAreLeftBehind(
      String first, String second, double x1, double x2, double least) {
    for (boolean derivatives : List.of(true, false)) {
      Result fit = solve(derivatives, new double[] {x1, x2}, first, second);

      assertThat(fit.objective()).isCloseTo(least, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"40000, 20000, true", "3000, 3000, false", "2000, 3000, true"})
  void largeSparseFitsNeedNoDenseMatrix(int m, int n, boolean derivatives) {
    Result fit = converged(Problem.leastSquares(SparseRows.ring(m, n, derivatives), new double[n]));

    assertThat(fit.objective()).isLessThan(1e-14);
    assertThat(fit.evaluations()).isLessThan(80);
  }

  @Test
  void aSparseFitFindsManyActiveBoundsInFewSteps() {
    int n = 400;
    VectorFunction rows = SparseRows.ring(2 * n, n, true);
    Problem free = Problem.leastSquares(rows, new double[n]);

    Result fit = converged(free.bounds(0, 1.2));

    assertThat(Arrays.stream(fit.x()).filter(t -> t == 1.2).count()).isGreaterThan(n / 4);
    assertThat(fit.iterations()).isLessThan(25);
  }

  @Test
  void aWarmStartHalvesTheEvaluations() {
    Random random = new Random(1);
    long cold = 0;
    long warm = 0;
    Result earlier = converged(decays(random));
    for (int draw = 0; draw < 10; draw++) {
      Problem changed = decays(random);
      cold += converged(changed).evaluations();
      warm += converged(changed.startingFrom(earlier)).evaluations();
    }

    assertThat(2 * warm).isLessThanOrEqualTo(cold);
  }

  private static Problem decays(Random random) {
    Formulas rows =
        Formulas.of(
            30,
            i -> {
              double y = 3 * Math.exp(-i / 30.0) + 5 * Math.exp(-i / 3.0);
              y *= random.nextDouble(0.99, 1.01);
              return "x1*exp(-x2*" + i + ")+x3*exp(-x4*" + i + ")-" + y;
            });
    return Problem.leastSquares(rows.function(true), new double[] {1, 0.1, 1, 1});
  }

  @Test
  void aWrongJacobianIsNotConverged() {
    VectorFunction.Derivatives wrong =
        (x, r, jacobian) -> {
          r[0] = x[0] - 1;
          r[1] = x[0] * x[0] - 2;
          jacobian[0] = -1;
          jacobian[1] = -2 * x[0];
        };

    Result fit = SOLVER.solve(Problem.leastSquares(VectorFunction.of(2, wrong), new double[] {5}));

    assertThat(fit.status()).isEqualTo(Status.STALLED);
    assertThat(fit.message()).contains("wrong");
  }
}
