package org.horizonsolver.internal.curvature;

import static org.horizonsolver.internal.curvature.Coordinates.add;
import static org.horizonsolver.internal.curvature.Coordinates.copy;
import static org.horizonsolver.internal.curvature.Coordinates.dot;
import static org.horizonsolver.internal.curvature.Coordinates.scale;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Columns;

/**
 * An orthonormal basis Z = VU of long vectors. V holds the vectors much as they came, and the small
 * matrix U makes them orthonormal, so that a new vector costs one sweep and a step another.
 */
final class Basis {
  /**
   * Z'Z − I is about the columns' precision times the squared length of U's columns. A vector that
   * would pass this limit is orthogonalised in V itself, at the cost of one more sweep.
   */
  private static final double MOST_GROWTH = 1e3;

  /** A remainder counts if it is so many times the rounding in it. */
  private static final double CLEAR_OF_ROUNDING = 1e3;

  /** Below this share of a vector, a remainder is not worth a column in any precision. */
  private static final double LEAST_REMAINDER = 1e-10;

  private final Columns columns;
  private final int dimension;
  private final double leastRemainder;
  private final double[] products;
  private final double[] weights;
  private final double[] correction;
  private final Square mixing;
  private final Square spare;
  private int stored;
  private int size;

  /** The capacity counts the column that a vector takes while it is being absorbed. */
  Basis(Columns columns, int dimension, int capacity) {
    this.columns = columns;
    this.dimension = dimension;
    this.leastRemainder = Math.max(LEAST_REMAINDER, CLEAR_OF_ROUNDING * columns.precision());
    this.products = new double[capacity];
    this.weights = new double[capacity];
    this.correction = new double[capacity];
    this.mixing = new Square(capacity);
    this.spare = new Square(capacity);
  }

  int size() {
    return size;
  }

  /** How many columns V has. */
  int stored() {
    return stored;
  }

  void clear() {
    columns.clear();
    stored = 0;
    size = 0;
  }

  Columns columns() {
    return columns;
  }

  /** Takes the matrix U of another basis, whose columns V are this one's or a copy of them. */
  void copyMixing(Basis other) {
    stored = other.stored;
    size = other.size;
    for (int j = 0; j < size; j++) {
      copy(stored, other.mixing.columns(size)[j], mixing.columns(size)[j]);
    }
  }

  /** Replaces Z by Z(I − 2ww'), for a unit vector w. */
  void reflect(double[] w) {
    toWeights(w, weights);
    double[][] u = mixing.columns(size);
    for (int j = 0; j < size; j++) {
      add(stored, -2 * w[j], weights, u[j]);
    }
  }

  void scaleLast(double multiple) {
    double[] last = mixing.columns(size)[size - 1];
    scale(stored, multiple, last, last);
  }

  void dropLast() {
    size--;
  }

  /** Makes V orthonormal again, if it has idle columns or U has grown. Z stays as it is. */
  void tidy() {
    double[][] u = mixing.columns(size);
    boolean due = stored > size;
    for (int j = 0; j < size; j++) {
      due |= dot(stored, u[j], u[j]) > 2 * MOST_GROWTH;
      copy(stored, u[j], spare.columns(size)[j]);
    }
    if (due) {
      replaceColumns(size);
    }
  }

  /** Extends the basis to hold a vector, unless it nearly does, and gives its coordinates. */
  void absorb(double[] vector, double[] coordinates) {
    double length = columns.load(stored, vector, products);
    if (length == 0) {
      Arrays.fill(coordinates, 0, size, 0);
      return;
    }
    toCoordinates(products, coordinates);
    if (size < dimension) {
      toWeights(coordinates, weights);
      double squaredRemainder = 1 - dot(size, coordinates, coordinates);
      if (squaredRemainder * MOST_GROWTH >= 1 + dot(stored, weights, weights)) {
        append(Math.sqrt(squaredRemainder), 1, coordinates);
      } else {
        appendRemainder(coordinates);
      }
    }
    scale(size, length, coordinates, coordinates);
  }

  /** Gram–Schmidt twice: once in V, and once in U. */
  private void appendRemainder(double[] coordinates) {
    double remainder = columns.subtract(stored, weights, products);
    if (remainder > leastRemainder) {
      toCoordinates(products, correction);
      add(size, remainder, correction, coordinates);
      double squaredShare = 1 - dot(size, correction, correction);
      if (squaredShare * MOST_GROWTH >= 1) {
        toWeights(correction, weights);
        append(Math.sqrt(squaredShare), remainder, coordinates);
      }
    }
  }

  /** The new basis vector is the last column, less V times the weights, over what is left of it. */
  private void append(double left, double columnShare, double[] coordinates) {
    double[][] u = mixing.columns(size + 1);
    for (int j = 0; j < size; j++) {
      u[j][stored] = 0;
    }
    scale(stored, -1 / left, weights, u[size]);
    u[size][stored++] = 1 / left;
    coordinates[size++] = left * columnShare;
  }

  /** Sets {@code target} to {@code origin} + Zu. */
  void move(double[] origin, double[] u, double[] target) {
    toWeights(u, weights);
    columns.combine(stored, weights, origin, target);
  }

  /** Replaces Z by ZW, for W of so many orthonormal columns, and frees the rest of V. */
  void compress(double[][] w, int kept) {
    double[][] combinations = spare.columns(kept);
    for (int j = 0; j < kept; j++) {
      toWeights(w[j], combinations[j]);
    }
    replaceColumns(kept);
  }

  /** Replaces V by its combinations in the spare matrix. */
  private void replaceColumns(int kept) {
    double[][] u = mixing.columns(kept);
    columns.transform(stored, spare.columns(kept), kept, u);
    // V is now orthonormal but for rounding, which the measured V'V takes out again.
    stored = 0;
    size = 0;
    while (size < kept) {
      double squaredLength = u[size][size];
      toCoordinates(u[size], correction);
      toWeights(correction, weights);
      append(Math.sqrt(squaredLength - dot(size, correction, correction)), 1, correction);
    }
  }

  /** From V'x to Z'x. */
  void toCoordinates(double[] columnProducts, double[] coordinates) {
    double[][] u = mixing.columns(size);
    for (int j = 0; j < size; j++) {
      coordinates[j] = dot(stored, u[j], columnProducts);
    }
  }

  /** From coordinates in Z to weights of V. */
  private void toWeights(double[] coordinates, double[] columnWeights) {
    double[][] u = mixing.columns(size);
    Arrays.fill(columnWeights, 0, stored, 0);
    for (int j = 0; j < size; j++) {
      add(stored, coordinates[j], u[j], columnWeights);
    }
  }
}
