package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.horizonsolver.QuasiNewtonTest.assertSolvedAt;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Bad scaling, saddles and hostile functions, with no constraints but bounds and linear ones. */
class HardMinimisationTest {
  private static final Solver SOLVER = Solver.builder().build();

  private static Problem minimize(Objective f, double[] start, boolean derivatives) {
    return derivatives
        ? Problem.minimize(f, start)
        : Problem.minimize(x -> f.evaluate(x, new double[x.length]), start);
  }

  @Property(tries = 60, seed = "1")
  void survivesScalingAndShiftingTheObjective(
      @ForAll @IntRange(min = -1, max = 1) int power,
      @ForAll boolean shifted,
      @ForAll boolean bounded,
      @ForAll @IntRange(min = 1, max = 300) int n,
      @ForAll long seed) {
    Random random = new Random(seed);
    Bowl bowl = new Bowl(n, random);
    double factor = Math.pow(1e6, power);
    Objective scaled =
        (x, gradient) -> {
          double value = bowl.evaluate(x, gradient);
          Arrays.setAll(gradient, j -> factor * gradient[j]);
          return factor * value + (shifted ? 1e6 : 0);
        };
    Problem problem = Problem.minimize(scaled, bowl.start);
    if (bounded) {
      double[][] box = bowl.plantBounds(random);
      problem = problem.bounds(box[0], box[1]);
    }

    Result result = SOLVER.solve(problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(bowl.centre, within(1e-3));
  }

  @Property(tries = 50, seed = "2")
  void survivesScalingTheVariables(
      @ForAll boolean bounded,
      @ForAll boolean derivatives,
      @ForAll @IntRange(min = 1, max = 260) int most,
      @ForAll long seed) {
    Random random = new Random(seed);
    int n = derivatives ? most : 1 + most % 12;
    Bowl bowl = new Bowl(n, random);
    double[] units = random.ints(n, -1, 2).mapToDouble(power -> Math.pow(1e6, power)).toArray();
    Objective scaled =
        (x, gradient) -> {
          double value = bowl.evaluate(times(x, units, -1), gradient);
          Arrays.setAll(gradient, j -> gradient[j] / units[j]);
          return value;
        };
    Problem problem = minimize(scaled, times(bowl.start, units, 1), derivatives);
    if (bounded) {
      double[][] box = bowl.plantBounds(random);
      problem = problem.bounds(times(box[0], units, 1), times(box[1], units, 1));
    }

    Result result = SOLVER.solve(problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(times(result.x(), units, -1)).containsExactly(bowl.centre, within(1e-4));
  }

  private static double[] times(double[] x, double[] units, int power) {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> power > 0 ? x[j] * units[j] : x[j] / units[j])
        .toArray();
  }

  /** Each variable has a double well with its hump at zero, or a single well at 1. */
  @Property(tries = 60, seed = "3")
  void leavesASaddleOrAMaximum(
      @ForAll boolean derivatives,
      @ForAll boolean bounded,
      @ForAll @IntRange(min = 1, max = 4) int humps,
      @ForAll @IntRange(min = 0, max = 300) int wells) {
    Objective f =
        (x, gradient) -> {
          double value = 0;
          for (int j = 0; j < x.length; j++) {
            double e = j < humps ? x[j] * x[j] - 1 : x[j] - 1;
            double weight = 1 + j % 7;
            value += weight * e * e;
            gradient[j] = 2 * weight * e * (j < humps ? 2 * x[j] : 1);
          }
          return value;
        };
    Problem problem =
        minimize(f, new double[humps + (derivatives ? wells : wells % 9)], derivatives);

    Result result = SOLVER.solve(bounded ? problem.bounds(0, 2) : problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isLessThan(1e-10);
  }

  @Example
  void leavesASaddleThatSymmetryLeadsTo() {
    // Along x = y the least value is 0, and across that line it falls to −¼.
    Problem problem =
        Problem.minimize(
            x -> Math.pow(x[0] + x[1] - 2, 2) + Math.pow(x[0] - x[1], 4) - Math.pow(x[0] - x[1], 2),
            new double[] {3, 3});

    assertThat(SOLVER.solve(problem).objective()).isCloseTo(-0.25, within(1e-10));
  }

  @Property
  void leavesAnInflection(@ForAll boolean rising) {
    double sign = rising ? 1 : -1;
    Objective f =
        (x, gradient) -> {
          gradient[0] = 12 * x[0] * x[0] * (x[0] + sign);
          return Math.pow(x[0], 3) * (3 * x[0] + 4 * sign);
        };

    assertSolvedAt(SOLVER.solve(Problem.minimize(f, new double[1])), new double[] {-sign});
  }

  @Example
  void leavesAMaximumWithinLinearEqualities() {
    Problem problem =
        Problem.minimize(x -> Math.pow(x[0] * x[0] + x[1] * x[1] - 2, 2), new double[2])
            .subjectTo(VectorFunction.linear(new double[] {1, -1}), 0, 0);

    assertThat(SOLVER.solve(problem).objective()).isLessThan(1e-12);
  }

  @Property(tries = 60, seed = "4")
  void stepsRoundPointsThatAreUndefined(
      @ForAll boolean bounded, @ForAll @IntRange(min = 1, max = 300) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Bowl bowl = new Bowl(n, random);
    int[] calls = {0};
    Objective flaky =
        (x, gradient) -> {
          double value = bowl.evaluate(x, gradient);
          int fault = calls[0]++ == 0 ? -1 : random.nextInt(10);
          gradient[0] = fault == 0 ? Double.POSITIVE_INFINITY : gradient[0];
          return fault == 1 ? Double.NaN : value;
        };
    Problem problem = Problem.minimize(flaky, bowl.start);

    assertSolvedAt(SOLVER.solve(bounded ? problem.bounds(-2.5, 2.5) : problem), bowl.centre);
  }

  @Property(tries = 60, seed = "5")
  void followsExactGradientsThroughNoisyValues(
      @ForAll @IntRange(min = 6, max = 12) int digits,
      @ForAll @IntRange(min = 2, max = 300) int n,
      @ForAll long seed) {
    Random random = new Random(seed);
    Bowl bowl = new Bowl(n, random);
    Objective noisy =
        (x, gradient) -> bowl.evaluate(x, gradient) + Math.pow(10, -digits) * random.nextDouble();

    assertSolvedAt(SOLVER.solve(Problem.minimize(noisy, bowl.start)), bowl.centre);
  }

  @Property(tries = 40, seed = "6")
  void endsNearTheMinimumWhenGradientsAreNoisyToo(
      @ForAll @IntRange(min = 2, max = 300) int n, @ForAll long seed) {
    Random random = new Random(seed);
    Bowl bowl = new Bowl(n, random);
    Objective noisy =
        (x, gradient) -> {
          double value = bowl.evaluate(x, gradient);
          Arrays.setAll(gradient, j -> gradient[j] + 1e-4 * random.nextGaussian());
          return value + 1e-6 * random.nextGaussian();
        };

    Result result = SOLVER.solve(Problem.minimize(noisy, bowl.start));

    assertThat(result.status()).isIn(Status.CONVERGED, Status.STALLED);
    assertThat(bowl.value(result.x())).isLessThan(1e-3);
  }

  @Property(tries = 40, seed = "7")
  void blamesAWrongGradient(@ForAll @IntRange(min = 1, max = 15) int n, @ForAll long seed) {
    Bowl bowl = new Bowl(n, new Random(seed));
    Objective wrong =
        (x, gradient) -> {
          double value = bowl.evaluate(x, gradient);
          gradient[0] += 20;
          return value;
        };

    Result result = SOLVER.solve(Problem.minimize(wrong, bowl.start));

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("gradient looks wrong");
    assertThat(result.objective()).isLessThanOrEqualTo(bowl.value(bowl.start) + 1e-9);
  }

  @Property(tries = 40, seed = "8")
  void stallsAtAKink(@ForAll @IntRange(min = 1, max = 10) int n, @ForAll long seed) {
    Bowl bowl = new Bowl(n, new Random(seed));
    Objective kinked =
        (x, gradient) -> {
          double value = bowl.evaluate(x, gradient);
          gradient[0] += Math.copySign(1, x[0] - bowl.centre[0]);
          return value + Math.abs(x[0] - bowl.centre[0]);
        };

    Result result = SOLVER.solve(Problem.minimize(kinked, bowl.start));

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.objective()).isLessThan(1e-6);
  }

  @Property
  void reportsNoLowerBound(
      @ForAll boolean derivatives,
      @ForAll @IntRange(min = 0, max = 3) int shape,
      @ForAll @IntRange(min = 0, max = 2) int kind) {
    Objective f =
        (x, gradient) -> {
          double t = x[0];
          double[] values = {-t, -t * t, -Math.exp(t), -Math.sqrt(t)};
          double[] slopes = {-1, -2 * t, -Math.exp(t), -0.5 / Math.sqrt(t)};
          gradient[0] = slopes[shape];
          gradient[1] = 2 * (x[1] - 1);
          gradient[2] = 0;
          return values[shape] + (x[1] - 1) * (x[1] - 1);
        };
    Problem problem = minimize(f, new double[] {1, 3, 1}, derivatives);
    if (kind == 1) {
      problem = problem.bounds(0.5, Double.POSITIVE_INFINITY);
    } else if (kind == 2) {
      problem = problem.subjectTo(VectorFunction.linear(new double[] {1, 0, -1}), 0, 0);
    }

    assertThat(SOLVER.solve(problem).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aMinimumOfZeroThatIsADifferenceOfLargerTermsIsReached() {
    double[] centre = new Random(1).doubles(10, 0, 100).toArray();
    Objective pseudoHuber =
        (x, gradient) -> {
          double value = 0;
          for (int j = 0; j < x.length; j++) {
            double root = Math.sqrt(1 + Math.pow(x[j] - centre[j], 2));
            value += 1000 * (j + 1) * (root - 1);
            gradient[j] = 1000 * (j + 1) * (x[j] - centre[j]) / root;
          }
          return value;
        };

    Result result = Solver.builder().build().solve(Problem.minimize(pseudoHuber, new double[10]));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(centre, within(1e-8));
  }
}
