package org.horizonsolver.spark;

import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.horizonsolver.Problem;
import org.horizonsolver.internal.access.Access;
import org.horizonsolver.internal.evaluation.Loss;

/**
 * Nonlinear least squares with one residual for each distributed row. A job reduces each partition
 * to a small triangular factor, so the driver takes Gauss–Newton steps without seeing a row. The
 * result has the standard errors and statistics of all the rows.
 *
 * <pre>{@code
 * Problem fit = SparkLeastSquares.fit(rows, (row, p, slopes) -> {
 *   slopes[0] = Math.exp(-p[1] * row[0]);
 *   slopes[1] = -row[0] * p[0] * slopes[0];
 *   return p[0] * slopes[0] - row[1];
 * }, new double[] {1, 1});
 * double[] errors = solver.solve(fit).standardErrors().orElseThrow();
 * }</pre>
 *
 * <p>Jobs run, stop and fail as those of a {@link SparkObjective} do. The problem takes bounds,
 * constraints and an L1 penalty, but no weights or robust loss: divide a residual and its slopes by
 * its σ instead.
 */
public final class SparkLeastSquares {
  /** Each task then sends 16 MB, and a row costs 8 million operations. */
  private static final int MOST_PARAMETERS = 2000;

  private SparkLeastSquares() {}

  /**
   * One row's residual. It runs on the executors, in several threads at once.
   *
   * @param <T> the type of a row
   */
  @FunctionalInterface
  public interface Residual<T> extends Serializable {
    /**
     * Evaluates the residual.
     *
     * @param x the parameters, which must not be changed
     * @param slopes zeros on entry; receives the residual's derivatives
     * @return the residual, or NaN where it is undefined
     */
    double evaluate(T row, double[] x, double[] slopes);
  }

  /**
   * Returns the problem of minimising the sum of the squared residuals. It counts the rows, in one
   * job.
   *
   * @throws IllegalArgumentException if there are no rows or more than 2,000 parameters, or if the
   *     residual cannot be serialised
   */
  public static <T> Problem fit(JavaRDD<T> rows, Residual<T> residual, double[] start) {
    return fit(Rows.of(rows), residual, start);
  }

  /** The same over the rows of a data set. */
  public static <T> Problem fit(Dataset<T> rows, Residual<T> residual, double[] start) {
    return fit(Rows.of(rows), residual, start);
  }

  private static <T> Problem fit(Rows<T> rows, Residual<T> residual, double[] start) {
    int n = Objects.requireNonNull(start, "start").length;
    if (n > MOST_PARAMETERS) {
      throw new IllegalArgumentException(
          n
              + " parameters are past the limit of "
              + MOST_PARAMETERS
              + "; minimise a SparkObjective.sum of the squares");
    }
    Problem compressed = Problem.leastSquares(PartitionFactor.over(rows, residual, n), start);
    long count = rows.count();
    if (count == 0) {
      throw new IllegalArgumentException("there are no rows to fit");
    }
    return Access.get().standingFor(compressed, new Loss.Original(Loss.SQUARES, count));
  }
}
