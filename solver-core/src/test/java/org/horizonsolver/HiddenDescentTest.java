package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stationary points from which no one variable, and no first negative curvature, leads down. */
class HiddenDescentTest {
  private static final Solver SOLVER = Solver.builder().build();

  /** From ones the decay is over before the first reading, or just after it. */
  @ParameterizedTest
  @CsvSource({"0, 19", "36, 36", "55, 13", "80, 80", "240, 60"})
  void aTermThatHasDiedOutIsRevived(double first, double spacing) {
    double[] t = IntStream.range(0, 20).mapToDouble(i -> first + spacing * i).toArray();
    double rate = 1 / (6 * spacing);
    double[] y = Arrays.stream(t).map(time -> 0.4 * Math.exp(-rate * time) - 0.3).toArray();
    VectorFunction residuals =
        VectorFunction.of(
            t.length,
            (p, values, jacobian) -> {
              for (int i = 0; i < t.length; i++) {
                jacobian[3 * i] = Math.exp(-p[1] * t[i]);
                jacobian[3 * i + 1] = -t[i] * p[0] * jacobian[3 * i];
                jacobian[3 * i + 2] = 1;
                values[i] = p[0] * jacobian[3 * i] + p[2] - y[i];
              }
            });
    double[] ones = {1, 1, 1};

    for (Problem fit :
        List.of(
            Problem.leastSquares(residuals, ones),
            Problem.fit((time, p) -> p[0] * Math.exp(-p[1] * time) + p[2], t, y, ones))) {
      Result result = SOLVER.solve(fit);

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.x()).containsExactly(new double[] {0.4, rate, -0.3}, within(1e-6));
    }
  }

  private static Problem saturation(double... start) {
    double[] s = {1e-6, 2e-6, 5e-6, 1e-5, 2e-5, 5e-5, 1e-4, 1.5e-4};
    double[] v = {0.15, 0.26, 0.62, 0.98, 1.53, 2.11, 2.52, 2.63};
    return Problem.leastSquares(
        Formulas.of(s.length, i -> "x1*%s/(x2+%1$s)-%s*1E-9".formatted(s[i - 1], v[i - 1]))
            .function(true),
        start);
  }

  /** In mol/l, from ones, the curve is a line to eight digits. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 10", "10, 100", "100, 100", "1E6, 10", "1E4, 1E6"})
  void aValleyTooFlatForSlopesIsFollowed(double most, double half) {
    Result result = SOLVER.solve(saturation(most, half));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[1]).isCloseTo(2e-5, within(1e-6));
  }

  /** The curve is level over all the data, and would fall where they rise. */
  @ParameterizedTest
  @CsvSource({"-125, 70", "-11, 1080", "-0.4, 1350"})
  void aSaturatedSigmoidIsRevived(double rate, double middle) {
    VectorFunction residuals =
        Formulas.of(
                25,
                i ->
                    "x1/(1+exp(x2*(x3-%d)))-%s"
                        .formatted(2 * i, 5e6 / (1 + Math.exp(0.3 * (20 - 2 * i)))))
            .function(true);

    Result result = SOLVER.solve(Problem.leastSquares(residuals, new double[] {3e6, rate, middle}));

    assertThat(result.x()[2]).isCloseTo(20, within(1e-6));
  }

  @Test
  void collinearColumnsAreNoValleyToSearch() {
    VectorFunction residuals =
        Formulas.of(9, i -> "x1+x2*%d+x3*%d-%d".formatted(i, i + 1, i * i)).function(true);

    Result result = SOLVER.solve(Problem.leastSquares(residuals, new double[] {1, 1, 1}));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.evaluations()).isLessThan(30);
  }

  /** The rate tends to 0 from below, while the other two parameters cancel. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aValleyIsFollowedThroughInfinity(boolean derivatives) {
    VectorFunction residuals =
        Formulas.of(
                20,
                i ->
                    "x1*exp(-x2*%s)+x3-%s"
                        .formatted(0.4 * (i - 1), 100 * Math.exp(-(i - 1) / 6.0) + 90))
            .function(derivatives);

    Result result = SOLVER.solve(Problem.leastSquares(residuals, new double[] {-100, -0.05, 250}));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {100, 1 / 2.4, 90}, within(1e-5));
  }

  /** Its first steps lead to the same valley, which takes over 300 evaluations to stall in. */
  @Test
  void anAsymptoteIsLeftBeforeTheStepsStallOnIt() {
    VectorFunction residuals =
        Formulas.of(
                200,
                i ->
                    "x1*exp(-x2*%d)+x3-%s"
                        .formatted(18 * (i - 1), 1200 * Math.exp(-0.018 * (i - 1)) + 50))
            .function(true);

    Result result = SOLVER.solve(Problem.leastSquares(residuals, new double[] {1, 0.01, 1}));

    assertThat(result.x()).containsExactly(new double[] {1200, 0.001, 50}, within(1e-5));
    assertThat(result.evaluations()).isLessThan(250);
  }

  /** No reading sees the peak at the start, and a great width makes it a constant. */
  @ParameterizedTest
  @CsvSource({"30, 1, 1", "100, 0, 1", "100, 5, 0.5", "530, 1, 1", "10000, 5, 0.5"})
  void aPeakThatHasFlattenedIsNoSolution(double middle, double startMiddle, double startWidth) {
    VectorFunction residuals =
        Formulas.of(
                41,
                i ->
                    "x1*exp(-((%s-x2)/x3)^2)-%s"
                        .formatted(
                            middle * (1 + (i - 21) / 400.0),
                            80 * Math.exp(-(i - 21) * (i - 21) / 32.0) + Math.sin(i * i)))
            .function(true);

    Result result =
        SOLVER.solve(Problem.leastSquares(residuals, new double[] {1, startMiddle, startWidth}));

    assertThat(result.status() == Status.CONVERGED).isEqualTo(result.objective() < 41);
  }

  /** The sum is greatest on a sphere where all variables are alike, as they are at the start. */
  @Test
  void stepsTowardsACurvedConstraintDoNotEndAtItsMaximum() {
    for (double radius : new double[] {0.3, 1, 7, 100}) {
      for (double start : new double[] {0, 0.01, 0.5, 3}) {
        for (boolean derivatives : List.of(true, false)) {
          VectorFunction sphere = Formulas.of("x1^2+x2^2-" + radius * radius).function(derivatives);
          Problem sum =
              Formulas.of("x1+x2")
                  .minimize(true, new double[] {start, start})
                  .bounds(0, Double.POSITIVE_INFINITY);
          for (double upper : new double[] {0, Double.POSITIVE_INFINITY}) {
            assertThat(SOLVER.solve(sum.subjectTo(sphere, 0, upper)).objective())
                .as("radius %s from %s", radius, start)
                .isCloseTo(radius, within(1e-5 * radius));
          }
        }
      }
    }
  }

  @Test
  void aWrongGradientThatVanishesOnTheWayDownIsNoSolution() {
    Objective wrong =
        (x, gradient) -> {
          gradient[0] = 2 * (x[0] - 3);
          return (x[0] - 5) * (x[0] - 5);
        };

    Result result = SOLVER.solve(Problem.minimize(wrong, new double[1]));

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("gradient looks wrong");
  }

  /** Two of Biggs's three decays start alike and stay so, up to a saddle beside a level valley. */
  @Test
  void twoTermsThatStartAlikeAreParted() {
    double[] t = IntStream.rangeClosed(1, 13).mapToDouble(i -> i / 10.0).toArray();
    VectorFunction residuals =
        VectorFunction.of(
            t.length,
            (p, values, jacobian) -> {
              for (int i = 0; i < t.length; i++) {
                values[i] = -Math.exp(-t[i]) + 5 * Math.exp(-10 * t[i]) - 3 * Math.exp(-4 * t[i]);
                for (int[] term : new int[][] {{2, 0, 1}, {3, 1, -1}, {5, 4, 1}}) {
                  double decay = term[2] * Math.exp(-t[i] * p[term[1]]);
                  values[i] += p[term[0]] * decay;
                  jacobian[6 * i + term[0]] = decay;
                  jacobian[6 * i + term[1]] = -t[i] * p[term[0]] * decay;
                }
              }
            });

    assertThat(
            SOLVER
                .solve(Problem.leastSquares(residuals, new double[] {1, 2, 1, 1, 1, 1}))
                .objective())
        .isLessThan(1e-15);
  }
}
