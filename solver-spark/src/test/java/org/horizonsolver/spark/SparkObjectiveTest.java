package org.horizonsolver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import java.util.stream.DoubleStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.horizonsolver.Objective;
import org.horizonsolver.Problem;
import org.horizonsolver.Progress;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.jdk.javaapi.CollectionConverters;

/** The timeout only ends a test that hangs. */
@Timeout(120)
class SparkObjectiveTest {
  private static final Solver SOLVER = Solver.builder().build();
  private static final List<double[]> ROWS = Sparks.labelledRows(2000);
  private static final Semaphore STARTED = new Semaphore(0);
  private static final Semaphore KILLED = new Semaphore(0);
  private static SparkSession session;
  private static JavaSparkContext spark;

  @BeforeAll
  static void start() {
    session = SparkSession.builder().config(Sparks.conf("local[2,2]")).getOrCreate();
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  private static JavaRDD<double[]> rows(int partitions) {
    return spark.parallelize(ROWS, partitions).cache();
  }

  private static double local(double[] x, double[] gradient) {
    return ROWS.stream().mapToDouble(row -> Sparks.LOGISTIC.add(row, x, gradient)).sum();
  }

  /** The value and then the gradient, at a point of many variables of which a few count. */
  private static double[] evaluated(Objective objective, int variables) {
    double[] gradient = new double[variables];
    double value = objective.evaluate(new Random(2).doubles(variables).toArray(), gradient);
    return DoubleStream.concat(DoubleStream.of(value), Arrays.stream(gradient, 0, Sparks.FEATURES))
        .toArray();
  }

  @Test
  void aLassoHasTheSolutionAndZerosOfOneOnTheDriver() {
    double[] start = new double[Sparks.FEATURES];
    Result expected = SOLVER.solve(Problem.minimize(SparkObjectiveTest::local, start).l1(40));

    Result result =
        SOLVER.solve(Problem.minimize(SparkObjective.sum(rows(3), Sparks.LOGISTIC), start).l1(40));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(expected.x(), within(1e-6));
    assertThat(Arrays.stream(result.x()).filter(x -> x != 0)).hasSize(2);
  }

  /** Many partitions make a level of the tree, and so do long vectors. */
  @ParameterizedTest
  @CsvSource({"1, 12", "7, 12", "70, 12", "35, 1500000"})
  void everyShapeOfTreeGivesTheSum(int partitions, int variables) {
    assertThat(evaluated(SparkObjective.sum(rows(partitions), Sparks.LOGISTIC), variables))
        .containsExactly(evaluated(SparkObjectiveTest::local, variables), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 70})
  void retriedTasksChangeNoBit(int partitions) {
    JavaRDD<double[]> rows = rows(partitions);
    SparkObjective.Term<double[]> flaky =
        (row, x, gradient) -> {
          double value = Sparks.LOGISTIC.add(row, x, gradient);
          TaskContext task = TaskContext.get();
          if (task.attemptNumber() == 0 && task.partitionId() % 3 == 0) {
            x[0] = Double.NaN;
            throw new IllegalStateException("a passing fault");
          }
          return value;
        };

    assertThat(evaluated(SparkObjective.sum(rows, flaky), 12))
        .isEqualTo(evaluated(SparkObjective.sum(rows, Sparks.LOGISTIC), 12));
  }

  @Test
  void smallValuesAreNotLostBesideALargeOne() {
    List<Double> values = new ArrayList<>(List.of(1.0));
    values.addAll(Collections.nCopies(1000, 1e-17));

    Objective sum =
        SparkObjective.sum(spark.parallelize(values, 1).cache(), (row, x, gradient) -> row);

    assertThat(sum.evaluate(new double[1], new double[1])).isEqualTo(1 + 1e-14);
  }

  @Test
  void aTermMayTakeWholePartitionsSomeOfThemEmpty() {
    Objective squares =
        SparkObjective.sumPartitions(
            spark.parallelize(List.of(1.0, 2.0, 9.0), 5).cache(),
            (rows, x, gradient) -> {
              double sum = 0;
              while (rows.hasNext()) {
                double error = x[0] - rows.next();
                sum += error * error;
                gradient[0] += 2 * error;
              }
              return sum;
            });

    assertThat(SOLVER.solve(Problem.minimize(squares, new double[1])).x()[0])
        .isCloseTo(4, within(1e-8));
  }

  @Test
  void aSumOfNoRowsIsRefused() {
    for (JavaRDD<double[]> none :
        List.of(spark.<double[]>emptyRDD(), rows(2).filter(row -> false))) {
      assertThatThrownBy(() -> evaluated(SparkObjective.sum(none.cache(), Sparks.LOGISTIC), 12))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("no rows");
    }
  }

  @Test
  void aDataSetIsSummedAndOnlyRowsThatAreNotCachedGetOneWarning() {
    SparkObjective.Term<Row> identity = (row, x, gradient) -> row.getLong(0);
    Dataset<Row> table = session.range(0, 101, 1, 2).toDF();
    List<String> warnings = new ArrayList<>();
    Logger log = Logger.getLogger("org.horizonsolver");
    log.setFilter(record -> !warnings.add(record.getMessage()));
    try {
      Objective uncached = SparkObjective.sum(table, identity);
      assertThat(uncached.evaluate(new double[1], new double[1])).isEqualTo(5050);
      uncached.evaluate(new double[1], new double[1]);
      evaluated(SparkObjective.sum(spark.parallelize(ROWS, 2), Sparks.LOGISTIC), 12);
      assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("not cached"));

      Objective cachedLater = SparkObjective.sum(table, identity);
      table.cache();
      assertThat(cachedLater.evaluate(new double[1], new double[1])).isEqualTo(5050);
      evaluated(SparkObjective.sum(rows(2).map(double[]::clone), Sparks.LOGISTIC), 12);
      assertThat(warnings).hasSize(2);
    } finally {
      log.setFilter(null);
    }
  }

  @Test
  void eachBroadcastPointIsReleased() throws InterruptedException {
    evaluated(SparkObjective.sum(rows(2), Sparks.LOGISTIC), 777);

    while (holdsPointOf(777)) {
      Thread.sleep(10);
    }
    var kept = spark.broadcast(new double[778]);
    assertThat(holdsPointOf(kept.value().length)).isTrue();
  }

  private static boolean holdsPointOf(int length) {
    var blocks = SparkEnv.get().blockManager();
    for (BlockId id :
        CollectionConverters.asJava(blocks.getMatchingBlockIds(BlockId::isBroadcast))) {
      if (!id.name().contains("piece")
          && blocks
              .memoryStore()
              .getValues(id)
              .exists(values -> values.next() instanceof double[] x && x.length == length)) {
        return true;
      }
    }
    return false;
  }

  @Test
  void aFailedJobReachesTheCallerWithItsCause() {
    Objective failing = SparkObjective.sum(rows(2), (row, x, gradient) -> row[99]);
    Object local = new Object();

    assertThatThrownBy(() -> SOLVER.solve(Problem.minimize(failing, new double[1])))
        .isInstanceOf(CompletionException.class)
        .hasMessageContaining("Index 99")
        .hasRootCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
    assertThatThrownBy(() -> SparkObjective.sum(rows(2), (row, x, gradient) -> local.hashCode()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("NotSerializable");
  }

  /** A task that runs until it is killed. */
  private static Objective endless() {
    STARTED.drainPermits();
    KILLED.drainPermits();
    return SparkObjective.sum(
        rows(1),
        (row, x, gradient) -> {
          STARTED.release();
          while (!TaskContext.get().isInterrupted()) {
            Thread.onSpinWait();
          }
          KILLED.release();
          return 0;
        });
  }

  /** Stays on the driver for some steps, and then hangs in a job. */
  private static Result solveUntil(Solver.Builder settings, Runnable stop) {
    Objective endless = endless();
    int[] calls = {0};
    Objective wrapped =
        (x, gradient) -> local(x, gradient) + (++calls[0] > 3 ? endless.evaluate(x, gradient) : 0);
    Thread stopper =
        new Thread(
            () -> {
              STARTED.acquireUninterruptibly();
              stop.run();
            });
    stopper.start();
    return settings.build().solve(Problem.minimize(wrapped, new double[Sparks.FEATURES]));
  }

  @Test
  void aCancelEndsTheRunningJobAndKeepsTheBestPoint() throws InterruptedException {
    AtomicReference<Progress> progress = new AtomicReference<>();

    Result result =
        solveUntil(Solver.builder().listener(progress::set), () -> progress.get().cancel());

    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(result.objective())
        .isLessThan(ROWS.size() * Math.log(2))
        .isCloseTo(local(result.x(), new double[12]), withinPercentage(1e-9));
    KILLED.acquire();
  }

  @Test
  void anInterruptEndsItAndStaysSet() throws InterruptedException {
    Result result = solveUntil(Solver.builder(), Thread.currentThread()::interrupt);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    KILLED.acquire();
  }

  @Test
  void theTimeLimitEndsEvenTheFirstJob() {
    Solver solver = Solver.builder().timeLimit(Duration.ofMillis(500)).build();

    Result result = solver.solve(Problem.minimize(endless(), new double[] {3}).l1(1));

    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.x()).containsExactly(3);
    assertThat(result.objective()).isNaN();
    assertThat(evaluated(SparkObjective.sum(rows(4), Sparks.LOGISTIC), 12)[0]).isPositive();
  }

  @Test
  void anInterruptOutsideASolveIsACancellation() {
    Objective sum = SparkObjective.sum(rows(2), Sparks.LOGISTIC);
    // Which of Spark's waits meets the interrupt is a matter of chance.
    for (int k = 0; k < 50; k++) {
      Thread.currentThread().interrupt();

      assertThatThrownBy(() -> evaluated(sum, 12)).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
