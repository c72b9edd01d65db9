package org.horizonsolver.internal.step;

import org.horizonsolver.internal.curvature.Bfgs;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Projects onto a box and a few equalities Ax = b: the continuous quadratic knapsack problem. In
 * the norm of diagonal weights W⁻¹, the point nearest to v is x(y) = clip(v + WA'y). Newton's
 * method finds y, as the maximiser of a concave, piecewise quadratic dual whose gradient is b −
 * Ax(y).
 */
public final class Knapsack {
  /** The rows hold if they are off by this share of their terms. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  /** Where few variables are free, this share of the matrix of all keeps Newton's step finite. */
  private static final double REGULARISATION = 1e-10;

  /** A step is taken when the dual's slope along it is down to this share. */
  private static final double LEVEL = 0.1;

  private static final int MOST_TRIALS = 200;

  private final int m;
  private final int n;

  /** A and AW, by rows, and the diagonal of AWA'. */
  private final double[] rows;

  private final double[] weighted;
  private final double[] diagonal;

  private final double[] shifted;
  private final double[] clipped;
  private final double[] masked;
  private final double[] residual;
  private final double[] step;
  private final double[] trial;
  private final double[][] normal;
  private final Bfgs factors;
  private boolean holds;

  public Knapsack(int m, int n) {
    this.m = m;
    this.n = n;
    this.rows = new double[m * n];
    this.weighted = new double[m * n];
    this.diagonal = new double[m];
    this.shifted = new double[n];
    this.clipped = new double[n];
    this.masked = new double[n];
    this.residual = new double[m];
    this.step = new double[m];
    this.trial = new double[m];
    this.normal = new double[m][m];
    this.factors = new Bfgs(m);
  }

  /** Takes A and W. */
  public void use(Pattern pattern, double[] values, double[] weights) {
    pattern.expand(values, rows);
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        weighted[i * n + j] = rows[i * n + j] * weights[j];
      }
      diagonal[i] = Kernels.best().dot(n, rows, i * n, weighted, i * n);
    }
  }

  /** Adds αA'y to v. */
  public void addRows(double alpha, double[] y, double[] v) {
    Kernels.best().gemv(n, m, alpha, rows, 0, n, y, 0, v, 0);
  }

  /**
   * Replaces v by its projection; or returns false and leaves it, if none is found.
   *
   * @param y a first guess of the multipliers, which they replace
   */
  public boolean project(double[] v, double[] lower, double[] upper, double[] levels, double[] y) {
    moveTo(y, v, lower, upper, levels);
    for (int trials = 0; !holds && trials < MOST_TRIALS; ) {
      findStep();
      double first = Algebra.dot(residual, step);
      double low = 0;
      double lowSlope = first;
      double high = Double.POSITIVE_INFINITY;
      double highSlope = 0;
      for (double t = 1; trials++ < MOST_TRIALS; ) {
        Coordinates.combine(m, 1, y, t, step, trial);
        moveTo(trial, v, lower, upper, levels);
        double slope = Algebra.dot(residual, step);
        if (holds || !(slope > 0.9 * first || slope < -LEVEL * first)) {
          break;
        } else if (slope > 0) {
          low = t;
          lowSlope = slope;
        } else {
          high = t;
          highSlope = slope;
        }
        // The secant's root, kept off the ends of the bracket.
        double share = Math.max(LEVEL, Math.min(1 - LEVEL, lowSlope / (lowSlope - highSlope)));
        t = high == Double.POSITIVE_INFINITY ? t / LEVEL : low + share * (high - low);
      }
      Algebra.assign(1, trial, y);
    }
    if (holds) {
      System.arraycopy(clipped, 0, v, 0, n);
    }
    return holds;
  }

  /** Finds x(y) and b − Ax(y), and whether that is rounding. */
  private void moveTo(double[] y, double[] v, double[] lower, double[] upper, double[] levels) {
    System.arraycopy(v, 0, shifted, 0, n);
    Kernels.best().gemv(n, m, 1, weighted, 0, n, y, 0, shifted, 0);
    for (int j = 0; j < n; j++) {
      clipped[j] = Math.max(lower[j], Math.min(upper[j], shifted[j]));
    }
    holds = true;
    for (int i = 0; i < m; i++) {
      residual[i] = levels[i] - Kernels.best().dot(n, rows, i * n, clipped, 0);
      double terms = 0;
      for (int j = 0; j < n; j++) {
        terms +=
            Math.abs(rows[i * n + j])
                * (Math.abs(clipped[j]) + (clipped[j] == shifted[j] ? Math.abs(v[j]) : 0));
      }
      holds &= Math.abs(residual[i]) <= ROUNDING * terms && terms < Double.POSITIVE_INFINITY;
    }
  }

  /** Newton's, by AWA' over the variables that are not clipped. */
  private void findStep() {
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        masked[j] = clipped[j] == shifted[j] ? weighted[i * n + j] : 0;
      }
      Kernels.best().gemvTransposed(n, i + 1, rows, 0, n, masked, 0, normal[i], 0);
      normal[i][i] +=
          normal[i][i] > 0
              ? REGULARISATION * normal[i][i]
              : Math.max(diagonal[i], Double.MIN_NORMAL);
    }
    factors.assign(m, normal);
    factors.solve(residual, step);
  }
}
