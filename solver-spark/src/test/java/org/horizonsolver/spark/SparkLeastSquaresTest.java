package org.horizonsolver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.horizonsolver.DerivativeCheck;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkLeastSquaresTest {
  private static final Solver SOLVER = Solver.builder().build();
  private static final double[] START = {1e4, 1e-3, 0};
  private static final SparkLeastSquares.Residual<double[]> DECAY =
      (row, p, slopes) -> {
        slopes[0] = Math.exp(-p[1] * row[0]);
        slopes[1] = -row[0] * p[0] * slopes[0];
        slopes[2] = 1;
        return p[0] * slopes[0] + p[2] - row[1];
      };

  private static SparkSession session;
  private static JavaSparkContext spark;

  @BeforeAll
  static void start() {
    session = SparkSession.builder().config(Sparks.conf("local[2]")).getOrCreate();
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  private static List<double[]> readings(int count) {
    Random random = new Random(1);
    return random
        .doubles(count, 0, 3600)
        .mapToObj(
            t -> new double[] {t, 52_000 * Math.exp(-t / 700) + 300 + 90 * random.nextGaussian()})
        .toList();
  }

  /** The last case has partitions with fewer rows than parameters, and a level of the tree. */
  @ParameterizedTest
  @CsvSource({"3000, 1", "3000, 5", "100, 66"})
  void theFitAndItsErrorsAreThoseOfAllTheRowsOnTheDriver(int count, int partitions) {
    List<double[]> rows = readings(count);
    Result expected =
        SOLVER.solve(
            Problem.fit(
                (t, p) -> p[0] * Math.exp(-p[1] * t) + p[2],
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                rows.stream().mapToDouble(row -> row[1]).toArray(),
                START));

    Result result =
        SOLVER.solve(
            SparkLeastSquares.fit(spark.parallelize(rows, partitions).cache(), DECAY, START));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.evaluations()).isLessThan(25);
    for (int j = 0; j < START.length; j++) {
      double error = expected.standardErrors().orElseThrow()[j];
      assertThat(result.x()[j]).isCloseTo(expected.x()[j], within(1e-3 * error));
      assertThat(result.standardErrors().orElseThrow()[j]).isCloseTo(error, withinPercentage(1e-3));
    }
    assertThat(result.fitStatistics().orElseThrow().degreesOfFreedom()).isEqualTo(count - 3);
  }

  /** The mean of 0 to 99, whose squared standard error is (100 · 101/12)/100. */
  @Test
  void aDataSetIsFittedWithinBounds() {
    Problem mean =
        SparkLeastSquares.fit(
            session.range(0, 100, 1, 2).cache(),
            (row, x, slopes) -> {
              slopes[0] = 1;
              return x[0] - row;
            },
            new double[1]);

    assertThat(SOLVER.solve(mean).standardErrors().orElseThrow()[0])
        .isCloseTo(Math.sqrt(101.0 / 12), within(1e-9));
    assertThat(SOLVER.solve(mean.bounds(0, 20)).x()).containsExactly(20);
    assertThat(SOLVER.solve(mean.l1(200)).x()[0]).isCloseTo(48.5, within(1e-6));
  }

  /** From there the residuals' own curvature rules, and steps that miss it take over a thousand. */
  @Test
  void aFarStartCostsFewJobs() {
    List<double[]> readings =
        IntStream.range(0, 2000)
            .mapToObj(i -> new double[] {1.8 * i, 1200 * Math.exp(-0.0018 * i) + 50})
            .toList();
    Problem fit =
        SparkLeastSquares.fit(
            spark.parallelize(readings, 2).cache(),
            (row, x, slopes) -> {
              slopes[0] = Math.exp(-x[1] * row[0]);
              slopes[1] = -row[0] * x[0] * slopes[0];
              slopes[2] = 1;
              return x[0] * slopes[0] + x[2] - row[1];
            },
            new double[] {1, 0.1, 1});

    Result result = Solver.builder().maxEvaluations(150).build().solve(fit);

    assertThat(result.x()).containsExactly(new double[] {1200, 0.001, 50}, within(1e-6));
  }

  @Test
  void anUndefinedRowIsAnUndefinedFit() {
    JavaRDD<double[]> rows =
        spark.parallelize(List.of(new double[] {1, 2}, new double[] {2, Double.NaN}), 2).cache();

    Result result = SOLVER.solve(SparkLeastSquares.fit(rows, DECAY, START));

    assertThat(result.status()).isEqualTo(Status.EVALUATION_ERROR);
    assertThat(result.message()).contains("some row's residual or slope");
  }

  @Test
  void theDerivativeCheckTellsRightSlopesFromWrongOnes() {
    JavaRDD<double[]> rows = spark.parallelize(readings(50), 2).cache();
    SparkLeastSquares.Residual<double[]> wrong =
        (row, x, slopes) -> {
          double residual = DECAY.evaluate(row, x, slopes);
          slopes[1] *= 2;
          return residual;
        };

    assertThat(DerivativeCheck.of(SparkLeastSquares.fit(rows, DECAY, START)).passed()).isTrue();
    assertThat(DerivativeCheck.of(SparkLeastSquares.fit(rows, wrong, START)).mismatches())
        .singleElement()
        .asString()
        .contains("x[1]");
  }

  @Test
  void whatTheFactorsCannotServeIsRefused() {
    JavaRDD<double[]> rows = spark.parallelize(readings(10)).cache();

    assertThatThrownBy(() -> SparkLeastSquares.fit(rows, DECAY, new double[2001]))
        .hasMessageContaining("limit of 2000");
    assertThatThrownBy(() -> SparkLeastSquares.fit(rows.filter(row -> false), DECAY, START))
        .hasMessageContaining("no rows");
    assertThatThrownBy(() -> SparkLeastSquares.fit(rows, DECAY, START).huber(1))
        .isInstanceOf(IllegalStateException.class);
  }
}
