package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A decay in pascals and seconds, fitted to many sets of data. */
class RepeatedFitsTest {
  private static final Solver SOLVER = Solver.builder().build();
  private static final int POINTS = 40;
  private static final double[] USUAL = {2e5, 600, 101325};

  private final double[] data = new double[POINTS];

  private void misfits(double[] p, double[] residuals, double[] jacobian) {
    for (int i = 0; i < POINTS; i++) {
      double t = 3000.0 * i / (POINTS - 1);
      double left = Math.exp(-t / p[1]);
      residuals[i] = p[0] * left + p[2] - data[i];
      jacobian[3 * i] = left;
      jacobian[3 * i + 1] = p[0] * left * t / p[1] / p[1];
      jacobian[3 * i + 2] = 1;
    }
  }

  private Problem fit(boolean derivatives, double[] start) {
    return Problem.leastSquares(
        derivatives
            ? VectorFunction.of(POINTS, this::misfits)
            : VectorFunction.of(POINTS, (p, r) -> misfits(p, r, new double[3 * POINTS])),
        start);
  }

  /** Returns the sum of squares at the planted point. */
  private double plant(double[] p, double noise, Random random) {
    double squares = 0;
    for (int i = 0; i < POINTS; i++) {
      double error = noise * random.nextGaussian();
      data[i] = p[0] * Math.exp(-(3000.0 * i / (POINTS - 1)) / p[1]) + p[2] + error;
      squares += error * error;
    }
    return squares;
  }

  @Test
  void stepsInTheLastBitDoNotCycle() {
    Random random = new Random(0);
    for (int set = 0; set < 1000; set++) {
      double[] p =
          Arrays.stream(USUAL).map(v -> v * (1 + 0.4 * (2 * random.nextDouble() - 1))).toArray();
      plant(p, p[0] * Math.pow(10, -2 - 4 * random.nextDouble()), random);

      Result result = SOLVER.solve(fit(true, USUAL));

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.iterations()).isLessThan(50);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWarmStartThatAJumpInTheDataMisleadsGivesWayToTheProblemsOwn(boolean derivatives) {
    PreparedProblem prepared = SOLVER.prepare(fit(derivatives, USUAL));
    Random random = new Random(1);
    for (int set = 0; set < 300; set++) {
      double height = USUAL[0] * Math.pow(10, 4 * random.nextDouble() - 2);
      double[] p = {height, 400 + 400 * random.nextDouble(), USUAL[2]};
      double planted = plant(p, height / 1000, random);

      Result result = prepared.solveAgain();

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.objective()).isLessThan(planted);
    }
  }

  /**
   * At the start the second rate's column is 10⁻⁸ of the others, and its measured width immense.
   */
  @Test
  void withDifferencesARateThatHardlyMattersDoesNotLeap() {
    Curve decays = (t, b) -> b[0] + b[1] * Math.exp(-t * b[3]) + b[2] * Math.exp(-t * b[4]);
    double[] planted = {0.4, 2, -1.5, 0.013, 0.022};
    double[] times = IntStream.range(0, 33).mapToDouble(i -> 10 * i).toArray();
    double[] heights = Arrays.stream(times).map(t -> decays.value(t, planted)).toArray();

    Result result =
        SOLVER.solve(Problem.fit(decays, times, heights, new double[] {50, 150, -100, 1, 2}));

    assertThat(result.objective()).isLessThan(1e-16);
  }

  /** From a growth, the fit can only tend to a straight line. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aValleyInWhichTheTermsGrowAndCancelIsNoSolution(boolean derivatives) {
    Random random = new Random(2);
    for (int set = 0; set < 20; set++) {
      double planted = plant(USUAL, 200, random);
      double[] start = {-random.nextDouble(1e5, 1e6), -random.nextDouble(2e3, 1e4), 5e5};

      Result result = SOLVER.solve(fit(derivatives, start));

      assertThat(result.status() == Status.CONVERGED)
          .as("%s", result)
          .isEqualTo(result.objective() < planted);
    }
  }
}
