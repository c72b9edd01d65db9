package org.horizonsolver.internal.linalg.sparse;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Blocks;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.linalg.Projector;

/**
 * Projects by the normal equations, v − A'(AA')⁻¹Av, on one sparse factorisation. That squares the
 * condition number, so a trial projection shows how often each must be repeated.
 */
public final class SparseProjector implements Projector {
  /** A projection is repeated until this share of the rows' part is left, at most so often. */
  private static final double ACCURACY = 1e-9;

  private static final int MOST_PASSES = 4;

  private final Pattern pattern;

  /** A by rows, each scaled to length 1. */
  private final int[] start;

  private final int[] columns;
  private final int[] places;
  private final double[] entries;
  private final double[] scales;

  /** The lower triangle of AA', by rows, and A's entries by columns. */
  private final int[] normalStart;

  private final int[] normalColumns;
  private final double[] normal;
  private final int[] columnStart;
  private final int[] columnEntries;
  private final int[] rowOf;
  private final SymmetricSystem system;
  private final double[] rowWork;
  private final double[] work;
  private int passes;

  public SparseProjector(Pattern pattern, Context context) {
    int m = pattern.rowCount();
    this.pattern = pattern;
    this.start = new int[m + 1];
    this.places = sort(pattern.rows(), start);
    this.columns = new int[pattern.size()];
    this.rowOf = new int[columns.length];
    for (int k = 0; k < columns.length; k++) {
      columns[places[k]] = pattern.column(k);
      rowOf[places[k]] = pattern.row(k);
    }
    this.columnStart = new int[pattern.columnCount() + 1];
    int[] placeInColumn = sort(columns, columnStart);
    this.columnEntries = new int[columns.length];
    for (int s = 0; s < columns.length; s++) {
      columnEntries[placeInColumn[s]] = s;
    }
    this.entries = new double[columns.length];
    this.scales = new double[m];
    this.normalStart = new int[m + 1];
    this.normalColumns = findNormalPattern();
    this.normal = new double[normalColumns.length];
    int[] normalRows = new int[normal.length];
    for (int i = 0; i < m; i++) {
      Arrays.fill(normalRows, normalStart[i], normalStart[i + 1], i);
    }
    this.system = SymmetricSystem.of(m, normalRows, normalColumns, context);
    this.rowWork = new double[m];
    this.work = new double[pattern.columnCount()];
  }

  /** Whether AA' has few entries beside A's: a column in many rows would fill it. */
  public static boolean suits(Pattern pattern) {
    int[] counts = new int[pattern.columnCount()];
    long products = 0;
    for (int k = 0; k < pattern.size(); k++) {
      products += ++counts[pattern.column(k)];
    }
    return products <= 100L * pattern.size();
  }

  /** Returns each item's place in the order of the keys, and writes where each key begins. */
  private static int[] sort(int[] keys, int[] starts) {
    for (int key : keys) {
      starts[key]++;
    }
    for (int key = 1; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    int[] places = new int[keys.length];
    for (int k = keys.length - 1; k >= 0; k--) {
      places[k] = --starts[keys[k]];
    }
    return places;
  }

  private int[] findNormalPattern() {
    int[] found = new int[columns.length];
    int[] seenBy = new int[scales.length];
    int size = 0;
    for (int i = 0; i < scales.length; i++) {
      for (int s = start[i]; s < start[i + 1]; s++) {
        for (int t = columnStart[columns[s]]; t < columnStart[columns[s] + 1]; t++) {
          int other = rowOf[columnEntries[t]];
          if (other <= i && seenBy[other] != i + 1) {
            seenBy[other] = i + 1;
            found = Blocks.grown(found, size + 1);
            found[size++] = other;
          }
        }
      }
      normalStart[i + 1] = size;
    }
    return Arrays.copyOf(found, size);
  }

  @Override
  public boolean factor(double[] values) {
    for (int k = 0; k < places.length; k++) {
      entries[places[k]] = values[k];
    }
    Arrays.fill(rowWork, 0);
    for (int i = 0; i < scales.length; i++) {
      int count = start[i + 1] - start[i];
      scales[i] = Blocks.unitScale(Kernels.best().norm(count, entries, start[i]));
      Kernels.best().scale(count, scales[i], entries, start[i]);
      formNormalRow(i);
    }
    system.reset();
    system.factor(normal);
    system.prepareForManySolves();
    return countsPasses();
  }

  private void formNormalRow(int i) {
    for (int s = start[i]; s < start[i + 1]; s++) {
      for (int t = columnStart[columns[s]];
          t < columnStart[columns[s] + 1] && rowOf[columnEntries[t]] <= i;
          t++) {
        rowWork[rowOf[columnEntries[t]]] += entries[s] * entries[columnEntries[t]];
      }
    }
    for (int s = normalStart[i]; s < normalStart[i + 1]; s++) {
      normal[s] = rowWork[normalColumns[s]];
      rowWork[normalColumns[s]] = 0;
    }
  }

  /** Each pass takes off what the last left of the rows' part, so that shows the last's error. */
  private boolean countsPasses() {
    for (int j = 0; j < work.length; j++) {
      work[j] = j * 0x9E3779B9 * 0x1p-31; // spread evenly, and like no row
    }
    double length = Kernels.best().norm(work.length, work, 0);
    double[] residual = new double[rowWork.length];
    projectOnce(work);
    for (passes = 1; passes <= MOST_PASSES; passes++) {
      multiply(work);
      System.arraycopy(rowWork, 0, residual, 0, residual.length);
      double left = Kernels.best().norm(residual.length, residual, 0);
      system.solve(rowWork);
      double squares = Kernels.best().dot(residual.length, residual, 0, rowWork, 0);
      if (Math.max(left, Math.sqrt(Math.abs(squares))) <= ACCURACY * length) {
        return true;
      }
      subtractRows(work);
    }
    passes = 1;
    return false;
  }

  @Override
  public int rank() {
    return pattern.rowCount() - system.zeroPivots();
  }

  @Override
  public void project(double[] v) {
    for (int pass = 0; pass < passes; pass++) {
      projectOnce(v);
    }
  }

  private void projectOnce(double[] v) {
    multiply(v);
    system.solve(rowWork);
    subtractRows(v);
  }

  @Override
  public void leastSquares(double[] v, double[] y) {
    System.arraycopy(v, 0, work, 0, work.length);
    Arrays.fill(y, 0);
    for (int pass = 0; pass <= passes; pass++) {
      projectOnce(work);
      for (int i = 0; i < y.length; i++) {
        y[i] += scales[i] * rowWork[i];
      }
    }
  }

  @Override
  public void minimumNorm(double[] b, double[] x) {
    Arrays.fill(x, 0);
    Arrays.fill(rowWork, 0);
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        multiply(x);
      }
      for (int i = 0; i < b.length; i++) {
        rowWork[i] -= scales[i] * b[i];
      }
      system.solve(rowWork);
      subtractRows(x);
    }
  }

  /** Sets the rows' work array to Av. */
  private void multiply(double[] v) {
    for (int i = 0, s = 0; i < rowWork.length; i++) {
      double sum = 0;
      int end = start[i + 1];
      for (; s < end - 3; s += 4) {
        sum +=
            (entries[s] * v[columns[s]] + entries[s + 1] * v[columns[s + 1]])
                + (entries[s + 2] * v[columns[s + 2]] + entries[s + 3] * v[columns[s + 3]]);
      }
      for (; s != end; s++) {
        sum += entries[s] * v[columns[s]];
      }
      rowWork[i] = sum;
    }
  }

  /** Takes A' times the rows' work array off v. */
  private void subtractRows(double[] v) {
    for (int s = 0; s < entries.length; s++) {
      v[columns[s]] -= entries[s] * rowWork[rowOf[s]];
    }
  }
}
