package org.horizonsolver.spark;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.horizonsolver.Objective;

/**
 * Objectives that are sums over distributed rows. Each evaluation is one Spark job, so cache the
 * rows.
 *
 * <pre>{@code
 * Objective loss = SparkObjective.sum(rows, (row, x, gradient) -> {
 *   double error = x[0] + x[1] * row[0] - row[1];
 *   gradient[0] += 2 * error;
 *   gradient[1] += 2 * error * row[0];
 *   return error * error;
 * });
 * Result result = solver.solve(Problem.minimize(loss, new double[2]));
 * }</pre>
 *
 * <p>Partitions are added in a fixed order, so the same rows in the same partitions give the same
 * bits. A cancel, an interrupt or the solver's time limit cancels the running job. A job that fails
 * throws {@link java.util.concurrent.CompletionException}, with Spark's exception and the term's as
 * its causes. {@link IllegalArgumentException} refuses a term that cannot be serialised, and the
 * evaluation of a sum over no rows.
 */
public final class SparkObjective {
  private SparkObjective() {}

  /**
   * One row's part of a sum. It runs on the executors, in several threads at once.
   *
   * @param <T> the type of a row
   */
  @FunctionalInterface
  public interface Term<T> extends Serializable {
    /**
     * Evaluates the term.
     *
     * @param x the point, which must not be changed
     * @param gradient the sum so far: <b>add</b> the term's gradient to it
     * @return the term's value, or NaN where it is undefined
     */
    double add(T row, double[] x, double[] gradient);
  }

  /** Returns the sum of a term over some rows. */
  public static <T> Objective sum(JavaRDD<T> rows, Term<T> term) {
    return sumPartitions(rows, new PartitionSum.ByRows<>(term));
  }

  /** Returns the sum of a term over the rows of a data set. */
  public static <T> Objective sum(Dataset<T> rows, Term<T> term) {
    return sumPartitions(rows, new PartitionSum.ByRows<>(term));
  }

  /**
   * Returns the sum of a term that takes all the rows of a partition at once, and so can share work
   * among them. A partition may be empty.
   */
  public static <T> Objective sumPartitions(JavaRDD<T> rows, Term<Iterator<T>> term) {
    return PartitionSum.over(Rows.of(rows), term);
  }

  /** The same over the partitions of a data set. */
  public static <T> Objective sumPartitions(Dataset<T> rows, Term<Iterator<T>> term) {
    return PartitionSum.over(Rows.of(rows), term);
  }
}
