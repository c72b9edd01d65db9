package org.horizonsolver.internal.step;

import static org.horizonsolver.internal.step.Algebra.times;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * The matrix A = W J U, for diagonal row weights W and units U of the variables. A unit of zero
 * holds its variable still. The product is never formed; its owner writes W and U.
 */
public final class ScaledJacobian {
  public final Pattern pattern;
  public final double[] weights;
  public final double[] units;

  private final double[] rowWork;
  private final double[] columnWork;
  private double[] values = {};

  /** With weights and units of one. */
  public ScaledJacobian(Pattern pattern) {
    this.pattern = pattern;
    this.weights = new double[pattern.rowCount()];
    this.units = new double[pattern.columnCount()];
    this.rowWork = new double[weights.length];
    this.columnWork = new double[units.length];
    Arrays.fill(weights, 1);
    Arrays.fill(units, 1);
  }

  /** Takes the values of J, which are kept, not copied. */
  public void use(double[] jacobian) {
    values = jacobian;
  }

  public double[] values() {
    return values;
  }

  /** product = A v. */
  public void multiply(double[] v, double[] product) {
    times(units, v, columnWork);
    pattern.multiply(values, columnWork, product);
    times(weights, product, product);
  }

  /** product = A'u. */
  public void multiplyTransposed(double[] u, double[] product) {
    times(weights, u, rowWork);
    Arrays.fill(product, 0);
    pattern.addTransposed(1, values, rowWork, product);
    times(units, product, product);
  }

  /** product = U (J − earlier)' W u: how A'u has changed with the Jacobian. */
  public void changeTransposed(double[] earlier, double[] u, double[] product) {
    times(weights, u, rowWork);
    Arrays.fill(product, 0);
    pattern.addTransposed(1, values, rowWork, product);
    pattern.addTransposed(-1, earlier, rowWork, product);
    times(units, product, product);
  }

  /** product = W earlier U v: what A v was with an earlier Jacobian. */
  void multiply(double[] earlier, double[] v, double[] product) {
    double[] present = values;
    values = earlier;
    multiply(v, product);
    values = present;
  }

  /** Lists the variables that are not held, and returns their number. */
  int listFree(int[] free) {
    int count = 0;
    for (int j = 0; j < units.length; j++) {
      if (units[j] != 0) {
        free[count++] = j;
      }
    }
    return count;
  }

  /** Writes A by rows, with the first {@code count} of the listed columns only. */
  void expand(int[] columns, int count, double[] dense) {
    int n = units.length;
    double[] source = values;
    if (!pattern.isFull()) {
      pattern.expand(values, dense);
      source = dense;
    }
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      for (int k = 0, from = i * n, to = i * count; k < count; k++) {
        int j = columns[k];
        dense[to + k] = weight * source[from + j] * units[j];
      }
    }
  }

  /** Adds u v' to A, by changing the values of J, which must be full. */
  void addOuter(double[] u, double[] v) {
    int n = units.length;
    for (int j = 0; j < n; j++) {
      columnWork[j] = v[j] / units[j];
    }
    for (int i = 0; i < weights.length; i++) {
      Kernels.best().axpy(n, u[i] / weights[i], columnWork, 0, values, i * n);
    }
  }

  /** The lengths of the columns of W J. */
  public void columnNorms(double[] norms) {
    int n = units.length;
    Arrays.fill(norms, 0);
    for (int i = 0; pattern.isFull() && i < weights.length; i++) {
      double weight = weights[i];
      for (int j = 0, first = i * n; j < n; j++) {
        double entry = weight * values[first + j];
        norms[j] += entry * entry;
      }
    }
    for (int k = 0; !pattern.isFull() && k < values.length; k++) {
      double entry = weights[pattern.row(k)] * values[k];
      norms[pattern.column(k)] += entry * entry;
    }
    for (int j = 0; j < n; j++) {
      norms[j] = Math.sqrt(Math.min(norms[j], Double.MAX_VALUE));
    }
  }

  /** sums[i] = Σ |J[i, j] v[j]|: the size of each row's terms. */
  public void rowTerms(double[] v, double[] sums) {
    pattern.rowTerms(values, v, sums);
  }
}
