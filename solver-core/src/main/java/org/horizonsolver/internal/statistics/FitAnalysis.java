package org.horizonsolver.internal.statistics;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.NormalMatrix;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes from a least-squares solution what its {@link Covariance} needs, and no more. */
public final class FitAnalysis {
  private static final int MOST_VARIABLES = 2000;

  private final Program program;
  private final Shape shape;
  private final Loss loss;
  private final @Nullable NormalMatrix normal;
  private Sample sample;

  /** For a program that {@link #suit} admits, and in which no constraint but a bound bears. */
  public FitAnalysis(Program program) {
    this.program = program;
    this.shape = program.shape();
    this.loss = Objects.requireNonNull(shape.loss());
    Pattern pattern = shape.residualJacobian();
    this.normal = pattern.isTall() ? new NormalMatrix(pattern, loss.weights()) : null;
    Loss.Original original = loss.original();
    Loss counted = original == null ? loss : original.loss();
    long length = original == null ? pattern.rowCount() : original.length();
    long size = length;
    for (int i = 0; counted.weights() != null && i < length; i++) {
      size -= counted.weight(i) > 0 ? 0 : 1;
    }
    this.sample = new Sample(counted, length, size, pattern.columnCount());
  }

  public static boolean suit(Shape shape) {
    return shape.loss() != null;
  }

  /** A small, well-conditioned Jacobian is kept as its triangular factor, and another is copied. */
  public Uncertainty at(Point solution) {
    int n = solution.x.length;
    boolean[] held = new boolean[n];
    int unknowns = 0;
    for (int j = 0; j < n; j++) {
      held[j] = isHeld(solution, j);
      unknowns += held[j] ? 0 : 1;
    }
    if (unknowns != sample.unknowns()) {
      sample = new Sample(sample.loss(), sample.length(), sample.size(), unknowns);
    }
    double variance = loss.isAbsolute() ? 1 : variance(solution.residuals, unknowns);
    double[] errors = errorsOfColumns();
    if (n > MOST_VARIABLES) {
      return new ChosenErrors(
          shape.residualJacobian(),
          sample,
          solution.residualJacobian.clone(),
          held,
          variance,
          errors);
    }
    return normal != null && normal.factors(solution.residualJacobian)
        ? new Covariance(
            normal.square, Loss.SQUARES, normal.triangle(), held, sample, variance, errors)
        : new Covariance(
            shape.residualJacobian(),
            loss,
            solution.residualJacobian.clone(),
            held,
            sample,
            variance,
            errors);
  }

  private boolean isHeld(Point point, int j) {
    Box bounds = shape.bounds();
    return bounds.isFixed(j)
        || (point.x[j] == bounds.lower(j) && point.gradient[j] > 0)
        || (point.x[j] == bounds.upper(j) && point.gradient[j] < 0);
  }

  /** The weighted squares of the errors in each column; empty if the Jacobian is supplied. */
  private double[] errorsOfColumns() {
    Calibration calibration = program.calibration();
    if (calibration == null) {
      return Vectors.NONE;
    }
    Pattern pattern = shape.residualJacobian();
    double[] errors = calibration.error().residualJacobian;
    double[] squares = new double[shape.variableCount()];
    for (int j = 0; pattern.isFull() && j < squares.length; j++) {
      double sum = 0;
      for (int i = 0, at = j; at < errors.length; i++, at += squares.length) {
        sum += loss.weight(i) * errors[at] * errors[at];
      }
      squares[j] = sum;
    }
    for (int k = 0; !pattern.isFull() && k < errors.length; k++) {
      squares[pattern.column(k)] += loss.weight(pattern.row(k)) * errors[k] * errors[k];
    }
    return squares;
  }

  /**
   * Huber's K² Σψ² / ((m − k) p²), where ψ is a weighted residual times ρ′, p the mean of its slope
   * ψ′, and K = 1 + k var ψ′ / (m p²). Without outliers it is Σr² / (m − k). It is NaN unless m
   * exceeds k.
   */
  private double variance(double[] residuals, int unknowns) {
    if (loss.original() != null) {
      return sample.size() > unknowns
          ? loss.total(residuals) / (sample.size() - unknowns)
          : Double.NaN;
    }
    double squares = 0;
    double slopes = 0;
    double squaredSlopes = 0;
    int count = 0;
    for (int first = 0; first < residuals.length; first += loss.blockSize()) {
      double s = loss.squares(first, residuals);
      double weight = loss.slope(s);
      double radial = weight * loss.radialShare(s);
      int size = 0;
      for (int i = first; i < first + loss.blockSize(); i++) {
        size += loss.weight(i) > 0 ? 1 : 0;
      }
      squares += weight * weight * s;
      slopes += size == 0 ? 0 : radial + (size - 1) * weight;
      squaredSlopes += size == 0 ? 0 : radial * radial + (size - 1) * weight * weight;
      count += size;
    }
    double mean = slopes / count;
    double factor = (1 + unknowns * (squaredSlopes / slopes / mean - 1) / count) / mean;
    return count > unknowns && mean > 0
        ? factor * factor * squares / (count - unknowns)
        : Double.NaN;
  }
}
