package org.horizonsolver.bench.spark;

import java.util.LongSummaryStatistics;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.bench.l1.Heap;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;

/**
 * The same lasso on ten times the rows, in partitions of one size. The executors are other
 * processes.
 */
final class RowScaling {
  private static final int FEATURES = 10;
  private static final int ROWS_IN_A_PARTITION = 250_000;

  /** The small case runs again, since the JVMs warm up and Spark's own records grow meanwhile. */
  private static final int[] PARTITIONS = {2, 20, 2};

  private static final int REPEATS = 3;

  private RowScaling() {}

  static Table run(SparkSession session) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    Table table = new Table("Rows", "Evaluations", "Seconds", "Driver's live heap, MB");
    for (int partitions : PARTITIONS) {
      JavaRDD<Instance> rows =
          Instance.simulate(
                  spark, partitions * ROWS_IN_A_PARTITION, partitions, Instance.dense(FEATURES, 0))
              .cache();
      Problem problem = new ElasticNet(rows, FEATURES, 0, 1e-3).standardised();
      LongSummaryStatistics heap = new LongSummaryStatistics();
      Result result =
          Solver.builder().listener(progress -> heap.accept(Heap.live())).build().solve(problem);
      double seconds =
          Figures.median(
              DoubleStream.generate(
                      () -> Solver.builder().build().solve(problem).time().toNanos() / 1e9)
                  .limit(REPEATS));
      table.add(
          rows.count(),
          result.evaluations() + ", " + result.status(),
          seconds,
          heap.getMax() / 1e6);
      rows.unpersist();
    }
    return table;
  }
}
