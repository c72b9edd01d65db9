package org.horizonsolver.internal.linalg.sparse;

/**
 * A thin unit triangle L as a plain list of its entries, for many solves. The columns are sorted by
 * their depth in the elimination, so that neighbouring entries need not wait for one another, and a
 * solve is one loop without a branch.
 */
final class LevelledTriangle {
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  /** Takes the first entries of lists that are in the order of their columns' elimination. */
  LevelledTriangle(int order, int count, int[] entryRows, int[] entryColumns, double[] entries) {
    int[] levels = new int[order];
    int[] starts = new int[order + 1];
    for (int k = 0; k < count; k++) {
      levels[entryRows[k]] = Math.max(levels[entryRows[k]], levels[entryColumns[k]] + 1);
      starts[levels[entryColumns[k]] + 1]++;
    }
    for (int level = 0; level < order; level++) {
      starts[level + 1] += starts[level];
    }
    this.rows = new int[count];
    this.columns = new int[count];
    this.values = new double[count];
    for (int k = 0; k < count; k++) {
      int place = starts[levels[entryColumns[k]]]++;
      rows[place] = entryRows[k];
      columns[place] = entryColumns[k];
      values[place] = entries[k];
    }
  }

  void solve(double[] x) {
    for (int k = 0; k < values.length; k++) {
      x[rows[k]] -= values[k] * x[columns[k]];
    }
  }

  void solveTransposed(double[] x) {
    for (int k = values.length - 1; k >= 0; k--) {
      x[columns[k]] -= values[k] * x[rows[k]];
    }
  }
}
