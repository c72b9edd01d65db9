package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions without derivatives that are noisy, rounded, singular or far from their origin. */
class ValuesOnlyTest {
  private static final Solver SOLVER = Solver.builder().build();
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Least at (2, −1), where it is 1. */
  private static double bowl(double[] x) {
    return Math.cosh(x[0] - 2) + 3 * Math.pow(x[1] + 1 + (x[0] - 2) / 2, 2);
  }

  /** Between −1 and 1, and the same for the same point. */
  private static double noise(double... x) {
    return new SplittableRandom(Arrays.toString(x).hashCode()).nextDouble(-1, 1);
  }

  private static Result converged(Problem problem) {
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  private static void assertFindsTheBowl(ToDoubleFunction<double[]> f, double error) {
    long[] evaluations = new long[10];
    for (int k = 0; k < 10; k++) {
      Result result = converged(Problem.minimize(f, new double[] {k / 3.0, k % 4}));
      assertThat(result.x()).as("%s", result).containsExactly(new double[] {2, -1}, within(error));
      evaluations[k] = result.evaluations();
    }
    // The cost on a staircase has a long tail, so the upper quartile is held and not the mean.
    Arrays.sort(evaluations);
    assertThat(evaluations[7]).isLessThan(250);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-9, 1e-6, 1e-4})
  void noiseCostsOnlyTheDigitsThatItHides(double size) {
    assertFindsTheBowl(x -> bowl(x) + size * noise(x), 3 * Math.sqrt(size));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e5, 1e9})
  void soDoesRoundingTheOutput(double perUnit) {
    assertFindsTheBowl(x -> Math.rint(perUnit * bowl(x)) / perUnit, 3 / Math.sqrt(perUnit));
  }

  @Test
  void andSinglePrecision() {
    assertFindsTheBowl(x -> (float) bowl(new double[] {(float) x[0], (float) x[1]}), 1e-3);
    assertFindsTheBowl(x -> (float) bowl(x) + Math.pow(x[0] - 2, 2) / 100, 1e-3);
  }

  @Test
  void andALargeConstant() {
    assertFindsTheBowl(x -> 1e11 + bowl(x), 2e-2);
  }

  @Test
  void aKinkIsNotTakenForNoise() {
    Solver brief = Solver.builder().maxIterations(500).build();
    for (int k = 0; k < 3000; k++) {
      double steepness = 3 + k % 40;
      double height = k % 3 * 50;
      double from = -(k % 97) / 20.0;
      Problem valley =
          Problem.minimize(
              x -> height + steepness * Math.abs(x[1] - x[0] * x[0]) + Math.pow(1 - x[0], 2),
              new double[] {from, k % 2 == 0 ? from * from : 1});
      Result result = brief.solve(valley);
      assertThat(result.status() != Status.CONVERGED || result.objective() < height + 1e-6)
          .as("%s", result)
          .isTrue();
    }
  }

  @Test
  void aSolutionBesideASingularBoundIsFound() {
    Problem odds =
        Problem.maximize(p -> 2 * Math.log(p[0]) - 5e8 * p[0], new double[] {0.1}).bounds(0, NONE);
    assertThat(converged(odds).x()[0]).isCloseTo(4e-9, withinPercentage(1e-3));
  }

  @Test
  void aConstantEverywhereIsNoSolution() {
    Result result =
        SOLVER.solve(Problem.minimize(x -> x[0] * x[1] > 1 ? bowl(x) : 1e10, new double[2]));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("the same at every point");
  }

  private static Problem line(double origin, double size) {
    double[] t = IntStream.range(0, 20).mapToDouble(i -> origin + i).toArray();
    double[] y = IntStream.range(0, 20).mapToDouble(i -> 2 * i + Math.sin(i * i)).toArray();
    return Problem.fit(
        (s, p) -> p[0] + p[1] * s + size * noise(s, p[0], p[1]), t, y, new double[] {1, 1});
  }

  /** A slope's standard error is s/√Σ(t − t̄)², and that sum is 665 for twenty whole numbers. */
  @ParameterizedTest
  @CsvSource({"0, 0", "1e4, 0", "0, 1e-6", "100, 1e-6", "1e4, 1e-3", "1e7, 1e-3"})
  void standardErrorsAreRightOrAbsentWithAReason(double origin, double size) {
    Result result = SOLVER.solve(line(origin, size));
    if (result.standardErrors().isPresent()) {
      assertThat(result.standardErrors().get()[1])
          .isCloseTo(Math.sqrt(result.objective() / 18 / 665), withinPercentage(2));
    } else {
      assertThat(origin * size).as("%s", result).isGreaterThan(1);
      assertThat(
              result.status() != Status.CONVERGED
                  || result.message().contains("no standard errors"))
          .isTrue();
    }
  }

  /** Single precision in picoamperes; t is symmetric about 0, so the fit has a closed form. */
  @Test
  void tinyResidualsAreNotTakenForAnExactFit() {
    double[] t = IntStream.range(0, 20).mapToDouble(i -> (i - 9.5) * 1e-9).toArray();
    double[] y =
        IntStream.range(0, 20).mapToDouble(i -> 1e-3 * t[i] + 1e-14 * Math.sin(i * i)).toArray();
    Result result =
        converged(Problem.fit((s, p) -> (float) (p[0] + p[1] * s), t, y, new double[] {1, 1}));
    assertThat(result.x()[0]).isCloseTo(Arrays.stream(y).average().orElseThrow(), within(1e-17));
  }

  @Test
  void differencesInParallelChangeNoBit() {
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    Bowl wide = new Bowl(9, new Random(1));
    CountDownLatch joined = new CountDownLatch(1);
    Thread own = Thread.currentThread();
    Result alone = converged(Problem.minimize(x -> wide.value(x) + 1e-9 * noise(x), wide.start));
    ToDoubleFunction<double[]> shared =
        x -> {
          callers.add(Thread.currentThread());
          if (Thread.currentThread() != own) {
            joined.countDown();
          } else if (!Arrays.equals(x, wide.start)) {
            assertThatCode(joined::await).doesNotThrowAnyException();
          }
          return wide.value(x) + 1e-9 * noise(x);
        };

    Result together =
        Solver.builder().differenceThreads(3).build().solve(Problem.minimize(shared, wide.start));

    assertThat(together.x()).isEqualTo(alone.x());
    assertThat(together.evaluations()).isEqualTo(alone.evaluations());
    assertThat(callers)
        .hasSizeGreaterThan(1)
        .allMatch(thread -> thread == own || !thread.isAlive());
  }

  @Test
  void whatAParallelCallThrowsReachesTheCallerAndLimitsAreKept() {
    Solver.Builder parallel = Solver.builder().differenceThreads(4);
    RuntimeException fault = new IllegalStateException("diverged");
    ToDoubleFunction<double[]> failing =
        x -> {
          if (x[5] != 0) {
            throw fault;
          }
          return bowl(x);
        };
    assertThatThrownBy(() -> parallel.build().solve(Problem.minimize(failing, new double[8])))
        .isSameAs(fault);
    assertThat(
            parallel
                .maxEvaluations(11)
                .build()
                .solve(Problem.minimize(ValuesOnlyTest::bowl, new double[8]))
                .evaluations())
        .isEqualTo(11);
  }
}
