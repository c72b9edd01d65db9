package org.horizonsolver.internal.curvature;

import static org.horizonsolver.internal.curvature.Coordinates.combine;
import static org.horizonsolver.internal.curvature.Coordinates.copy;
import static org.horizonsolver.internal.curvature.Coordinates.dot;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Givens;

/** A BFGS matrix B = R'R, kept as its triangular factor. Its order may grow and shrink. */
public final class Bfgs implements PositiveDefinite {
  private static final Kernels KERNELS = Kernels.best();

  /** Powell's damping: one update leaves at least this share of the curvature along the step. */
  private static final double DAMPING = 0.2;

  /** A pivot below this share of its diagonal entry is rounding. */
  private static final double LEAST_PIVOT = 4 * Math.ulp(1.0);

  private static final double MOST_SHRINKAGE = 0.6;
  private static final int FIRST_STRIDE = 24;

  private final int capacity;
  private final double[] image;
  private final double[] product;
  private double[] factor;
  private int stride;
  private int size;

  /** Makes a matrix of order zero that may grow to the capacity. */
  public Bfgs(int capacity) {
    this.capacity = capacity;
    this.image = new double[capacity];
    this.product = new double[capacity];
    this.stride = Math.min(capacity, FIRST_STRIDE);
    this.factor = new double[stride * stride];
  }

  @Override
  public int size() {
    return size;
  }

  /** Becomes σI of the given order. */
  public void reset(int order, double sigma) {
    size = 0;
    while (size < order) {
      append(sigma);
    }
  }

  /** Gains a last row and column, with σ on the diagonal. */
  public void append(double sigma) {
    if (size == stride) {
      widen();
    }
    for (int i = 0; i < size; i++) {
      factor[i * stride + size] = 0;
    }
    Arrays.fill(factor, size * stride, size * stride + size, 0);
    factor[size * stride + size] = Math.sqrt(sigma);
    size++;
  }

  private void widen() {
    int wider = Math.min(capacity, 2 * stride);
    double[] widened = new double[wider * wider];
    for (int i = 0; i < size; i++) {
      System.arraycopy(factor, i * stride, widened, i * wider, size);
    }
    factor = widened;
    stride = wider;
  }

  /** Multiplies B by a positive number. */
  public void scale(double multiple) {
    double root = Math.sqrt(multiple);
    for (int i = 0; i < size && multiple != 1; i++) {
      KERNELS.scale(size - i, root, factor, i * stride + i);
    }
  }

  /** Becomes the matrix whose entry (i, j), for i ≤ j, is {@code matrix[j][i]}. */
  public void assign(int order, double[][] matrix) {
    reset(order, 1);
    for (int i = 0; i < size; i++) {
      int diagonal = i * stride + i;
      for (int j = i; j < size; j++) {
        factor[i * stride + j] = matrix[j][i];
      }
      for (int above = 0; above < i; above++) {
        int entry = above * stride + i;
        KERNELS.axpy(size - i, -factor[entry], factor, entry, factor, diagonal);
      }
      double least = Math.max(LEAST_PIVOT * matrix[i][i], Double.MIN_NORMAL);
      if (factor[diagonal] > least) {
        KERNELS.scale(size - i, 1 / Math.sqrt(factor[diagonal]), factor, diagonal);
      } else {
        Arrays.fill(factor, diagonal, i * stride + size, 0);
        factor[diagonal] = Math.sqrt(least);
      }
    }
  }

  /** Becomes a copy of another matrix. */
  public void assign(Bfgs other) {
    int order = other.size;
    while (stride < order) {
      widen();
    }
    size = order;
    for (int i = 0; i < size; i++) {
      System.arraycopy(other.factor, i * other.stride, factor, i * stride, size);
    }
  }

  /** Replaces B by QBQ, where Q = I − 2ww' for a unit vector w. */
  void reflect(double[] w) {
    multiplyByFactor(w, image);
    Coordinates.scale(size, -2, image, image);
    Givens.update(size, factor, stride, image, w);
  }

  /** Scales the last row and column of B, and then adds to its last entry. */
  void blendLast(double multiple, double added) {
    for (int i = 0; i < size; i++) {
      factor[i * stride + size - 1] *= multiple;
    }
    int corner = (size - 1) * (stride + 1);
    factor[corner] = Givens.length(factor[corner], Math.sqrt(added));
  }

  /** Loses the last row and column. */
  void dropLast() {
    size--;
  }

  /** Sets {@code result} to Rv. */
  void multiplyByFactor(double[] v, double[] result) {
    for (int i = 0; i < size; i++) {
      result[i] = KERNELS.dot(size - i, factor, i * stride + i, v, i);
    }
  }

  private void multiplyByTranspose(double[] v, double[] result) {
    Arrays.fill(result, 0, size, 0);
    for (int i = 0; i < size; i++) {
      KERNELS.axpy(size - i, v[i], factor, i * stride + i, result, i);
    }
  }

  @Override
  public void multiply(double[] v, double[] result) {
    multiplyByFactor(v, image);
    multiplyByTranspose(image, result);
  }

  @Override
  public double curvature(double[] v) {
    multiplyByFactor(v, image);
    return dot(size, image, image);
  }

  @Override
  public void solve(double[] v, double[] solution) {
    copy(size, v, solution);
    for (int i = 0; i < size; i++) {
      int diagonal = i * stride + i;
      solution[i] /= factor[diagonal];
      KERNELS.axpy(size - i - 1, -solution[i], factor, diagonal + 1, solution, i + 1);
    }
    for (int i = size - 1; i >= 0; i--) {
      int diagonal = i * stride + i;
      double known = KERNELS.dot(size - i - 1, factor, diagonal + 1, solution, i + 1);
      solution[i] = (solution[i] - known) / factor[diagonal];
    }
  }

  /**
   * The factor for B before an update, given s'Bs and s'y. BFGS is slow to lower curvatures that
   * are too high, so when a step meets less than was modelled, all of B shrinks (Al-Baali).
   */
  public static double shrinkage(double modelled, double measured) {
    return measured > 0 && measured < modelled ? Math.max(MOST_SHRINKAGE, measured / modelled) : 1;
  }

  /** The share of y that Powell's damping keeps, the rest being Bs, given s'Bs and s'y. */
  public static double dampedShare(double modelled, double measured) {
    return measured < DAMPING * modelled ? (1 - DAMPING) * modelled / (modelled - measured) : 1;
  }

  /** Makes Bs = y, after moving y towards Bs as far as Powell's damping asks. That changes y. */
  public void update(double[] s, double[] y) {
    multiply(s, product);
    double modelled = dot(size, image, image);
    double measured = dot(size, s, y);
    if (!(modelled > 0 && Double.isFinite(modelled + measured))) {
      return;
    }
    double share = dampedShare(modelled, measured);
    if (share < 1) {
      combine(size, share, y, 1 - share, product, y);
      measured = DAMPING * modelled;
    }
    // R + uv' with u = Rs/‖Rs‖ and v = y/√(s'y) − R'u is a factor of the updated matrix.
    double inverseLength = 1 / Math.sqrt(modelled);
    Coordinates.scale(size, inverseLength, image, image);
    combine(size, 1 / Math.sqrt(measured), y, -inverseLength, product, product);
    Givens.update(size, factor, stride, image, product);
  }
}
