package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits in which one parameter's size, times its column, dwarfs the residuals. */
class FarOriginFitTest {
  private static final Solver SOLVER = Solver.builder().build();

  @ParameterizedTest
  @ValueSource(doubles = {0, 2.46e6, 1.7e9})
  void aPulseIsFoundAtAnyEpoch(double epoch) {
    VectorFunction residuals =
        VectorFunction.of(
            60,
            (p, values, jacobian) -> {
              for (int i = 0; i < values.length; i++) {
                double u = (epoch + i - p[1]) / p[2];
                jacobian[3 * i] = Math.exp(-u * u / 2);
                jacobian[3 * i + 1] = p[0] * jacobian[3 * i] * u / p[2];
                jacobian[3 * i + 2] = jacobian[3 * i + 1] * u;
                values[i] = p[0] * jacobian[3 * i] - 10 * Math.exp(-(i - 31) * (i - 31) / 32.0);
              }
            });

    for (int middle = 24; middle <= 38; middle += 2) {
      Result result =
          SOLVER.solve(Problem.leastSquares(residuals, new double[] {1, epoch + middle, 2}));

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.x()[0]).isCloseTo(10, within(1e-4));
      assertThat(result.x()[1]).isCloseTo(epoch + 31, within(1e-4));
    }
  }

  /** From the map's origin the steps may lead away, until the ranges are those of a plane wave. */
  @Test
  void aSourceThatHasRecededIsNoSolution() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int count = 60;
      double[] errors = random.doubles(count, -0.03, 0.03).toArray();
      VectorFunction residuals =
          VectorFunction.of(
              count,
              (p, values, jacobian) -> {
                for (int i = 0; i < count; i++) {
                  double east = 5e5 + 200 * Math.cos(5.0 * i / (count - 1));
                  double north = 5.4e6 + 90 * Math.sin(5.0 * i / (count - 1));
                  double range = Math.hypot(p[0] - east, p[1] - north);
                  double measured = Math.hypot(500040 - east, 5400030 - north) + 30 + errors[i];
                  values[i] = range + 299792458 * p[2] - measured;
                  jacobian[3 * i] = (p[0] - east) / range;
                  jacobian[3 * i + 1] = (p[1] - north) / range;
                  jacobian[3 * i + 2] = 299792458;
                }
              });

      Result result =
          SOLVER.solve(
              Problem.leastSquares(residuals, new double[] {0, 0, 1e-7 * random.nextDouble()}));

      assertThat(result.status() == Status.CONVERGED && result.objective() > 1)
          .as("seed %d", seed)
          .isFalse();
    }
  }

  /** From this start the peak turns over and widens, towards a parabola. */
  @Test
  void aFarOriginDoesNotHideThatTermsCancel() {
    Curve pulse = (t, p) -> p[0] * Math.exp(-Math.pow((t - p[1]) / p[2], 2) / 2) + p[3];
    double[] times = IntStream.range(0, 60).mapToDouble(i -> 1.7e12 + 2000.0 * i / 59).toArray();
    double[] truth = {3, 1.7e12 + 900, 120, 20};
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      double[] y =
          Arrays.stream(times)
              .map(t -> pulse.value(t, truth) + random.nextGaussian() / 20)
              .toArray();

      Result result =
          SOLVER.solve(Problem.fit(pulse, times, y, new double[] {1, 1.7e12 + 1000, 500, 0}));

      assertThat(result.status() == Status.CONVERGED && Math.abs(result.x()[0]) > 1000)
          .as("seed %d", seed)
          .isFalse();
    }
  }

  /** The signal of a source, on a circle of this many degrees round a place. */
  private static Result survey(double latitude, double longitude, double radius, int seed) {
    Curve signal =
        (angle, p) -> {
          double north = 111e3 * (p[0] - (latitude + radius * Math.cos(angle)));
          double east = 73e3 * (p[1] - (longitude + radius * Math.sin(angle)));
          return p[2] + p[3] * Math.log(north * north + east * east);
        };
    Random random = new Random(seed);
    double[] source = {latitude + radius / 4, longitude + 0.4 * radius, -40, -4.3};
    double[] angles = IntStream.range(0, 60).mapToDouble(i -> i / 12.0).toArray();
    double[] readings =
        Arrays.stream(angles)
            .map(a -> signal.value(a, source) + random.nextGaussian() / 2)
            .toArray();
    double[] start = {latitude + radius / 5, longitude + radius / 3, -35, -4};
    return SOLVER.solve(Problem.fit(signal, angles, readings, start));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5e-5, 2e-4, 5e-4})
  void differencesDoNotTakeANarrowFeatureForNoise(double radius) {
    for (int seed = 0; seed < 60; seed++) {
      assertThat(survey(48.85, 2.35, radius, seed).objective())
          .isCloseTo(survey(0, 0, radius, seed).objective(), withinPercentage(0.01));
    }
  }

  @Test
  void differencesFindALinesSlopeThroughAnHourOfJulianDates() {
    Curve line = (t, p) -> p[0] + p[1] * t;
    double[] dates = IntStream.range(0, 60).mapToDouble(i -> 2459000 + i / 1200.0).toArray();
    double[] days = Arrays.stream(dates).map(date -> date - 2459000).toArray();
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double[] y = Arrays.stream(days).map(t -> 20 + 12 * t + random.nextGaussian() / 20).toArray();

      assertThat(SOLVER.solve(Problem.fit(line, dates, y, new double[2])).objective())
          .isCloseTo(
              SOLVER.solve(Problem.fit(line, days, y, new double[2])).objective(),
              withinPercentage(0.01));
    }
  }

  /** The readings lie within 0.05 of a line, which bounds the least sum. */
  @Test
  void aCubicInUnixSecondsDoesNotEndAtTheMean() {
    VectorFunction residuals =
        VectorFunction.of(
            100,
            (p, values, jacobian) -> {
              for (int i = 0; i < values.length; i++) {
                for (int j = 0; j < p.length; j++) {
                  jacobian[4 * i + j] = Math.pow(1.7e9 + 864 * i, j);
                  values[i] += p[j] * jacobian[4 * i + j];
                }
                values[i] -= 400 + 0.0864 * i + 0.05 * Math.sin(i * i);
              }
            });

    Result result = SOLVER.solve(Problem.leastSquares(residuals, new double[4]));

    assertThat(result.objective()).isLessThan(100 * 0.05 * 0.05);
  }
}
