package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class L1PenaltyTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Solver SOLVER = Solver.builder().build();

  /** Σ (Ax − b)², whose columns have units that span so many decades. */
  private static final class Lasso implements Objective {
    final int m;
    final int n;
    final double[] a;
    final double[] b;
    final double[] units;

    Lasso(int m, int n, double decades, long seed) {
      Random random = new Random(seed);
      this.m = m;
      this.n = n;
      this.units = random.doubles(n, -0.5, 0.5).map(u -> Math.pow(10, decades * u)).toArray();
      this.a = new double[m * n];
      this.b = new double[m];
      for (int k = 0; k < a.length; k++) {
        a[k] = random.nextGaussian() * units[k % n];
        b[k / n] +=
            k % n % 3 == 0 ? a[k] / units[k % n] * (k % n % 2 - 0.4) : 0.1 * random.nextGaussian();
      }
    }

    /** Multiplies the readings by one factor, and the sum by the square of another. */
    Lasso scaled(double readings, double root) {
      Arrays.setAll(a, k -> root * a[k]);
      Arrays.setAll(b, i -> root * readings * b[i]);
      return this;
    }

    double[] descend(double[] weights) {
      double[] free = DoubleStream.generate(() -> INF).limit(n).toArray();
      return descend(weights, Arrays.stream(free).map(t -> -t).toArray(), free);
    }

    void assertSolved(Result result, double[] weights) {
      double[] x = descend(weights);
      double least =
          evaluate(x, new double[n])
              + IntStream.range(0, n).mapToDouble(j -> weights[j] * Math.abs(x[j])).sum();
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.objective()).isCloseTo(least, within(1e-6 * least));
    }

    double[] weights(double weight) {
      return Arrays.stream(units).map(unit -> weight * unit).toArray();
    }

    void residuals(double[] x, double[] r) {
      for (int i = 0; i < m; i++) {
        r[i] = -b[i];
        for (int j = 0; j < n; j++) {
          r[i] += a[i * n + j] * x[j];
        }
      }
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
      double[] r = new double[m];
      residuals(x, r);
      for (int k = 0; k < a.length; k++) {
        gradient[k % n] += 2 * a[k] * r[k / n];
      }
      return Arrays.stream(r).map(t -> t * t).sum();
    }

    double product(int i, int j) {
      return 2 * IntStream.range(0, m).mapToDouble(k -> a[k * n + i] * a[k * n + j]).sum();
    }

    Problem problem(Form form) {
      double[] zeros = new double[n];
      return switch (form) {
        case GRADIENT -> Problem.minimize(this, zeros);
        case VALUES -> Problem.minimize(x -> evaluate(x, new double[n]), zeros);
        case RESIDUALS -> Problem.leastSquares(VectorFunction.of(m, this::residuals), zeros);
        case JACOBIAN ->
            Problem.leastSquares(
                VectorFunction.of(
                    m,
                    (x, r, jacobian) -> {
                      residuals(x, r);
                      System.arraycopy(a, 0, jacobian, 0, a.length);
                    }),
                zeros);
        case HESSIAN ->
            Problem.minimize(this, zeros)
                .hessian(
                    (x, weight, rows, values) -> {
                      for (int i = 0, k = 0; i < n; i++) {
                        for (int j = 0; j <= i; j++) {
                          values[k++] = weight * product(i, j);
                        }
                      }
                    });
      };
    }

    /** Cyclic coordinate descent with soft thresholds, as in the textbooks. */
    double[] descend(double[] weights, double[] lower, double[] upper) {
      double[] x = new double[n];
      double[] r = Arrays.stream(b).map(t -> -t).toArray();
      double[] curvatures = IntStream.range(0, n).mapToDouble(j -> product(j, j)).toArray();
      for (int sweep = 0; sweep < 2000; sweep++) {
        for (int j = 0; j < n; j++) {
          double pull = curvatures[j] * x[j];
          for (int i = 0; i < m; i++) {
            pull -= 2 * a[i * n + j] * r[i];
          }
          double free =
              Math.signum(pull) * Math.max(0, Math.abs(pull) - weights[j]) / curvatures[j];
          double next = Math.max(lower[j], Math.min(upper[j], free));
          for (int i = 0; i < m; i++) {
            r[i] += a[i * n + j] * (next - x[j]);
          }
          x[j] = next;
        }
      }
      return x;
    }
  }

  enum Form {
    GRADIENT,
    VALUES,
    RESIDUALS,
    JACOBIAN,
    HESSIAN
  }

  private static Objective distanceFrom(double... centre) {
    return (x, gradient) -> {
      Arrays.setAll(gradient, j -> x[j] - centre[j]);
      return Arrays.stream(gradient).map(t -> t * t / 2).sum();
    };
  }

  @Property(tries = 150, seed = "1")
  void theSolutionAndItsZerosAreThoseOfCoordinateDescent(@ForAll long seed, @ForAll Form form) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(20);
    Lasso lasso = new Lasso(n + 10, n, 3 * random.nextInt(3), seed);
    double[] weights = lasso.weights(Math.pow(10, random.nextDouble(-1, 1.7)));
    double[] lower = new double[n];
    double[] upper = new double[n];
    double[][] ranges = {
      {-INF, INF}, {0, INF}, {-INF, 0}, {-0.2, 0.3}, {0.1, 2}, {-1, -1}, {-3, -0.1}
    };
    boolean isBounded = random.nextBoolean();
    for (int j = 0; j < n; j++) {
      double[] range = ranges[isBounded ? random.nextInt(ranges.length) : 0];
      lower[j] = range[0] / lasso.units[j];
      upper[j] = range[1] / lasso.units[j];
      weights[j] *= j == 2 ? 0 : 1;
    }
    double[] expected = lasso.descend(weights, lower, upper);

    Result result = SOLVER.solve(lasso.problem(form).l1(weights).bounds(lower, upper));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    double least = lasso.evaluate(expected, new double[n]);
    for (int j = 0; j < n; j++) {
      least += weights[j] * Math.abs(expected[j]);
      double slack = expected[j] == 0 && weights[j] > 0 ? 0 : 1e-4 / lasso.units[j];
      assertThat(result.x()[j]).isCloseTo(expected[j], within(slack));
    }
    assertThat(result.objective()).isCloseTo(least, within(1e-7 * least));
  }

  @Test
  void aVariableCrossesZeroFromAStartOfTheWrongSign() {
    Result result =
        SOLVER.solve(Problem.minimize(distanceFrom(3, -2, 0.5), new double[] {-5, 7, -1}).l1(1));

    assertThat(result.x()).containsExactly(new double[] {2, -1, 0}, within(1e-8));
    assertThat(result.x()[2]).isEqualTo(0.0);
    assertThat(result.method()).startsWith("subspace BFGS");
  }

  @Test
  void aBoundsMultiplierCountsThePenalty() {
    Problem problem = Problem.minimize(distanceFrom(5, -5, 0.5, -3), new double[4]).l1(1);

    Result result =
        SOLVER.solve(
            problem.bounds(new double[] {-1, -2, -0.001, 0}, new double[] {1, 2, 0.001, 4}));

    assertThat(result.boundMultipliers()).containsExactly(new double[] {-3, 2, 0, 4}, within(1e-7));
  }

  /** With Σx = 0 the solution is the soft threshold of the centre plus the multiplier. */
  @ParameterizedTest
  @ValueSource(ints = {9, 300})
  void zerosAreExactUnderAnEquality(int n) {
    double[] centre = new Random(n).doubles(n, -2, 4).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();

    Result result =
        SOLVER.solve(
            Problem.minimize(distanceFrom(centre), ones)
                .l1(1)
                .subjectTo(VectorFunction.linear(ones)));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(Arrays.stream(result.x()).sum()).isCloseTo(0, within(1e-8));
    for (int j = 0; j < n; j++) {
      double shifted = centre[j] + result.multipliers()[0];
      double expected = Math.signum(shifted) * Math.max(0, Math.abs(shifted) - 1);
      assertThat(result.x()[j]).isCloseTo(expected, within(expected == 0 ? 0 : 1e-6));
    }
  }

  /** Within a ball it is that threshold, scaled onto the sphere. */
  @Test
  void zerosAreExactUnderACurvedInequality() {
    VectorFunction ball =
        VectorFunction.of(1, (x, value) -> value[0] = Arrays.stream(x).map(t -> t * t).sum());

    Result result =
        SOLVER.solve(
            Problem.minimize(distanceFrom(4, 0.5, -5, -0.9), new double[4])
                .l1(1)
                .subjectTo(ball, -INF, 1));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {0.6, 0, -0.8, 0}, within(1e-6));
    assertThat(result.x()[1]).isEqualTo(0.0);
    assertThat(result.x()[3]).isEqualTo(0.0);
    assertThat(result.multipliers()[0]).isCloseTo(-2, within(1e-5));
  }

  /** The projection of the thresholded centre onto Σx ≥ 1, in units of the variables and of f. */
  @ParameterizedTest
  @CsvSource({"1e-5, 1e-6, true", "1e-5, 1e-6, false", "1e4, 1e6, true", "1e-3, 1e6, false"})
  void theBarrierFindsTheSameZerosInAnyUnits(double unit, double scale, boolean hasHessian) {
    int n = 40;
    double[] centre = new Random(4).doubles(n, -2, 1.5).toArray();
    double[] units = new Random(5).doubles(n, -2, 2).map(u -> unit * Math.pow(10, u)).toArray();
    Objective objective =
        (x, gradient) -> {
          double sum = 0;
          for (int j = 0; j < n; j++) {
            double offset = x[j] / units[j] - centre[j];
            sum += scale * offset * offset / 2;
            gradient[j] = scale * offset / units[j];
          }
          return sum;
        };
    double[] inverses = Arrays.stream(units).map(u -> 1 / u).toArray();
    Problem problem =
        Problem.minimize(objective, new double[n])
            .subjectTo(VectorFunction.linear(inverses), 1, INF)
            .l1(Arrays.stream(inverses).map(u -> scale * u).toArray());
    Hessian diagonal =
        (x, weight, rows, values) ->
            IntStream.range(0, n)
                .forEach(j -> values[j * (j + 3) / 2] = weight * scale / units[j] / units[j]);

    Result result = SOLVER.solve(hasHessian ? problem.hessian(diagonal) : problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.constraints()[0]).isCloseTo(1, within(1e-5));
    assertThat(result.evaluations()).isLessThan(1000);
    for (int j = 0; j < n; j++) {
      double shifted = centre[j] + result.multipliers()[0] / scale;
      double expected = Math.signum(shifted) * Math.max(0, Math.abs(shifted) - 1);
      assertThat(result.x()[j] / units[j]).isCloseTo(expected, within(expected == 0 ? 0 : 1e-4));
    }
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void aWeightAboveEverySlopeLeavesAllZeros(Form form) {
    Result result = SOLVER.solve(new Lasso(20, 8, 0, 1).problem(form).l1(1e3));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsOnly(0.0);
  }

  @Test
  void equationsGetTheirSparsestSolution() {
    Lasso rows = new Lasso(30, 80, 0, 3);
    double[] planted = new double[80];
    planted[5] = 2;
    planted[31] = -0.7;
    planted[62] = 40;
    double[] levels = new double[30];
    rows.residuals(planted, levels);
    Arrays.setAll(levels, i -> levels[i] + rows.b[i]);
    double[][] matrix = new double[30][];
    Arrays.setAll(matrix, i -> Arrays.copyOfRange(rows.a, 80 * i, 80 * (i + 1)));
    VectorFunction none = VectorFunction.linear(new double[80]);

    Result result =
        SOLVER.solve(
            Problem.equations(none, new double[80])
                .subjectTo(VectorFunction.linear(matrix), levels, levels)
                .l1(1));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(planted, within(1e-7));
    assertThat(Arrays.stream(result.x()).filter(x -> x != 0)).hasSize(3);
  }

  @Test
  void aPathOfWeightsIsCheaperFromWarmStarts() {
    Lasso lasso = new Lasso(120, 60, 4, 1);
    Problem smooth = lasso.problem(Form.GRADIENT);
    Result warm = SOLVER.solve(smooth.l1(lasso.weights(100)));
    long saved = 0;
    long spent = 0;
    for (double weight = 80; weight > 5; weight *= 0.8) {
      Problem problem = smooth.l1(lasso.weights(weight));
      Result cold = SOLVER.solve(problem);
      warm = SOLVER.solve(problem.startingFrom(warm));
      assertThat(warm.status()).isEqualTo(Status.CONVERGED);
      assertThat(warm.objective()).isCloseTo(cold.objective(), within(1e-9 * cold.objective()));
      saved += cold.evaluations() - warm.evaluations();
      spent += cold.evaluations();
    }

    assertThat(saved).isGreaterThan(spent / 4);
    assertThat(SOLVER.solve(smooth.l1(0).startingFrom(warm)).objective())
        .isCloseTo(SOLVER.solve(smooth).objective(), within(1e-7));
  }

  /** One weight serves features in any units, so it holds most of them far harder than others. */
  @ParameterizedTest
  @EnumSource(names = {"GRADIENT", "HESSIAN"})
  void variablesEnterAndLeaveAlongAPathOfATinyLoss(Form form) {
    for (int seed = 0; seed < 10; seed++) {
      Lasso lasso = new Lasso(40, 10, 11, seed).scaled(1, 3e-5);
      Problem next = lasso.problem(form);
      double[] weights = new double[lasso.n];
      for (double weight : new double[] {1e-2, 1e-3, 1e-4, 1e-5, 1e-3}) {
        Arrays.fill(weights, 1, weights.length, weight);
        Result result = SOLVER.solve(next.l1(weights));
        lasso.assertSolved(result, weights);
        next = next.startingFrom(result);
      }
    }
  }

  /** A free variable of 2,000 sets the objective's scale, and the offset hides its magnitude. */
  @Test
  void anOffsetDoesNotExcuseTinyCoefficientsThatShouldShrink() {
    for (int seed = 0; seed < 5; seed++) {
      Lasso lasso = new Lasso(30, 10, 0, seed).scaled(1e-6, 1);
      Objective shifted =
          (x, gradient) -> {
            gradient[10] = 1e3 * (x[10] - 2000);
            return lasso.evaluate(x, gradient) + 500 * Math.pow(x[10] - 2000, 2) + 0.02;
          };
      Problem next = Problem.minimize(shifted, new double[11]);
      for (double weight : new double[] {1e-6, 2e-6, 8e-6}) {
        double[] weights = lasso.weights(weight);
        Result result = SOLVER.solve(next.l1(Arrays.copyOf(weights, 11)));
        next = next.startingFrom(result);

        assertThat(Arrays.copyOf(result.x(), 10))
            .containsExactly(lasso.descend(weights), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "1e-9, 0", "1e-6, 1e-4"})
  void aSolutionFarSmallerThanTheStartGetsItsDigits(double size, double offset) {
    for (int seed = 0; seed < 10; seed++) {
      Lasso lasso = new Lasso(14, 12, 1, seed).scaled(size, 1);
      Objective shifted = (x, gradient) -> lasso.evaluate(x, gradient) + offset;
      Problem fromOnes =
          Problem.minimize(shifted, DoubleStream.generate(() -> 1).limit(lasso.n).toArray());
      for (Problem problem : List.of(fromOnes.l1(size), fromOnes.bounds(0, INF))) {
        double least = SOLVER.solve(problem.startingAt(new double[lasso.n])).objective() - offset;

        assertThat(SOLVER.solve(problem).objective() - offset)
            .isCloseTo(least, within(1e-4 * least));
      }
    }
  }

  /** The two parts of a coefficient of 10¹⁰ cost the barrier its last digits. */
  @Test
  void anIdleRowDoesNotStallASolveInOddUnits() {
    for (int seed = 0; seed < 10; seed++) {
      Lasso lasso = new Lasso(60, 10, 11, seed).scaled(1e5, 1);
      double[] weights = lasso.weights(1e5);
      VectorFunction idle = VectorFunction.linear(Arrays.copyOf(new double[] {1, 1}, lasso.n));

      lasso.assertSolved(
          SOLVER.solve(lasso.problem(Form.GRADIENT).subjectTo(idle, -INF, 1e13).l1(weights)),
          weights);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 20})
  void featuresInOddUnitsCostFewMoreEvaluations(double weight) {
    long[] evaluations = new long[2];
    for (int k = 0; k < 2; k++) {
      Lasso lasso = new Lasso(600, 300, 3 * k, 2);
      Result result = SOLVER.solve(lasso.problem(Form.GRADIENT).l1(lasso.weights(weight)));
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      evaluations[k] = result.evaluations();
    }

    assertThat(evaluations[1]).isLessThan(3 * evaluations[0]);
  }

  /** The steps of a separable function show rows that differ, though its units are even. */
  @Test
  void evenUnitsAreKeptWhereOnlyTheStepsAreUneven() {
    Objective wells =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> 4 * x[j] * (x[j] * x[j] - 1));
          return Arrays.stream(x).map(t -> Math.pow(t * t - 1, 2)).sum();
        };

    Result result =
        SOLVER.solve(Problem.minimize(wells, new Random(1).doubles(2000, -2, 2).toArray()));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.evaluations()).isLessThan(150);
  }

  /** A quartic's curvature falls by orders as each variable nears the solution, and in turn. */
  @Test
  void unitsThatKeepChangingAreGivenUp() {
    int n = 2000;
    Objective chain =
        (x, gradient) -> {
          double sum = Math.pow(x[0] - x[1], 2);
          gradient[0] = 2 * (x[0] - x[1]);
          gradient[1] = -gradient[0];
          for (int j = 0; j < n - 2; j++) {
            double t = x[j] + x[j + 1] + x[n - 1];
            sum += t * t * t * t;
            for (int k : new int[] {j, j + 1, n - 1}) {
              gradient[k] += 4 * t * t * t;
            }
          }
          return sum;
        };
    double[] start = IntStream.range(0, n).mapToDouble(j -> 1 - 2 * (j % 2)).toArray();

    Result result =
        Solver.builder().maxEvaluations(4000).build().solve(Problem.minimize(chain, start));

    assertThat(result.objective()).isLessThan(1e-6);
  }

  @Test
  void aSlopeBeyondTheWeightIsUnbounded() {
    Objective falling =
        (x, gradient) -> {
          gradient[0] = 2;
          return 2 * x[0];
        };
    Problem problem = Problem.minimize(falling, new double[] {3});

    assertThat(SOLVER.solve(problem.l1(1)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(SOLVER.solve(problem.l1(3)).x()).containsExactly(0.0);
  }

  @Test
  void theListenerSeesTheUsersVariablesAndThePenalisedValue() {
    Objective smooth = distanceFrom(3, -4);
    List<Double> errors = new ArrayList<>();
    Solver solver =
        Solver.builder()
            .listener(
                progress -> {
                  double[] x = progress.x();
                  errors.add(
                      progress.objective()
                          - smooth.evaluate(x, new double[x.length])
                          - Math.abs(x[0])
                          - Math.abs(x[1]));
                })
            .build();

    solver.solve(Problem.minimize(smooth, new double[2]).l1(1));

    assertThat(errors)
        .isNotEmpty()
        .allSatisfy(error -> assertThat(error).isCloseTo(0, within(1e-12)));
  }

  /** The nearest point of a disc round (3, ½) lies on the axis, at 3 − √¾. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e-9})
  void whereNothingCurvesTheRowsShowTheUnits(double unit) {
    VectorFunction distance =
        Formulas.of("(x1-%s)^2+(x2-%s)^2".formatted(3 * unit, unit / 2)).function(true);
    Problem problem = Problem.minimize((x, gradient) -> 0, new double[2]);

    double[] x = SOLVER.solve(problem.subjectTo(distance, -INF, unit * unit).l1(1)).x();

    assertThat(x[0] / unit).isCloseTo(3 - Math.sqrt(0.75), within(1e-6));
    assertThat(x[1]).isZero();
  }

  @Test
  void aHugeWeightMisleadsNoScale() {
    Result result =
        SOLVER.solve(
            Problem.minimize(distanceFrom(9, -0.2), new double[2])
                .subjectTo(VectorFunction.linear(new double[] {1, 1}), -10, 2)
                .l1(new double[] {1, 1e10}));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {2, 0}, within(1e-6));
  }

  @Test
  void wrongWeightsAreRefusedByName() {
    Problem problem = Problem.minimize(distanceFrom(1, 1), new double[2]);

    assertThatThrownBy(() -> problem.l1(new double[] {1, -1})).hasMessageContaining("weights[1]");
    assertThatThrownBy(() -> problem.l1(Double.NaN)).hasMessageContaining("weights[0]");
    assertThatThrownBy(() -> problem.l1(new double[3]))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Problem.maximize(distanceFrom(1), new double[1]).l1(1))
        .isInstanceOf(IllegalStateException.class);
  }
}
