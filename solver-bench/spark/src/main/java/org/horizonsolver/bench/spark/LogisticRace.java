package org.horizonsolver.bench.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;

/**
 * Spark ML solves at its default tolerance, and Horizon until its loss is as low. Each begins with
 * the same cached table, and its time and jobs include making its own cached rows from that.
 */
final class LogisticRace {
  private static final int PARTITIONS = 4;
  private static final int REPEATS = 3;
  private static final double RIDGE = 1e-4;
  private static final double LASSO = 1e-3;

  private final JavaSparkContext spark;
  private final Dataset<Row> table;
  private final int featureCount;

  private record Lap(int jobs, double seconds) {}

  private LogisticRace(SparkSession session, int rows, int count, Instance.Source source) {
    this.spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.featureCount = count;
    StructType schema =
        new StructType().add("label", "double").add("features", SQLDataTypes.VectorType());
    this.table =
        session
            .createDataFrame(
                Instance.simulate(spark, rows, PARTITIONS, source).map(row -> row.toRow(count)),
                schema)
            .cache();
    table.count();
  }

  static Table run(SparkSession session) {
    Table results =
        new Table(
            "Data",
            "Penalty",
            "Spark ML's jobs",
            "Horizon's",
            "Ratio",
            "Spark ML's seconds",
            "Horizon's",
            "Ratio",
            "Jobs to its verdict",
            "Jobs, not standardised");
    new LogisticRace(session, 200_000, 100, Instance.dense(100, 3))
        .race("200,000 × 100 dense", results);
    new LogisticRace(session, 200_000, 20_000, Instance.words(20_000))
        .race("200,000 × 20,000 sparse", results);
    return results;
  }

  private void race(String name, Table results) {
    for (boolean isLasso : new boolean[] {false, true}) {
      LogisticRegression peer =
          new LogisticRegression()
              .setRegParam(isLasso ? LASSO : RIDGE)
              .setElasticNetParam(isLasso ? 1 : 0)
              .setMaxIter(1000);
      double target = lossOf(peer.fit(table), isLasso);
      Lap verdict = lap(() -> solve(isLasso, ElasticNet::standardised, Double.NEGATIVE_INFINITY));
      Lap raw = lap(() -> solve(isLasso, ElasticNet::raw, target));
      List<Lap> theirs = new ArrayList<>();
      List<Lap> ours = new ArrayList<>();
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        theirs.add(lap(() -> peer.fit(table)));
        ours.add(lap(() -> solve(isLasso, ElasticNet::standardised, target)));
      }
      int theirJobs = theirs.get(0).jobs;
      int ourJobs = ours.get(0).jobs;
      double theirTime = Figures.median(theirs.stream().mapToDouble(Lap::seconds));
      double ourTime = Figures.median(ours.stream().mapToDouble(Lap::seconds));
      results.add(
          name,
          isLasso ? "L1" : "Ridge",
          theirJobs,
          ourJobs,
          (double) ourJobs / theirJobs,
          theirTime,
          ourTime,
          ourTime / theirTime,
          verdict.jobs,
          raw.jobs);
    }
    table.unpersist();
  }

  private double lossOf(LogisticRegressionModel model, boolean isLasso) {
    double[] x = Arrays.copyOf(model.coefficients().toArray(), featureCount + 1);
    x[featureCount] = model.intercept();
    return net(table.javaRDD().map(Instance::of), isLasso).value(x);
  }

  private ElasticNet net(JavaRDD<Instance> rows, boolean isLasso) {
    return new ElasticNet(rows, featureCount, isLasso ? 0 : RIDGE, isLasso ? LASSO : 0);
  }

  /** A solve that converges above the target has lost, so its tolerance is then none. */
  private void solve(boolean isLasso, Function<ElasticNet, Problem> form, double target) {
    JavaRDD<Instance> rows = table.javaRDD().map(Instance::of).cache();
    Solver.Builder settings =
        Solver.builder()
            .listener(
                progress -> {
                  if (progress.objective() <= target) {
                    progress.cancel();
                  }
                });
    Result result =
        (Double.isFinite(target) ? settings.tolerance(0) : settings)
            .build()
            .solve(form.apply(net(rows, isLasso)));
    rows.unpersist();
    if (Double.isFinite(target)
        ? result.objective() > target
        : result.status() != Status.CONVERGED) {
      throw new IllegalStateException("Horizon did not reach " + target + ": " + result);
    }
  }

  /** Spark numbers its jobs in order, so two empty ones count those between them. */
  private Lap lap(Runnable work) {
    int before = nextJob();
    long began = System.nanoTime();
    work.run();
    double seconds = (System.nanoTime() - began) / 1e9;
    return new Lap(nextJob() - before - 1, seconds);
  }

  private int nextJob() {
    return spark.emptyRDD().collectAsync().jobIds().get(0);
  }
}
