package org.horizonsolver.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.EvaluationRmsChecker;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HorizonOptimizerTest {
  private static final int ROWS = 30;
  private static final HorizonOptimizer HORIZON = new HorizonOptimizer();

  private final List<double[]> visited = new ArrayList<>();

  /** a exp(−bt) + c. Like Orekit's models, it gives the same matrix each time. */
  private LeastSquaresBuilder decay(double slopeFactor, double noise) {
    Random random = new Random(1);
    RealMatrix jacobian = new Array2DRowRealMatrix(ROWS, 3);
    return builder(1, 1, 0)
        .target(
            IntStream.range(0, ROWS)
                .mapToDouble(t -> 50 * Math.exp(-0.2 * t) + 3 + 0.5 * random.nextGaussian())
                .toArray())
        .model(
            point -> {
              double[] p = point.toArray();
              visited.add(p);
              RealVector values = new ArrayRealVector(ROWS);
              for (int t = 0; t < ROWS; t++) {
                double e = Math.exp(-p[1] * t);
                values.setEntry(t, p[0] * e + p[2] + noise * Math.sin(1e13 * (p[0] + t * p[1])));
                jacobian.setRow(t, new double[] {e, -slopeFactor * t * p[0] * e, 1});
              }
              return new Pair<>(values, jacobian);
            });
  }

  private LeastSquaresBuilder decay() {
    return decay(1, 0);
  }

  private static LeastSquaresBuilder builder(double... start) {
    return new LeastSquaresBuilder().start(start).maxEvaluations(1000).maxIterations(1000);
  }

  private static LeastSquaresBuilder linear(double[][] rows, double[] target, double... start) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
    return builder(start).target(target).model(x -> new Pair<>(matrix.operate(x), matrix));
  }

  @Test
  void aWeightedFitHasThePointAndCovariancesOfLevenbergMarquardt() {
    LeastSquaresBuilder fit =
        decay()
            .weight(
                new DiagonalMatrix(IntStream.range(0, ROWS).mapToDouble(t -> 1 + t % 4).toArray()));
    Optimum expected = new LevenbergMarquardtOptimizer().optimize(fit.build());
    RealMatrix covariances = expected.getCovariances(1e-14);
    visited.clear();

    Optimum found = HORIZON.optimize(fit.build());

    assertThat(found.getPoint().toArray())
        .containsExactly(expected.getPoint().toArray(), within(1e-5));
    assertThat(found.getRMS()).isCloseTo(expected.getRMS(), withinPercentage(1e-7));
    assertThat(found.getCovariances(1e-14).subtract(covariances).getNorm1()).isLessThan(1e-6);
    assertThat(found.getEvaluations()).isEqualTo(visited.size());
    assertThat(found.getIterations()).isBetween(1, visited.size());
  }

  /** The generalised mean of correlated readings is 1'Wy / 1'W1. */
  @Test
  void aFullMatrixOfWeightsCounts() {
    RealMatrix weights = MatrixUtils.createRealMatrix(new double[][] {{4, -1}, {-1, 2}});

    Optimum found =
        HORIZON.optimize(
            linear(new double[][] {{1}, {1}}, new double[] {2, 6}, 0).weight(weights).build());

    assertThat(found.getPoint().getEntry(0)).isCloseTo(3, within(1e-9));
    assertThat(found.getSigma(0).getEntry(0)).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void aLazyProblemIsSolved() {
    Optimum found =
        HORIZON.optimize(
            builder(1)
                .target(new double[] {2})
                .lazyEvaluation(true)
                .model(x -> new double[] {x[0] * x[0]}, x -> new double[][] {{2 * x[0]}})
                .build());

    assertThat(found.getPoint().getEntry(0)).isCloseTo(Math.sqrt(2), within(1e-9));
  }

  /** Dependent columns make the verdict look at other points after the last step. */
  @Test
  void theLastEvaluationIsTheOptimums() {
    RealMatrix rows = MatrixUtils.createRealMatrix(new double[][] {{1, 1}, {2, 2}, {1, 1}});

    Optimum found =
        HORIZON.optimize(
            builder(0, 0)
                .target(new double[] {1, 2, 7})
                .model(
                    x -> {
                      visited.add(x.toArray());
                      return new Pair<>(rows.operate(x), rows);
                    })
                .build());

    assertThat(found.getPoint().toArray()).isEqualTo(visited.get(visited.size() - 1));
    assertThat(found.getPoint().getEntry(0) + found.getPoint().getEntry(1))
        .isCloseTo(2, within(1e-9));
  }

  /** With x₀ held at 1 the best x₁ is (4 + 2 · 6)/5, where the clipped Newton step has 2. */
  @Test
  void aValidatorThatClipsGivesTheSolutionWithinItsBounds() {
    LeastSquaresBuilder fit =
        linear(new double[][] {{1, 0}, {1, 1}, {1, 2}}, new double[] {3, 5, 7}, 0, 0)
            .parameterValidator(
                x -> {
                  x.setEntry(0, Math.min(1, x.getEntry(0)));
                  return x;
                });

    assertThat(HORIZON.optimize(fit.build()).getPoint().toArray())
        .containsExactly(new double[] {1, 3.2}, within(1e-9));
  }

  @Test
  void aBoundThatIsMetOnTheWayIsLeftAgain() {
    double[] free = HORIZON.optimize(decay().build()).getPoint().toArray();

    Optimum found =
        HORIZON.optimize(
            decay()
                .start(new double[] {1, 9, -5})
                .parameterValidator(x -> x.map(p -> Math.max(0.05, p)))
                .build());

    assertThat(found.getPoint().toArray()).containsExactly(free, within(1e-5));
  }

  /** From some starts, an angle that is wrapped lands where a clipped one could. */
  @Test
  void aValidatorThatWrapsAnAngleSetsNoBound() {
    for (double start = 0.05; start < 2 * Math.PI; start += 0.01) {
      LeastSquaresBuilder fit =
          builder(start)
              .target(new double[] {3 * Math.cos(5), 3 * Math.sin(5)})
              .model(
                  x -> new double[] {0.3 * Math.cos(x[0]), 0.3 * Math.sin(x[0])},
                  x -> new double[][] {{-0.3 * Math.sin(x[0])}, {0.3 * Math.cos(x[0])}})
              .parameterValidator(
                  x -> x.map(angle -> angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI))));

      assertThat(HORIZON.optimize(fit.build()).getPoint().getEntry(0)).isCloseTo(5, within(1e-4));
    }
  }

  @Test
  void aValidatorThatNormalisesIsFollowed() {
    LeastSquaresBuilder fit =
        linear(new double[][] {{1, 0}, {0, 1}}, new double[] {3, 4}, 1, 0)
            .parameterValidator(RealVector::unitVector);

    assertThat(HORIZON.optimize(fit.build()).getPoint().toArray())
        .containsExactly(new double[] {0.6, 0.8}, within(1e-3));
  }

  @Test
  void theCheckerSeesAcceptedStepsAndEndsTheSolve() {
    List<Integer> iterations = new ArrayList<>();
    LeastSquaresBuilder fit =
        decay()
            .checker(
                (iteration, previous, current) -> {
                  assertThat(current.getCost()).isLessThan(previous.getCost());
                  iterations.add(iteration);
                  return iteration == 3;
                });

    Optimum found = HORIZON.optimize(fit.build());

    assertThat(iterations).containsExactly(1, 2, 3);
    assertThat(found.getIterations()).isEqualTo(3);
    assertThat(found.getPoint().toArray()).isEqualTo(visited.get(visited.size() - 1));
  }

  /** The first step changes the sum by a millionth, since the region is far too small. */
  @Test
  void theCheckerCannotPassAStepThatTheRegionHeldBack() {
    LeastSquaresBuilder fit =
        builder(1, 1)
            .target(new double[] {3e8, 3e8 + 2})
            .model(
                p -> new double[] {p[0], p[0] + 1e-200 * p[1] * p[1]},
                p -> new double[][] {{1, 0}, {1, 2e-200 * p[1]}})
            .checker(new EvaluationRmsChecker(1e-4));

    assertThat(HORIZON.optimize(fit.build()).getPoint().getEntry(0)).isCloseTo(3e8, within(2.0));
  }

  @Test
  void theCheckerCannotPassTwoTermsThatAreStillAlike() {
    double[] t = IntStream.range(0, 14).mapToDouble(i -> 0.25 + 1.8 * i).toArray();
    LeastSquaresBuilder fit =
        builder(0, 0, 0, 0)
            .target(
                Arrays.stream(t)
                    .map(s -> 40 * Math.exp(-1.5 * s) + 10 * Math.exp(-s / 10))
                    .toArray())
            .model(
                p ->
                    Arrays.stream(t)
                        .map(s -> p[0] * Math.exp(-p[1] * s) + p[2] * Math.exp(-p[3] * s))
                        .toArray(),
                p ->
                    Arrays.stream(t)
                        .mapToObj(
                            s -> {
                              double a = Math.exp(-p[1] * s);
                              double b = Math.exp(-p[3] * s);
                              return new double[] {a, -s * p[0] * a, b, -s * p[2] * b};
                            })
                        .toArray(double[][]::new))
            .checker(new EvaluationRmsChecker(1e-6));

    assertThat(HORIZON.optimize(fit.build()).getRMS()).isLessThan(1e-5);
  }

  @Test
  void theCheckerCannotPassAWrongJacobian() {
    LeastSquaresBuilder fit =
        decay(-1, 0).start(new double[] {50, 1, 4}).checker(new EvaluationRmsChecker(1e-6));

    assertThatThrownBy(() -> HORIZON.optimize(fit.build()))
        .hasMessageContaining("convergence failed");
  }

  /** Orekit's validator rounds, as this one does, when it converts to its own units and back. */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 1e7})
  void neitherRoundingNorAShortStepExcusesAWrongJacobian(double slope) {
    LeastSquaresBuilder fit =
        builder(0)
            .target(new double[] {1000, 1001, 999})
            .model(
                p -> new double[] {p[0], p[0], p[0]},
                p -> new double[][] {{slope}, {slope}, {slope}})
            .parameterValidator(p -> p.map(value -> (value + 7e9) - 7e9))
            .checker(
                (iteration, previous, current) ->
                    previous.getPoint().getDistance(current.getPoint()) < 1e-3);

    assertThatThrownBy(() -> HORIZON.optimize(fit.build()))
        .isInstanceOf(MathIllegalStateException.class);
  }

  /** On x₁ = 2x₀ the sum (x₀ − 3)² + (10x₁ − 10)² is least at x₀ = 203/401. */
  @Test
  void aLimitThatTiesTwoParametersIsFollowed() {
    LeastSquaresBuilder fit =
        linear(new double[][] {{1, 0}, {0, 10}}, new double[] {3, 10}, 2, 9)
            .parameterValidator(
                x -> {
                  x.setEntry(1, Math.max(x.getEntry(1), 2 * x.getEntry(0)));
                  return x;
                });

    assertThat(HORIZON.optimize(fit.build()).getPoint().toArray())
        .containsExactly(new double[] {203.0 / 401, 406.0 / 401}, within(1e-4));
  }

  /** Isotonic regression pools the two readings that are out of order, at their weighted mean. */
  @Test
  void aValidatorThatSortsGivesTheBestSortedPoint() {
    LeastSquaresBuilder fit =
        linear(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 2}}, new double[] {1, 9, 8}, 5, 6, 7)
            .parameterValidator(
                x -> new ArrayRealVector(Arrays.stream(x.toArray()).sorted().toArray()));

    assertThat(HORIZON.optimize(fit.build()).getPoint().toArray())
        .containsExactly(new double[] {1, 5, 5}, within(1e-3));
  }

  /** The readings fall, so the best line that does not is their mean. */
  @Test
  void aValidatorThatTakesMagnitudesBoundsAtZero() {
    LeastSquaresBuilder fit =
        linear(new double[][] {{1, 0}, {1, 1}, {1, 2}}, new double[] {107, 105, 103}, 0, 0)
            .parameterValidator(x -> x.map(Math::abs));

    assertThat(HORIZON.optimize(fit.build()).getPoint().toArray())
        .containsExactly(new double[] {105, 0}, within(1e-9));
  }

  /** A radius changes its sign together with its angle, so zero is no bound. */
  @Test
  void aSignThatChangesWithAnotherParameterIsNoBound() {
    for (double angle = 0; angle < 6; angle += 0.25) {
      LeastSquaresBuilder fit =
          builder(1, angle)
              .target(new double[] {-3, 0})
              .model(
                  p -> new double[] {p[0] * Math.cos(p[1]), p[0] * Math.sin(p[1])},
                  p ->
                      new double[][] {
                        {Math.cos(p[1]), -p[0] * Math.sin(p[1])},
                        {Math.sin(p[1]), p[0] * Math.cos(p[1])}
                      })
              .parameterValidator(
                  p ->
                      p.getEntry(0) >= 0
                          ? p
                          : new ArrayRealVector(
                              new double[] {-p.getEntry(0), p.getEntry(1) + Math.PI}));

      assertThat(HORIZON.optimize(fit.build()).getRMS()).as("from %s", angle).isLessThan(1e-8);
    }
  }

  /** The readings lie within 0.3 of a line, and the columns are dependent to the last digits. */
  @ParameterizedTest
  @ValueSource(ints = {5, 7, 8, 9})
  void aPolynomialInCalendarYearsIsFitted(int degree) {
    double[][] rows = new double[35][degree + 1];
    for (int i = 0; i < rows.length; i++) {
      double year = 1990 + i;
      Arrays.setAll(rows[i], j -> Math.pow(year, j));
    }
    double[] readings =
        IntStream.range(0, 35).mapToDouble(i -> 350 + 2 * i + 0.3 * Math.sin(i * i)).toArray();

    assertThat(HORIZON.optimize(linear(rows, readings, new double[degree + 1]).build()).getRMS())
        .isLessThan(0.3);
  }

  @Test
  void eachLimitThrowsHipparchussException() {
    for (LeastSquaresBuilder fit : List.of(decay().maxEvaluations(3), decay().maxIterations(2))) {
      assertThatThrownBy(() -> HORIZON.optimize(fit.build()))
          .isInstanceOfSatisfying(
              MathIllegalStateException.class,
              thrown ->
                  assertThat(thrown.getSpecifier())
                      .isEqualTo(LocalizedCoreFormats.MAX_COUNT_EXCEEDED));
    }
  }

  @Test
  void aWrongJacobianThrowsAndNamesTheCause() {
    assertThatThrownBy(() -> HORIZON.optimize(decay(-1, 0).build()))
        .isInstanceOfSatisfying(
            MathIllegalStateException.class,
            thrown ->
                assertThat(thrown.getSpecifier())
                    .isEqualTo(LocalizedCoreFormats.CONVERGENCE_FAILED))
        .cause()
        .hasMessageContaining("gradient looks wrong");
  }

  @Test
  void anUndefinedStartThrows() {
    for (double rate : new double[] {-1e3, Double.NaN}) {
      assertThatThrownBy(() -> HORIZON.optimize(decay().start(new double[] {1, rate, 0}).build()))
          .isInstanceOf(MathIllegalStateException.class)
          .cause()
          .hasMessageContaining("not a finite number");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1e-4, false", "1, 1e-4, true", "1.02, 0, false", "1.02, 1e-6, true"})
  void noiseAndARoughJacobianStillGiveTheSolution(
      double slopeFactor, double noise, boolean isChecked) {
    double[] exact = HORIZON.optimize(decay().build()).getPoint().toArray();

    Optimum found =
        HORIZON.optimize(
            decay(slopeFactor, noise)
                .checker(isChecked ? new EvaluationRmsChecker(1e-12) : null)
                .build());

    assertThat(found.getPoint().toArray()).containsExactly(exact, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 100, 1000})
  void aValidatorThatRoundsEndsTheSolve(double steps) {
    LeastSquaresBuilder fit =
        decay()
            .start(new double[] {40, 0.3, 2})
            .parameterValidator(x -> x.map(value -> Math.rint(value * steps) / steps))
            .maxEvaluations(200);
    double peer = new LevenbergMarquardtOptimizer().optimize(fit.build()).getRMS();

    assertThat(HORIZON.optimize(fit.build()).getRMS()).isLessThan(1.02 * peer);
  }

  /** From there the time constant runs off to −∞, where the curve is a line. */
  @Test
  void aCoolingCurveIsFoundBeyondItsAsymptote() {
    double[] t = IntStream.range(0, 13).mapToDouble(i -> 300.0 * i).toArray();
    LeastSquaresBuilder fit =
        builder(100, 10, 10_000)
            .target(Arrays.stream(t).map(time -> 293 + 70 * Math.exp(-time / 900)).toArray())
            .model(
                p -> Arrays.stream(t).map(time -> p[0] + p[1] * Math.exp(-time / p[2])).toArray(),
                p ->
                    Arrays.stream(t)
                        .mapToObj(
                            time -> {
                              double e = Math.exp(-time / p[2]);
                              return new double[] {1, e, p[1] * e * time / (p[2] * p[2])};
                            })
                        .toArray(double[][]::new));

    assertThat(HORIZON.optimize(fit.build()).getPoint().toArray())
        .containsExactly(new double[] {293, 70, 900}, within(1e-4));
  }

  @Test
  void aColumnThatWasLeftOutIsNoNoise() {
    assertThatThrownBy(() -> HORIZON.optimize(decay(0, 0).maxEvaluations(5000).build()))
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContaining("convergence failed");
  }

  @Test
  void whatTheModelThrowsReachesTheCaller() {
    RuntimeException failure = new ArithmeticException("no orbit");
    LeastSquaresBuilder fit =
        decay()
            .parameterValidator(
                x -> {
                  if (visited.size() == 2) {
                    throw failure;
                  }
                  return x;
                });

    assertThatThrownBy(() -> HORIZON.optimize(fit.build())).isSameAs(failure);
  }
}
