package org.horizonsolver.internal.kernel;

import java.util.Arrays;

/** Columns in double precision, in one array that grows with their number. */
final class DoubleColumns implements Columns {
  private static final Kernels KERNELS = Kernels.best();
  private static final int FIRST_CAPACITY = 8;

  /** A transformation works on so many rows at a time, which stay in the cache. */
  private static final int BLOCK = 256;

  private final int rows;
  private final int capacity;
  private double[] entries;
  private double[] block = {};

  /** Makes room for at most {@code capacity} columns. */
  DoubleColumns(int rows, int capacity) {
    this.rows = rows;
    this.capacity = capacity;
    this.entries = new double[Math.multiplyExact(rows, Math.min(capacity, FIRST_CAPACITY))];
  }

  @Override
  public double precision() {
    return Math.ulp(1.0);
  }

  @Override
  public double load(int slot, double[] vector, double[] products) {
    if (entries.length < (slot + 1L) * rows) {
      entries = Arrays.copyOf(entries, Math.multiplyExact(rows, Math.min(capacity, 3 * slot)));
    }
    System.arraycopy(vector, 0, entries, slot * rows, rows);
    return normalise(slot, products);
  }

  @Override
  public double subtract(int slot, double[] weights, double[] products) {
    KERNELS.gemv(rows, slot, -1, entries, 0, rows, weights, 0, entries, slot * rows);
    return normalise(slot, products);
  }

  private double normalise(int slot, double[] products) {
    double length = KERNELS.norm(rows, entries, slot * rows);
    if (!(length >= Double.MIN_NORMAL)) {
      return 0;
    }
    KERNELS.scale(rows, 1 / length, entries, slot * rows);
    KERNELS.gemvTransposed(rows, slot, entries, 0, rows, entries, slot * rows, products, 0);
    return length;
  }

  @Override
  public void combine(int count, double[] weights, double[] origin, double[] target) {
    // The step is summed first, so that the origin is rounded once.
    Arrays.fill(target, 0, rows, 0);
    KERNELS.gemv(rows, count, 1, entries, 0, rows, weights, 0, target, 0);
    KERNELS.axpy(rows, 1, origin, 0, target, 0);
  }

  @Override
  public void transform(int count, double[][] matrix, int kept, double[][] gram) {
    if (block.length < Math.min(rows, BLOCK) * count) {
      block = new double[Math.min(rows, BLOCK) * count];
    }
    for (int first = 0; first < rows; first += BLOCK) {
      int height = Math.min(BLOCK, rows - first);
      Arrays.fill(block, 0, height * kept, 0);
      for (int j = 0; j < kept; j++) {
        KERNELS.gemv(height, count, 1, entries, first, rows, matrix[j], 0, block, j * height);
      }
      for (int j = 0; j < kept; j++) {
        System.arraycopy(block, j * height, entries, j * rows + first, height);
      }
    }
    for (int j = 0; j < kept; j++) {
      KERNELS.gemvTransposed(rows, j + 1, entries, 0, rows, entries, j * rows, gram[j], 0);
    }
  }

  @Override
  public boolean copyOf(Columns other, int count) {
    if (!(other instanceof DoubleColumns given)) {
      return false;
    }
    entries = entries.length < count * rows ? new double[given.entries.length] : entries;
    System.arraycopy(given.entries, 0, entries, 0, count * rows);
    return true;
  }

  @Override
  public void clear() {}

  @Override
  public void readRow(int row, int count, double[] values) {
    for (int j = 0; j < count; j++) {
      values[j] = entries[j * rows + row];
    }
  }

  @Override
  public void clearRow(int row, int count) {
    for (int j = 0; j < count; j++) {
      entries[j * rows + row] = 0;
    }
  }
}
