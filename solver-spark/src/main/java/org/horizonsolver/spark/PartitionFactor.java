package org.horizonsolver.spark;

import java.util.Iterator;
import org.horizonsolver.VectorFunction;
import org.horizonsolver.internal.linalg.RowTriangle;
import org.horizonsolver.spark.SparkLeastSquares.Residual;

/** The packed triangular factor of the rows [J r]. */
record PartitionFactor<T>(Residual<T> residual) implements Reduction<T> {
  /** So many rows are taken in at once, and stay in the cache meanwhile. */
  private static final int BLOCK = 256;

  /** The rows of the whole factor, as residuals in so many variables. */
  static <T> VectorFunction over(Rows<T> rows, Residual<T> residual, int variableCount) {
    PartitionFactor<T> factor = new PartitionFactor<>(Jobs.sendable(residual, "residual"));
    return VectorFunction.of(
        variableCount + 1,
        (x, residuals, jacobian) -> {
          RowTriangle triangle = new RowTriangle(variableCount + 1);
          triangle.addPacked(Tree.reduce(rows.rdd(), factor, x));
          triangle.write(residuals, jacobian);
        });
  }

  @Override
  public int length(int variableCount) {
    return (variableCount + 1) * (variableCount + 2) / 2;
  }

  @Override
  public double[] ofPartition(Iterator<T> rows, double[] x) {
    int n = x.length;
    RowTriangle triangle = new RowTriangle(n + 1);
    double[][] block = new double[n + 1][BLOCK];
    double[] slopes = new double[n];
    while (rows.hasNext()) {
      for (int i = 0; i < BLOCK; i++) {
        block[n][i] = rows.hasNext() ? residual.evaluate(rows.next(), x, slopes) : 0;
        for (int j = 0; j < n; j++) {
          block[j][i] = slopes[j];
          slopes[j] = 0;
        }
      }
      triangle.add(block);
    }
    return triangle.packed();
  }

  @Override
  public double[] merge(Iterator<double[]> parts, int variableCount) {
    RowTriangle triangle = new RowTriangle(variableCount + 1);
    parts.forEachRemaining(triangle::addPacked);
    return triangle.packed();
  }
}
