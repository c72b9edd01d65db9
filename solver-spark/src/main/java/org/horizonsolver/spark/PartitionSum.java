package org.horizonsolver.spark;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.horizonsolver.Objective;
import org.horizonsolver.spark.SparkObjective.Term;

/** A term's gradient, followed by its value and the number of partitions that have rows. */
record PartitionSum<T>(Term<Iterator<T>> term) implements Reduction<T> {
  /**
   * A term of one row, over a partition. The values are summed with Neumaier's compensation: the
   * last steps of a solve gain less than plain addition would lose over millions of rows.
   */
  record ByRows<T>(Term<T> term) implements Term<Iterator<T>> {
    ByRows {
      Objects.requireNonNull(term, "term");
    }

    @Override
    public double add(Iterator<T> rows, double[] x, double[] gradient) {
      double sum = 0;
      double lost = 0;
      while (rows.hasNext()) {
        double value = term.add(rows.next(), x, gradient);
        double next = sum + value;
        lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
        sum = next;
      }
      return Double.isFinite(sum) ? sum + lost : sum;
    }
  }

  static <T> Objective over(Rows<T> rows, Term<Iterator<T>> term) {
    PartitionSum<T> sum = new PartitionSum<>(Jobs.sendable(term, "term"));
    return (x, gradient) -> {
      double[] total = Tree.reduce(rows.rdd(), sum, x);
      if (total[x.length + 1] == 0) {
        throw new IllegalArgumentException("there are no rows to sum");
      }
      System.arraycopy(total, 0, gradient, 0, x.length);
      return total[x.length];
    };
  }

  @Override
  public int length(int variableCount) {
    return variableCount + 2;
  }

  @Override
  public double[] ofPartition(Iterator<T> rows, double[] x) {
    double[] gradient = new double[x.length];
    boolean hasRows = rows.hasNext();
    double value = term.add(rows, x, gradient);
    double[] all = Arrays.copyOf(gradient, length(x.length));
    all[x.length] = value;
    all[x.length + 1] = hasRows ? 1 : 0;
    return all;
  }

  @Override
  public double[] merge(Iterator<double[]> parts, int variableCount) {
    double[] total = new double[length(variableCount)];
    while (parts.hasNext()) {
      double[] part = parts.next();
      for (int j = 0; j < total.length; j++) {
        total[j] += part[j];
      }
    }
    return total;
  }
}
