package org.horizonsolver.internal.kernel;

/**
 * A few long columns V, each of length about 1, and the sweeps over them. A small matrix is an
 * array of its columns. A sweep that names a slot or a count reads the columns before it.
 */
public interface Columns {
  /** Returns room for columns of so many rows, in single or double precision. */
  static Columns of(int rows, int capacity, boolean single, Workers workers) {
    return single ? new FloatColumns(rows, capacity, workers) : new DoubleColumns(rows, capacity);
  }

  /** Returns the relative error of a stored entry. */
  double precision();

  /**
   * Stores a vector, scaled to length 1, and sets {@code products} to V' times the new column.
   *
   * @return the vector's length; if that is zero, the column and the products are undefined
   */
  double load(int slot, double[] vector, double[] products);

  /** As {@link #load}, for the vector that is the slot's column less V times the weights. */
  double subtract(int slot, double[] weights, double[] products);

  /** Sets {@code target} to {@code origin} plus V times the weights. They are different arrays. */
  void combine(int count, double[] weights, double[] origin, double[] target);

  /** Replaces V by VM, of so many columns, and sets the upper triangle of {@code gram} to V'V. */
  void transform(int count, double[][] matrix, int kept, double[][] gram);

  /** Becomes a copy of the first of other columns as long; false if their precision differs. */
  boolean copyOf(Columns other, int count);

  /** Forgets all columns. */
  void clear();

  /** Copies a row of V. */
  void readRow(int row, int count, double[] entries);

  /** Sets a row of V to zero. */
  void clearRow(int row, int count);
}
