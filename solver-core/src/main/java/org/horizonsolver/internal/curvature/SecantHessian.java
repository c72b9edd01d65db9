package org.horizonsolver.internal.curvature;

import java.util.Arrays;
import java.util.List;
import org.horizonsolver.internal.kernel.Kernels;

/**
 * A Lagrangian's Hessian by damped BFGS, unrolled as D + Σ (aa' − bb') with a = y/√(s'y) and b =
 * Bs/√(s'Bs) for each step s and change y of the gradient. For a few variables the sum is formed.
 * For many, the vectors a and b are the border, so that a sparse matrix stays sparse.
 */
public final class SecantHessian implements LagrangianHessian {
  private static final Kernels KERNELS = Kernels.best();

  /** Up to this many variables the matrix is formed, and may take more pairs. */
  private static final int MOST_DENSE = 120;

  private static final int DENSE_PAIRS = 30;

  /** Each pair in the border adds two dense rows to every factorisation. */
  private static final int BORDER_PAIRS = 6;

  /** Powell's damping keeps at least this share of the model's curvature along a step. */
  private static final double DAMPING = 0.2;

  /** The diagonal of a variable in which nothing has curved, as a share of the others'. */
  private static final double FLAT = 1e-4;

  /**
   * A pair whose step and change are further apart shows no positive curvature, and is left out.
   */
  private static final double LEAST_COSINE = 1e-8;

  private static final double LEAST_SCALE = 1e-30;

  /** A step, and the change of the gradient along it. */
  public record Pair(double[] step, double[] change) {}

  private final int size;
  private final int capacity;
  private final boolean dense;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private final double[] diagonal;

  /** The vectors b and a of each pair, one after another. */
  private final double[] vectors;

  private final double[] image;
  private final double[] damped;
  private final boolean[] none;
  private double scale;

  /** The identity. A memory of 0 is chosen from the size. */
  public SecantHessian(int size, int memory) {
    this.size = size;
    this.dense = size <= MOST_DENSE;
    this.capacity =
        memory > 0
            ? Math.min(memory / 2, 2 * size + DENSE_PAIRS)
            : dense ? Math.max(DENSE_PAIRS, size) : BORDER_PAIRS;
    this.vectors = new double[Math.multiplyExact(2 * capacity, size)];
    this.values =
        new double
            [dense ? size * (size + 1) / 2 : Math.addExact(vectors.length, size + 2 * capacity)];
    this.rows = new int[values.length];
    this.columns = new int[values.length];
    this.diagonal = new double[size];
    this.image = new double[size];
    this.damped = new double[size];
    int next = 0;
    for (int i = 0; i < size + borderSize(); i++, next++) {
      for (int j = 0; j < (dense ? i : i < size ? 0 : size); j++, next++) {
        rows[next] = i;
        columns[next] = j;
      }
      rows[next] = i;
      columns[next] = i;
    }
    this.none = new boolean[size];
    reset();
  }

  /** Becomes the identity. */
  public void reset() {
    scale = 1;
    fit(List.of(), none);
  }

  /** The most pairs that {@link #fit} takes. */
  public int capacity() {
    return capacity;
  }

  @Override
  public int[] rows() {
    return rows;
  }

  @Override
  public int[] columns() {
    return columns;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public int borderSize() {
    return dense ? 0 : 2 * capacity;
  }

  /**
   * Becomes the matrix that these pairs give, the oldest first.
   *
   * @param straight the variables that the functions appear to be linear in
   */
  public void fit(List<Pair> pairs, boolean[] straight) {
    if (!pairs.isEmpty()) {
      rescale(pairs);
    }
    for (int j = 0; j < size; j++) {
      diagonal[j] = straight[j] ? FLAT * scale : scale;
    }
    Arrays.fill(vectors, 0);
    int count = 0;
    for (int k = 0; k < pairs.size(); k++) {
      count += append(count, pairs.get(k)) ? 2 : 0;
    }
    if (dense) {
      writeSum(count);
    } else {
      writeBorder();
    }
  }

  /**
   * The diagonal is the geometric mean of the curvatures along the steps. It halves when the latest
   * shows none, so that steps lengthen.
   */
  private void rescale(List<Pair> pairs) {
    double logarithms = 0;
    int count = 0;
    double latest = 0;
    for (int k = 0; k < pairs.size(); k++) {
      Pair pair = pairs.get(k);
      latest = dot(pair.step, pair.change) / dot(pair.step, pair.step);
      if (latest > 0) {
        logarithms += Math.log(latest);
        count++;
      }
    }
    double wanted = latest > 0 ? Math.exp(logarithms / count) : scale / 2;
    scale = Math.max(LEAST_SCALE, Double.isFinite(wanted) ? wanted : scale);
  }

  private double dot(double[] a, double[] b) {
    return KERNELS.dot(size, a, 0, b, 0);
  }

  private boolean append(int count, Pair pair) {
    for (int j = 0; j < size; j++) {
      image[j] = diagonal[j] * pair.step[j];
    }
    for (int k = 0; k < count; k++) {
      double along = KERNELS.dot(size, vectors, k * size, pair.step, 0);
      KERNELS.axpy(size, sign(k) * along, vectors, k * size, image, 0);
    }
    double modelled = dot(pair.step, image);
    double measured = dot(pair.step, pair.change);
    double lengths = Math.sqrt(dot(pair.step, pair.step) * dot(pair.change, pair.change));
    if (!(modelled > 0 && measured > LEAST_COSINE * lengths && Double.isFinite(modelled))) {
      return false;
    }
    double least = DAMPING * modelled;
    double share = measured < least ? (modelled - least) / (modelled - measured) : 1;
    Coordinates.combine(size, share, pair.change, 1 - share, image, damped);
    KERNELS.axpy(size, 1 / Math.sqrt(modelled), image, 0, vectors, count * size);
    KERNELS.axpy(
        size, 1 / Math.sqrt(Math.max(measured, least)), damped, 0, vectors, (count + 1) * size);
    return true;
  }

  /** −1 for a vector b, whose square is subtracted, and 1 for a vector a. */
  private static double sign(int vector) {
    return vector % 2 == 0 ? -1 : 1;
  }

  private void writeSum(int count) {
    Arrays.fill(values, 0);
    for (int i = 0, first = 0; i < size; i++, first += i) {
      values[first + i] = diagonal[i];
      for (int k = 0; k < count; k++) {
        KERNELS.axpy(i + 1, sign(k) * vectors[k * size + i], vectors, k * size, values, first);
      }
    }
  }

  private void writeBorder() {
    System.arraycopy(diagonal, 0, values, 0, size);
    for (int k = 0; k < borderSize(); k++) {
      int first = size + k * (size + 1);
      System.arraycopy(vectors, k * size, values, first, size);
      values[first + size] = -sign(k);
    }
  }
}
