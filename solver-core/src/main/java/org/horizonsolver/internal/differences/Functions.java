package org.horizonsolver.internal.differences;

/** Functions of which only values are asked, as one vector: the goal's rows, then constraints. */
public interface Functions {
  /** Evaluates on one thread. */
  @FunctionalInterface
  interface Sampler {
    /** Fills all values, and returns whether they are finite. */
    boolean evaluate(double[] x, double[] values);
  }

  /** Takes a number for each row of a column, from an array over all rows. */
  @FunctionalInterface
  interface Columns {
    void set(int j, double[] byRow);
  }

  int count();

  int goalCount();

  /** The rows that depend on variable j. */
  int[] rowsOf(int j);

  /** The variables, in groups that share no row. */
  int[][] groups();

  Sampler newSampler();
}
