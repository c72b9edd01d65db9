package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.linalg.Qr;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.step.Algebra;

/**
 * The whole Gauss–Newton step of a small fit, from columns of unit length. No region, size or start
 * bears on it, so it can judge a point at which those mislead. It is made only where a solve ends.
 */
public final class WholeStep {
  private static final long MOST_ENTRIES = 10_000_000;
  private static final int MOST_VARIABLES = 100;
  private static final double NOTABLE_SHARE = 1e-3;

  /** What the step would take off the sum of squares, and the rounding error of that sum. */
  public final double gain;

  public final double rounding;
  public final boolean hasFullRank;

  /** The step; 0 for a variable that a bound holds. */
  public final double[] moves;

  /** For each free variable, whether its column takes part in a dependence. */
  public final boolean[] isDependent;

  public WholeStep(Shape shape, Loss loss, Point point) {
    this(shape, loss, point, j -> false);
  }

  /** With more variables held. */
  WholeStep(Shape shape, Loss loss, Point point, IntPredicate isFixed) {
    Pattern pattern = shape.residualJacobian();
    int m = pattern.rowCount();
    int n = point.x.length;
    double[] residuals = new double[m];
    double[] weights = new double[m];
    double[] terms = new double[m];
    double[] matrix = new double[m * n];
    Arrays.setAll(weights, i -> Math.sqrt(loss.effectiveWeight(i, point.residuals)));
    Algebra.times(weights, point.residuals, residuals);
    for (int k = 0; k < pattern.size(); k++) {
      int i = pattern.row(k);
      int j = pattern.column(k);
      double entry = weights[i] * point.residualJacobian[k];
      terms[i] += Math.abs(entry * point.x[j]);
      matrix[i * n + j] += isFixed.test(j) || isHeld(shape.bounds(), point, j) ? 0 : entry;
    }
    double[] units = normalise(matrix, n);
    Qr qr = new Qr(Context.serial());
    qr.factorRowMajor(m, n, matrix);
    this.hasFullRank =
        qr.rank() == IntStream.range(0, n).filter(j -> !isHeld(shape.bounds(), point, j)).count();
    this.isDependent = new boolean[n];
    for (int k = qr.rank(); k < n; k++) {
      isDependent[qr.column(k)] = !isHeld(shape.bounds(), point, qr.column(k));
      markPartners(qr, k, units, point.x);
    }
    Arrays.setAll(terms, i -> 2 * residuals[i] * Rounding.of(terms[i]));
    this.rounding = Algebra.norm(terms);
    this.moves = new double[n];
    qr.leastSquares(residuals.clone(), moves);
    Algebra.times(units, moves, moves);
    Algebra.scale(-1, moves);
    qr.applyQTransposed(residuals);
    this.gain = Arrays.stream(residuals, 0, qr.rank()).map(part -> part * part).sum();
  }

  /** Marks the variables that must change notably, to make up for doubling that of column k. */
  private void markPartners(Qr qr, int k, double[] units, double[] x) {
    double[] shares = new double[qr.rank()];
    Arrays.setAll(shares, i -> qr.r(i, k));
    qr.solveR(shares);
    for (int i = 0; i < shares.length; i++) {
      int j = qr.column(i);
      double move = shares[i] * units[j] * x[qr.column(k)] / units[qr.column(k)];
      isDependent[j] |= Math.abs(move) > NOTABLE_SHARE * Math.abs(x[j]);
    }
  }

  public static boolean suits(Shape shape) {
    Pattern pattern = shape.residualJacobian();
    return pattern.columnCount() <= Math.min(MOST_VARIABLES, pattern.rowCount())
        && (long) pattern.rowCount() * pattern.columnCount() <= MOST_ENTRIES;
  }

  private static boolean isHeld(Box bounds, Point point, int j) {
    return point.x[j] == (point.gradient[j] > 0 ? bounds.lower(j) : bounds.upper(j));
  }

  /** Scales each column to a largest entry of 1, and returns the factors. */
  private static double[] normalise(double[] matrix, int n) {
    double[] units = new double[n];
    for (int k = 0; k < matrix.length; k++) {
      units[k % n] = Math.max(units[k % n], Math.abs(matrix[k]));
    }
    Arrays.setAll(units, j -> units[j] >= Double.MIN_NORMAL ? 1 / units[j] : 0);
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] *= units[k % n];
    }
    return units;
  }
}
