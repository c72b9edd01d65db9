package org.horizonsolver.internal.step;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;

/** H = T'T + S, where symmetric secant updates build S, which may be indefinite. */
final class DampedSum extends DampedQuadratic {
  /** The rank-one update blows up when its vector is this close to a right angle with the step. */
  private static final double LEAST_COSINE = 0.01;

  final DampedTriangle base;
  private final double[][] second;
  private final double[][] sum;
  private boolean summed;

  DampedSum(DampedTriangle base, int capacity) {
    super(capacity);
    this.base = base;
    this.second = new double[capacity][capacity];
    this.sum = new double[capacity][capacity];
  }

  /** Takes T's order, and makes S = σI. */
  void reset(double sigma) {
    size = base.size;
    summed = false;
    for (int i = 0; i < size; i++) {
      Arrays.fill(second[i], 0);
      second[i][i] = sigma;
    }
  }

  /** Makes S s = y, by the symmetric rank-one update where that is safe, else by Powell's. */
  void learn(double[] s, double[] y) {
    double[] miss = spare;
    for (int i = 0; i < miss.length; i++) {
      miss[i] = i < size ? y[i] - dot(second[i], s) : 0;
    }
    double along = dot(miss, s);
    double squares = dot(s, s);
    boolean safe = Math.abs(along) > LEAST_COSINE * norm(miss) * Math.sqrt(squares);
    for (int i = 0; squares > 0 && i < size; i++) {
      if (safe) {
        add(miss[i] / along, miss, second[i]);
      } else {
        add(s[i] / squares, miss, second[i]);
        add((miss[i] - along * s[i] / squares) / squares, s, second[i]);
      }
    }
  }

  @Override
  double curvature(double[] y) {
    double total = base.curvature(y);
    for (int i = 0; i < size; i++) {
      total += y[i] * dot(second[i], y);
    }
    return total;
  }

  @Override
  double negativity() {
    double squares = 0;
    for (int i = 0; i < size; i++) {
      squares += dot(second[i], second[i]);
    }
    return Math.sqrt(squares);
  }

  /** Cholesky's factorisation, by rows. */
  @Override
  boolean damp(double lambda) {
    for (int i = 0; !summed && i < size; i++) {
      for (int j = i; j < size; j++) {
        sum[i][j] = base.product(i, j) + second[i][j];
      }
    }
    summed = true;
    for (int i = 0; i < size; i++) {
      double[] row = damped[i];
      System.arraycopy(sum[i], 0, row, 0, size);
      row[i] += lambda;
      for (int k = 0; k < i; k++) {
        for (int j = i; j < size; j++) {
          row[j] -= damped[k][i] * damped[k][j];
        }
      }
      if (!(row[i] > 0)) {
        return false;
      }
      Algebra.scale(1 / Math.sqrt(row[i]), row);
    }
    return true;
  }
}
