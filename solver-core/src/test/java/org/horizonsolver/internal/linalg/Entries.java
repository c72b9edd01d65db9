package org.horizonsolver.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.sparse.SymmetricSystem;

/** A symmetric test matrix, as the list of entries that a caller would pass. */
final class Entries {
  private record Entry(int row, int column, double value) {}

  final int order;
  private final List<Entry> list = new ArrayList<>();

  Entries(int order) {
    this.order = order;
  }

  /** The five-point Laplacian on a square grid, less a multiple of the identity. */
  static Entries grid(int side, double shift) {
    Entries matrix = new Entries(side * side);
    for (int i = 0; i < side * side; i++) {
      matrix.add(i, i, 4 - shift);
      if (i % side > 0) {
        matrix.add(i, i - 1, -1);
      }
      if (i >= side) {
        matrix.add(i - side, i, -1);
      }
    }
    return matrix;
  }

  /**
   * [Σ J'; J 0] with Σ positive, over so many decades each way. J has full rank but for its last
   * rows, which each combine two others. So there are m − dependent negative eigenvalues.
   */
  static Entries saddle(int n, int m, int dependent, int decades, Random random) {
    Entries matrix = new Entries(n + m);
    for (int j = 0; j < n; j++) {
      matrix.add(j, j, Math.pow(10, decades * (2 * random.nextDouble() - 1)));
    }
    double[][] jacobian = new double[m][n];
    int rank = m - dependent;
    for (int i = 0; i < rank; i++) {
      jacobian[i][i] = 4;
      for (int k = 0; k < 3; k++) {
        jacobian[i][random.nextInt(n)] += 2 * random.nextDouble() - 1;
      }
    }
    for (int i = rank; i < m; i++) {
      double[] one = jacobian[random.nextInt(rank)];
      double[] other = jacobian[random.nextInt(rank)];
      for (int j = 0; j < n; j++) {
        jacobian[i][j] = 0.7 * one[j] + 1.1 * other[j];
      }
    }
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        if (jacobian[i][j] != 0) {
          matrix.add(n + i, j, jacobian[i][j]);
        }
      }
    }
    return matrix;
  }

  /** Gaussian entries in random places, with about half of the diagonal left out. */
  static Entries random(int order, int perRow, Random random) {
    Entries matrix = new Entries(order);
    for (int i = 0; i < order; i++) {
      if (random.nextBoolean()) {
        matrix.add(i, i, random.nextGaussian());
      }
      matrix.add(i, (i + 1) % order, random.nextGaussian());
      for (int k = 0; k < perRow; k++) {
        matrix.add(i, random.nextInt(order), random.nextGaussian());
      }
    }
    return matrix;
  }

  Entries add(int row, int column, double value) {
    list.add(new Entry(row, column, value));
    return this;
  }

  double[] values() {
    return list.stream().mapToDouble(Entry::value).toArray();
  }

  SymmetricSystem analysed(Context context) {
    int[] rows = list.stream().mapToInt(Entry::row).toArray();
    int[] columns = list.stream().mapToInt(Entry::column).toArray();
    return SymmetricSystem.of(order, rows, columns, context);
  }

  SymmetricSystem factored() {
    SymmetricSystem system = analysed(Context.serial());
    system.factor(values());
    return system;
  }

  double[] times(double[] x) {
    double[] product = new double[order];
    for (Entry entry : list) {
      product[entry.row] += entry.value * x[entry.column];
      if (entry.row != entry.column) {
        product[entry.column] += entry.value * x[entry.row];
      }
    }
    return product;
  }

  /** Returns the lower triangle, column-major. */
  double[] dense() {
    double[] a = new double[order * order];
    for (Entry entry : list) {
      a[Math.max(entry.row, entry.column) + order * Math.min(entry.row, entry.column)] +=
          entry.value;
    }
    return a;
  }
}
