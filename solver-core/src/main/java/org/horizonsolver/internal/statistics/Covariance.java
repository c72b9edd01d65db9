package org.horizonsolver.internal.statistics;

import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.linalg.Qr;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** s² (J'WJ)⁻¹ at a least-squares solution, from the QR factors of √W J, made at first use. */
public final class Covariance implements Uncertainty {
  private static final int MOST_VARIABLES = 2000;

  /**
   * Central differences have about ten digits at best, so columns that agree to eight are
   * dependent.
   */
  private static final double DIFFERENCED_TOLERANCE = 1e-8;

  /** The share by which the errors of differences may change a standard error. */
  private static final double MOST_ERROR = 0.02;

  /**
   * Rows join the triangle in blocks, so that a tall sparse Jacobian is never written out whole.
   */
  private static final int BLOCK_ROWS = 4000;

  private final Pattern pattern;
  private final Loss loss;
  private final Box bounds;
  private final Point point;
  private final double tolerance;

  /** Of each entry of the Jacobian; empty if that is supplied. */
  private final double[] errors;

  private boolean blurred;
  private boolean computed;
  private boolean rankDeficient;
  private double @Nullable [] matrix;

  private Covariance(Program program, Box bounds, Loss loss, Point point) {
    this.pattern = program.shape().residualJacobian();
    this.loss = loss;
    this.bounds = bounds;
    this.point = point;
    Calibration calibration = program.calibration();
    this.tolerance = calibration != null ? DIFFERENCED_TOLERANCE : Qr.DEFAULT_TOLERANCE;
    this.errors = calibration != null ? calibration.error().residualJacobian : new double[0];
  }

  /** For a solution that no constraint but a bound bears on. The point is kept, not copied. */
  public static Uncertainty of(Program program, Box bounds, Point solution) {
    Loss loss = program.shape().loss();
    return loss == null || solution.x.length > MOST_VARIABLES
        ? Uncertainty.NONE
        : new Covariance(program, bounds, loss, solution);
  }

  @Override
  public synchronized double @Nullable [] covariance() {
    compute();
    return matrix;
  }

  @Override
  public synchronized boolean isRankDeficient() {
    compute();
    return rankDeficient;
  }

  @Override
  public synchronized String caveat() {
    if (errors.length == 0) {
      return "";
    }
    compute();
    return rankDeficient
        ? " There are no standard errors: as far as differences can tell, the data do not determine every parameter."
        : blurred
            ? " There are no standard errors: the function is too noisy for differences to give them."
            : "";
  }

  private void compute() {
    if (computed) {
      return;
    }
    int n = point.x.length;
    int[] free = IntStream.range(0, n).filter(j -> !isHeld(j)).toArray();
    int count =
        (int) IntStream.range(0, pattern.rowCount()).filter(i -> loss.weight(i) > 0).count();
    Qr qr = factors(free);
    rankDeficient = qr.rank() < free.length;
    double variance = variance(count, free.length);
    if (!rankDeficient && count > free.length && Double.isFinite(variance)) {
      double[] inverse = inverse(qr, free);
      blurred = errorIn(inverse) > MOST_ERROR;
      Algebra.scale(variance, inverse);
      matrix = blurred ? null : inverse;
    }
    computed = true;
  }

  /** With C = (J'J)⁻¹, an error E in J changes √Cⱼⱼ by at most this share: ‖E √diag C‖. */
  private double errorIn(double[] inverse) {
    double squares = 0;
    for (int e = 0; e < errors.length; e++) {
      squares +=
          loss.weight(pattern.row(e))
              * errors[e]
              * errors[e]
              * inverse[pattern.column(e) * (point.x.length + 1)];
    }
    return Math.sqrt(squares);
  }

  private boolean isHeld(int j) {
    double slope = point.gradient[j];
    return bounds.isFixed(j)
        || (point.x[j] == bounds.lower(j) && slope > 0)
        || (point.x[j] == bounds.upper(j) && slope < 0);
  }

  private Qr factors(int[] free) {
    int k = free.length;
    int[] place = new int[point.x.length];
    for (int c = 0; c < k; c++) {
      place[free[c]] = c + 1;
    }
    Qr qr = new Qr(Context.serial(), tolerance);
    int blockRows = pattern.isFull() ? pattern.rowCount() : BLOCK_ROWS;
    for (int first = 0; k > 0 && first < pattern.rowCount(); first += blockRows) {
      int kept = first == 0 ? 0 : k;
      int rows = Math.min(blockRows, pattern.rowCount() - first);
      double[] block = new double[(kept + rows) * k];
      for (int e = 0; e < kept * k; e++) {
        block[e / k * k + qr.column(e % k)] = qr.r(e / k, e % k);
      }
      for (int e = 0; e < pattern.size(); e++) {
        int i = pattern.row(e);
        int column = place[pattern.column(e)] - 1;
        if (i >= first && i < first + rows && column >= 0) {
          block[(kept + i - first) * k + column] +=
              Math.sqrt(loss.weight(i)) * point.residualJacobian[e];
        }
      }
      qr.factorRowMajor(kept + rows, k, block);
    }
    return qr;
  }

  /**
   * Huber's K² Σψ² / ((m − k) p²), where ψ is a weighted residual cut off at the threshold, p the
   * share of residuals within it, and K = 1 + k (1 − p) / (m p). With no outlier it is Σr² / (m −
   * k).
   */
  private double variance(int count, int unknowns) {
    double squares = 0;
    int inliers = 0;
    for (int i = 0; i < point.residuals.length; i++) {
      double size = Math.sqrt(loss.weight(i)) * Math.abs(point.residuals[i]);
      double cut = Math.min(size, loss.threshold());
      squares += cut * cut;
      inliers += loss.weight(i) > 0 && size == cut ? 1 : 0;
    }
    double share = inliers / (double) count;
    double factor = (1 + unknowns * (1 - share) / inliers) / share;
    return factor * factor * squares / (count - unknowns);
  }

  private double[] inverse(Qr qr, int[] free) {
    int n = point.x.length;
    double[] inverse = new double[n * n];
    for (int c = 0; c < free.length; c++) {
      double[] column = new double[free.length];
      column[c] = 1;
      qr.solveRTransposed(column);
      qr.solveR(column);
      for (int k = c; k < free.length; k++) {
        int i = free[qr.column(k)];
        int j = free[qr.column(c)];
        inverse[i * n + j] = column[k];
        inverse[j * n + i] = column[k];
      }
    }
    return inverse;
  }
}
