package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.Pseudoinverse;
import org.horizonsolver.internal.step.ScaledJacobian;
import org.jspecify.annotations.Nullable;

/** The bounds and rows that hold a stationary point: those whose multiplier exceeds their slack. */
final class ActiveConstraints implements TangentSpace {
  private final Shape shape;
  private final Scales scales;
  private final Context context;
  private final ScaledJacobian matrix;
  private final double[] rowWork;
  private final double[] sizes;
  private final double[] work;
  private double[] values = Vectors.NONE;
  private @Nullable Pseudoinverse factors;

  /** The factors, while some row and some variable are left for them. */
  private @Nullable Pseudoinverse inverse;

  ActiveConstraints(Shape shape, Scales scales, Context context) {
    this.shape = shape;
    this.scales = scales;
    this.context = context;
    this.matrix = new ScaledJacobian(shape.jacobian());
    this.rowWork = Vectors.of(shape.constraintCount());
    this.sizes = Vectors.of(rowWork.length);
    this.work = new double[shape.variableCount()];
  }

  void moveTo(Iterate iterate) {
    Point centre = iterate.point();
    values = centre.constraints;
    double scale = scales.objective(centre);
    double[] gradient = iterate.lagrangianGradient(shape);
    scales.sizes(centre, work);
    for (int j = 0; j < work.length; j++) {
      boolean active = isActive(shape.bounds(), j, centre.x[j], work[j], gradient[j] / scale);
      matrix.units[j] = active ? 0 : work[j];
    }
    matrix.use(centre.jacobian);
    matrix.rowTerms(matrix.units, rowWork);

    matrix.rowTerms(work, sizes);
    for (int i = 0; i < sizes.length; i++) {
      double multiplier = iterate.multipliers()[i] / scale;
      boolean active = isActive(shape.limits(), i, centre.constraints[i], sizes[i], multiplier);
      matrix.weights[i] = active && rowWork[i] > Double.MIN_NORMAL ? 1 / rowWork[i] : 0;
    }
    inverse = null;
    if (Vectors.largest(matrix.weights) > 0 && Vectors.largest(matrix.units) > 0) {
      factors = factors == null ? Pseudoinverse.of(matrix, false, context) : factors;
      inverse = factors;
      inverse.reset();
      inverse.factor();
    }
  }

  /** Whether a limit holds a value of this size, given its multiplier over the objective's size. */
  static boolean isActive(Box box, int k, double value, double size, double multiplier) {
    double slack = multiplier > 0 ? value - box.lower(k) : box.upper(k) - value;
    return box.isFixed(k)
        || Math.abs(multiplier) * size > Math.max(Tolerances.ACCEPTABLE_OPTIMALITY, slack / size);
  }

  @Override
  public double[] units() {
    return matrix.units;
  }

  @Override
  public void project(double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] = matrix.units[j] == 0 ? 0 : u[j];
    }
    if (inverse != null) {
      matrix.multiply(u, rowWork);
      inverse.solve(rowWork, work);
      Algebra.add(-1, work, u);
    }
  }

  @Override
  public void correct(Point point) {
    if (inverse != null) {
      for (int i = 0; i < rowWork.length; i++) {
        rowWork[i] = matrix.weights[i] * (point.constraints[i] - values[i]);
      }
      inverse.solve(rowWork, work);
      for (int j = 0; j < work.length; j++) {
        point.x[j] = shape.bounds().clip(j, point.x[j] - matrix.units[j] * work[j]);
      }
    }
  }
}
