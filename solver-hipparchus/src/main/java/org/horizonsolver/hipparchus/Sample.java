package org.horizonsolver.hipparchus;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem.Evaluation;

/**
 * An evaluation with copies of its numbers, since a model may reuse its arrays.
 *
 * @param asked the point that was asked for
 * @param x that point as the validator has left it
 * @param residuals weighted, of the model less the target
 * @param jacobian weighted, by rows
 * @param sum of the squared residuals
 */
record Sample(
    Evaluation evaluation,
    double[] asked,
    double[] x,
    double[] residuals,
    double[] jacobian,
    double sum) {
  /** A change of this share of the sum is none, as under Horizon's default tolerance. */
  private static final double TOLERANCE = 1e-8;

  private static final double ALIKE = 1e-4;

  static Sample of(Evaluation evaluation, double[] asked) {
    double[] x = evaluation.getPoint().toArray();
    double[] residuals = evaluation.getResiduals().mapMultiply(-1).toArray();
    RealMatrix matrix = evaluation.getJacobian();
    if (matrix.getRowDimension() != residuals.length || matrix.getColumnDimension() != x.length) {
      throw new MathIllegalArgumentException(
          LocalizedCoreFormats.DIMENSIONS_MISMATCH_2x2,
          matrix.getRowDimension(),
          matrix.getColumnDimension(),
          residuals.length,
          x.length);
    }
    double[] jacobian = new double[Math.multiplyExact(residuals.length, x.length)];
    for (int i = 0; i < residuals.length; i++) {
      System.arraycopy(matrix.getRow(i), 0, jacobian, i * x.length, x.length);
    }
    return new Sample(
        evaluation, asked, x, residuals, jacobian, Arrays.stream(residuals).map(r -> r * r).sum());
  }

  boolean isLevelWith(double otherSum) {
    return Math.abs(sum - otherSum) <= TOLERANCE * sum;
  }

  boolean isAt(double[] point) {
    return Arrays.equals(point, asked) || Arrays.equals(point, x);
  }

  /** Whether the slopes are those of another point, and some row sees each parameter. */
  boolean isLinearFrom(Sample other) {
    return !Arrays.equals(x, other.x)
        && Arrays.equals(jacobian, other.jacobian)
        && IntStream.range(0, x.length).allMatch(this::hasSlopeIn);
  }

  private boolean hasSlopeIn(int j) {
    return IntStream.range(0, residuals.length).anyMatch(i -> jacobian[i * x.length + j] != 0);
  }

  /** Whether two that are not zero agree to four digits, which is the mark of a symmetry. */
  boolean hasEqualParameters() {
    double[] sizes = Arrays.stream(x).map(Math::abs).sorted().toArray();
    return IntStream.range(1, sizes.length)
        .anyMatch(j -> sizes[j] - sizes[j - 1] < ALIKE * sizes[j]);
  }

  /** The largest change that the validator has made to a parameter, as a share of its size. */
  double deflection() {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> Math.abs(x[j] - asked[j]) / size(j))
        .max()
        .orElse(0);
  }

  double size(int j) {
    double size = Math.max(Math.abs(x[j]), Math.abs(asked[j]));
    return size > 0 ? size : 1;
  }

  /** The squared change that the slopes here foretell, from one point to another. */
  double squaredEffect(double[] from, double[] to) {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      double change = 0;
      for (int j = 0; j < x.length; j++) {
        change += jacobian[i * x.length + j] * (to[j] - from[j]);
      }
      sum += change * change;
    }
    return sum;
  }

  /** Between the two points' residuals. */
  double squaredDistanceTo(Sample other) {
    return IntStream.range(0, residuals.length)
        .mapToDouble(i -> Math.pow(residuals[i] - other.residuals[i], 2))
        .sum();
  }

  void write(double[] values, double[] slopes) {
    System.arraycopy(residuals, 0, values, 0, values.length);
    System.arraycopy(jacobian, 0, slopes, 0, slopes.length);
  }
}
