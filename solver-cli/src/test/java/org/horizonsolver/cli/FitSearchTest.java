package org.horizonsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits without a start, of data that a known curve gives with a little noise. */
class FitSearchTest {
  @TempDir Path folder;

  /** The sum of the squares of the noise, which the best fit cannot exceed. */
  private double noise;

  private Path table(double from, double to, int rows, double sigma, DoubleUnaryOperator curve)
      throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("x,y\n");
    for (int i = 0; i < rows; i++) {
      double x = from + (to - from) * i / (rows - 1);
      double error = sigma * random.nextGaussian();
      noise += error * error;
      text.append(x).append(',').append(curve.applyAsDouble(x) + error).append('\n');
    }
    return Files.writeString(folder.resolve("t.csv"), text);
  }

  private Run assertFits(Path table, String formula, Object... options) {
    Run run =
        Run.of(
            Stream.concat(Stream.of("fit", table, formula, "--json"), Stream.of(options))
                .toArray());
    assertThat(run.text("/status")).as(run.err()).isEqualTo("converged");
    assertThat(run.number("/objective")).isLessThanOrEqualTo(noise);
    return run;
  }

  private static double bell(double x, double middle, double width) {
    return Math.exp(-Math.pow((x - middle) / width, 2) / 2);
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 1e6, 0", "1, 1, 0", "1e7, 1e-8, 0", "600, 1, 1.7e9"})
  void aNarrowPeakIsFoundInAnyUnitsAndHasAPositiveWidth(double unit, double height, double origin)
      throws IOException {
    Path table =
        table(
            origin,
            origin + unit,
            200,
            height / 100,
            x -> height * (2 + bell(x, origin + 0.71 * unit, unit / 90)));
    Run run = assertFits(table, "y = a*exp(-(x - m)^2/(2*s^2)) + c");
    assertThat(run.number("/x/s")).isCloseTo(unit / 90, withinPercentage(3));
    assertThat(run.text("/start")).isEqualTo("search");
  }

  @Test
  void threePeaksAreFoundOneByOne() throws IOException {
    Path table =
        table(0, 100, 300, 0.01, x -> bell(x, 20, 2) + bell(x, 26, 3) / 2 + bell(x, 80, 1) / 5);
    assertFits(table, "y = a*exp(-((x-m)/s)^2) + b*exp(-((x-n)/t)^2) + c*exp(-((x-o)/u)^2)");
  }

  @Test
  void aFrequencyIsNoAliasAndItsPhaseIsPlain() throws IOException {
    Run run =
        assertFits(table(0, 10, 200, 0.1, x -> 3 * Math.sin(41 * x + 2)), "y ~ a*sin(w*x + p)");
    assertThat(run.number("/x/w")).isCloseTo(41, within(0.01));
    assertThat(run.number("/x/p")).isCloseTo(2, within(0.05));
  }

  @Test
  void aWidthIsDrawnInTheTermThatGivesItAScale() throws IOException {
    DoubleUnaryOperator fano = x -> Math.pow(2.5 + x, 2) / (1 + x * x) + 0.3;
    Path table =
        table(1.93398e14, 1.93403e14, 120, 0.1, x -> fano.applyAsDouble((x - 1.934e14) / 1e8));
    assertFits(table, "y = A*(q + 2*(x - E)/g)^2/(1 + (2*(x - E)/g)^2) + c");
  }

  @Test
  void aQualityFactorIsDrawnAfterItsFrequency() throws IOException {
    Path table =
        table(
            5.9998e9,
            6.0003e9,
            120,
            0.01,
            x -> 1 - 0.7 / (1 + Math.pow((x - 6e9) / 1e4, 2)) + 1e-7 * (x - 6e9));
    assertFits(table, "y = A*(1 - k/(1 + (2*Q*(x - f)/f)^2)) + b*(x - f)");
  }

  @Test
  void aTinyFactorHasAnErrorThatItsSquareCouldNotHold() throws IOException {
    Path table = table(2005, 2023, 19, 0.1, x -> 4 + Math.exp(0.2 * (x - 2008)));
    Run run = assertFits(table, "y = a*exp(b*x) + c");
    assertThat(run.number("/standard_errors/a") / run.number("/x/a"))
        .isCloseTo(2023 * run.number("/standard_errors/b"), withinPercentage(1));
    assertThat(run.number("/correlations/a/b")).isCloseTo(-1, within(1e-4));
  }

  /** The third row lies above both lines, so it pulls the knot onto itself from either side. */
  @Test
  void aKnotOnARowIsAMinimum() throws IOException {
    Path table =
        Files.writeString(folder.resolve("t.csv"), "x,y\n1,1\n2,2\n3,3.4\n4,2.9\n5,2.8\n6,3\n");
    Run run = Run.of("fit", table, "y = min(a + b*x, c)", "--json");
    assertThat(run.status()).isZero();
    assertThat(run.number("/x/a") + 3 * run.number("/x/b"))
        .isCloseTo(run.number("/x/c"), within(1e-3));
  }

  @Test
  void anImplicitFormulaIsNotMadeAnIdentity() throws IOException {
    Path table = table(1e-4, 0.05, 30, 1e-4, i -> 3 * i + 0.04 * Math.log1p(i / 1e-11));
    String diode = "x = Is*(exp((y - x*R)/n) - 1)";
    Run run = Run.of("fit", table, diode, "--start", "Is=1e-11,R=3,n=0.04", "--json");
    assertThat(run.number("/x/R")).isCloseTo(3, within(0.1));
    Run trivial = Run.of("fit", table, "a*x + b*y = c", "--start", "a=1,b=1,c=1");
    assertThat(trivial.status()).isEqualTo(1);
    assertThat(trivial.out()).startsWith("With these parameters the formula would fit any data");
  }

  @Test
  void aCurveWithNoLinearParameterIsFound() throws IOException {
    Path table =
        table(0, 50, 40, 1e3, x -> 7e5 * Math.exp(-Math.exp(6e4 / 7e5 * Math.E * (12 - x) + 1)));
    assertFits(table, "y = A*exp(-exp(mu/A*e^1*(lag - x) + 1))");
  }

  @Test
  void aParabolaFarFromItsOriginConvergesAtItsRounding() throws IOException {
    assertFits(
        table(1.7e9, 1.7e9 + 8e4, 50, 0.1, x -> 20 - 3e-9 * Math.pow(x - 1.70004e9, 2)),
        "y = a + b*x + c*x²");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(x/p)^h", "exp(h*(ln(x) - ln(p)))", "1/pow(p/x, h)"})
  void aZeroDoseHasItsLimit(String term) throws IOException {
    Path table = table(0, 20, 41, 0.1, x -> 5 + 90 / (1 + Math.pow(x / 3, 0.7)));
    Run run = assertFits(table, "y = lo + (hi - lo)/(1 + " + term + ")");
    assertThat(run.number("/x/h")).isCloseTo(0.7, within(0.02));
    assertThat(run.number("/x/hi")).isCloseTo(95, within(0.3));
  }

  @Test
  void anOverflowOnTheWayIsNoLimit() throws IOException {
    Path table = table(50, 2000, 30, 1e-6, x -> 2 / x);
    Run run = assertFits(table, "y = a/log(1 + exp(k*x))", "--start", "a=1", "--fix", "k=1");
    assertThat(run.number("/x/a")).isCloseTo(2, within(1e-3));
  }

  @Test
  void aLongTableIsSearchedOnSamples() throws IOException {
    Run run =
        assertFits(
            table(0, 9, 30_000, 0.1, x -> 5 * Math.exp(-0.7 * x) + 1), "y = a*np.exp(-k*x) + c");
    assertThat(run.number("/evaluations")).isLessThan(10);
  }

  /**
   * With x = 1, …, m as weights, the mean of y = x is (2m + 1)/3, and its scatter has a closed
   * form.
   */
  @Test
  void aLongWeightedTableHasTheStatisticsOfAllItsRows() throws IOException {
    int m = 10_001;
    Run run = Run.of("fit", table(1, m, m, 0, x -> x), "y = c", "--weights", "x", "--json");
    double variance = (m - 1.0) * (m + 2) / 18;
    assertThat(run.number("/x/c")).isCloseTo((2.0 * m + 1) / 3, withinPercentage(1e-8));
    assertThat(run.number("/standard_errors/c"))
        .isCloseTo(Math.sqrt(variance / (m - 1)), withinPercentage(1e-8));
    assertThat(run.number("/r_squared")).isCloseTo(0, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 20_000})
  void aGoodStartKeepsItsOrderOfTerms(int rows) throws IOException {
    Path table = table(0, 10, rows, 0.001, x -> Math.exp(-3 * x) + Math.exp(-x / 4));
    for (String start : List.of("a=1,b=1,k=2,l=0.2", "k=2")) {
      Run fast = assertFits(table, "y = a*exp(-k*x) + b*exp(-l*x)", "--start", start);
      Run slow = assertFits(table, "y = a*exp(-l*x) + b*exp(-k*x)", "--start", start);
      assertThat(List.of(fast.number("/x/k"), slow.number("/x/k")))
          .allMatch(k -> Math.abs(k - 3) < 0.05);
      assertThat(fast.text("/start")).isEqualTo("given");
    }
  }

  @Test
  void aPoorStartIsReplacedUnlessItIsKept() throws IOException {
    Path table = table(500, 560, 40, 1, x -> 80 * bell(x, 530, 6));
    String formula = "y = a*exp(-(x - m)^2/(2*s^2))";
    assertThat(assertFits(table, formula, "--start", "a=0,m=1,s=1").text("/message"))
        .contains("Another start");
    Run kept = Run.of("fit", table, formula, "--start", "a=0,m=1,s=1", "--keep-start");
    assertThat(kept.status()).isEqualTo(1);
    assertThat(kept.out()).startsWith("The fit is on a plateau");
  }

  @Test
  void theSearchKeepsToBounds() throws IOException {
    Path table = table(0, 10, 100, 0.01, x -> bell(x, 2, 0.3) + bell(x, 7, 0.3) / 2);
    Run run =
        Run.of(
            "fit", table, "y = a*exp(-((x-m)/s)^2)", "--lower", "m=5", "--upper", "s=1", "--json");
    assertThat(run.number("/x/m")).isCloseTo(7, within(0.01));
  }

  @Test
  void aRateThatTheDataBoundOnOneSideOnlyIsSaidToBeSo() throws IOException {
    Path table = table(0, 1, 12, 0.02, x -> 9 * x / (8 + x));
    assertThat(Run.of("fit", table, "y = V*x/(K + x)").out())
        .startsWith("The data hardly determine K");
  }

  @Test
  void aWidthFiveErrorsFromZeroIsNotMistakenForItsMirrorImage() throws IOException {
    Path table = table(-5, 5, 40, 0.26, x -> bell(x, 0, 1));
    Run run = assertFits(table, "y = a*exp(-x^2/(2*s^2))");
    assertThat(run.number("/x/s") / run.number("/standard_errors/s")).isBetween(4.0, 7.0);
    assertThat(run.text("/warnings/0")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"huber", "cauchy", "soft-l1"})
  void aRobustLossPassesOverOutliers(String loss) throws IOException {
    Path table = table(0, 39, 40, 0.01, x -> 5 * Math.exp(-x / 9) + (x % 10 == 3 ? 40 : 0));
    Run run = Run.of("fit", table, "y = a*exp(-x/t)", "--loss", loss, "--json");
    assertThat(run.status()).isZero();
    assertThat(run.number("/x/t")).isCloseTo(9, within(0.1));
    assertThat(run.number("/loss_scale")).isBetween(0.005, 0.06);
    assertThat(run.text("/warnings/0")).isNull();
  }

  @Test
  void theReportsDigitsReproduceTheCurve() throws IOException {
    Path table = table(1.7e9, 1.7e9 + 600, 100, 0.01, x -> bell(x, 1_700_000_300.25, 20));
    assertThat(Run.of("fit", table, "y = a*exp(-((x - m)/s)^2)").out())
        .containsPattern("m +1700000300\\.\\d\\d");
  }
}
