package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.kernel.TallMatrices;

/**
 * Where the values of a matrix stand: either every position, by rows, or listed positions in any
 * order, where values at a repeated position add up.
 */
public final class Pattern {
  private static final Kernels KERNELS = Kernels.best();
  private static final int[] NO_INDICES = {};
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final int rowCount;
  private final int columnCount;
  private final boolean full;
  private final int[] rows;
  private final int[] columns;

  /** Listed positions; the arrays are kept, not copied. */
  public Pattern(int rowCount, int columnCount, int[] rows, int[] columns) {
    this(rowCount, columnCount, false, rows, columns);
  }

  private Pattern(int rowCount, int columnCount, boolean full, int[] rows, int[] columns) {
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.full = full;
    this.rows = rows;
    this.columns = columns;
  }

  /** Every position, by rows. */
  public static Pattern full(int rowCount, int columnCount) {
    if ((long) rowCount * columnCount > LARGEST_ARRAY) {
      throw new IllegalArgumentException(
          "a dense " + rowCount + " by " + columnCount + " matrix is too large; give a Sparsity");
    }
    return new Pattern(rowCount, columnCount, true, NO_INDICES, NO_INDICES);
  }

  /** The parts one below another, with their values one after another. */
  public static Pattern stacked(List<Pattern> parts, int columnCount) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int rowCount = 0;
    int size = 0;
    boolean full = true;
    for (Pattern part : parts) {
      rowCount += part.rowCount;
      size = Math.addExact(size, part.size());
      full &= part.full;
    }
    if (full) {
      return full(rowCount, columnCount);
    }
    int[] rows = new int[size];
    int[] columns = new int[size];
    int firstRow = 0;
    int next = 0;
    for (Pattern part : parts) {
      for (int k = 0; k < part.size(); k++, next++) {
        rows[next] = firstRow + part.row(k);
        columns[next] = part.column(k);
      }
      firstRow += part.rowCount;
    }
    return new Pattern(rowCount, columnCount, rows, columns);
  }

  public int rowCount() {
    return rowCount;
  }

  public int columnCount() {
    return columnCount;
  }

  public boolean isFull() {
    return full;
  }

  /** Whether the matrix is full, with few columns and more rows. */
  public boolean isTall() {
    return full && columnCount <= TallMatrices.MOST_COLUMNS && rowCount > columnCount;
  }

  /** The number of values. */
  public int size() {
    return full ? rowCount * columnCount : rows.length;
  }

  public int row(int entry) {
    return full ? entry / columnCount : rows[entry];
  }

  public int column(int entry) {
    return full ? entry % columnCount : columns[entry];
  }

  /** Each value's row. The array must not be changed. */
  public int[] rows() {
    return full ? IntStream.range(0, size()).map(this::row).toArray() : rows;
  }

  /** Each value's column. The array must not be changed. */
  public int[] columns() {
    return full ? IntStream.range(0, size()).map(this::column).toArray() : columns;
  }

  /** The indices of the values that pass a test, in order. */
  public int[] entriesWhere(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).toArray();
  }

  /** For each column, the indices of its values, in order. */
  public int[][] entriesByColumn() {
    int[] sizes = new int[columnCount];
    for (int k = 0; k < size(); k++) {
      sizes[column(k)]++;
    }
    int[][] entries = new int[columnCount][];
    Arrays.setAll(entries, j -> new int[sizes[j]]);
    for (int k = size() - 1; k >= 0; k--) {
      entries[column(k)][--sizes[column(k)]] = k;
    }
    return entries;
  }

  /** product = A x. */
  public void multiply(double[] values, double[] x, double[] product) {
    if (full) {
      KERNELS.gemvTransposed(columnCount, rowCount, values, 0, columnCount, x, 0, product, 0);
      return;
    }
    Arrays.fill(product, 0, rowCount, 0);
    for (int k = 0; k < rows.length; k++) {
      product[rows[k]] += values[k] * x[columns[k]];
    }
  }

  /** sum += factor A'y. */
  public void addTransposed(double factor, double[] values, double[] y, double[] sum) {
    if (isTall()) {
      TallMatrices.addTransposed(rowCount, columnCount, factor, values, y, sum);
      return;
    } else if (full) {
      KERNELS.gemv(columnCount, rowCount, factor, values, 0, columnCount, y, 0, sum, 0);
      return;
    }
    for (int k = 0; k < rows.length; k++) {
      sum[columns[k]] += factor * y[rows[k]] * values[k];
    }
  }

  /** product = A x, for the symmetric A of which this is one triangle. */
  public void multiplySymmetric(double[] values, double[] x, double[] product) {
    multiply(values, x, product);
    for (int k = 0; k < values.length; k++) {
      product[column(k)] += row(k) == column(k) ? 0 : values[k] * x[row(k)];
    }
  }

  /** sums[i] = Σ |A[i, j] v[j]|: the size of each row's terms. */
  public void rowTerms(double[] values, double[] v, double[] sums) {
    Arrays.fill(sums, 0);
    for (int i = 0; full && i < rowCount; i++) {
      double sum = 0;
      for (int j = 0, first = i * columnCount; j < columnCount; j++) {
        sum += Math.abs(values[first + j] * v[j]);
      }
      sums[i] = sum;
    }
    for (int k = 0; k < rows.length; k++) {
      sums[rows[k]] += Math.abs(values[k] * v[columns[k]]);
    }
  }

  /** Writes the whole matrix by rows, which is its transpose by columns. */
  public void expand(double[] values, double[] dense) {
    if (full) {
      System.arraycopy(values, 0, dense, 0, size());
      return;
    }
    Arrays.fill(dense, 0, rowCount * columnCount, 0);
    for (int k = 0; k < rows.length; k++) {
      dense[rows[k] * columnCount + columns[k]] += values[k];
    }
  }
}
