package org.horizonsolver.internal.wrapper;

import java.util.Objects;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A program plus an L1 penalty, made smooth. A penalised variable that may have either sign is the
 * difference of two parts that are not negative, and the penalty is linear in those. The positive
 * part stands in its variable's place, and the negative parts follow all of those.
 */
public final class Split extends Wrapper {
  private final int n;

  /** Of each part. */
  private final double[] weights;

  /** The variable of each negative part. */
  private final int[] variables;

  /** The penalty's slope in each part. */
  private final double[] slopes;

  private final double[] lower;
  private final double[] upper;
  private final SplitMatrix jacobian;
  private final @Nullable SplitMatrix hessian;
  private final Shape shape;
  private double[] innerValues = Vectors.NONE;
  private double[] innerVector = Vectors.NONE;

  /** The program has an objective, not residuals. */
  public Split(Program smooth, double[] ofVariables) {
    super(smooth);
    Shape given = smooth.shape();
    Box bounds = given.bounds();
    this.n = ofVariables.length;
    this.variables =
        IntStream.range(0, n)
            .filter(j -> ofVariables[j] > 0 && bounds.lower(j) < 0 && bounds.upper(j) > 0)
            .toArray();
    this.slopes = new double[n + variables.length];
    this.weights = new double[slopes.length];
    spread(ofVariables, 1, weights);
    this.lower = new double[slopes.length];
    this.upper = new double[slopes.length];
    relimit();
    this.jacobian = SplitMatrix.ofColumns(given.jacobian(), variables);
    this.hessian =
        given.hessian() == null ? null : SplitMatrix.ofTriangle(given.hessian(), n, variables);
    this.shape =
        new Shape(
            new Box(lower, upper),
            given.limits(),
            jacobian.pattern(),
            given.linear(),
            Pattern.full(0, slopes.length),
            null,
            hessian == null ? null : hessian.pattern(),
            given.hasHessianProduct(),
            variables,
            weights);
  }

  /** Reads the smooth program's bounds again. They must allow the same signs. */
  public void relimit() {
    Box bounds = inner.shape().bounds();
    for (int j = 0; j < n; j++) {
      lower[j] = bounds.lower(j);
      upper[j] = bounds.upper(j);
      slopes[j] = upper[j] > 0 ? weights[j] : -weights[j];
    }
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      upper[n + k] = -lower[j];
      lower[j] = 0;
      slopes[n + k] = weights[j];
    }
  }

  /** Writes the parts of x, of which one in each pair is zero. */
  public double[] parts(double[] x, double[] parts) {
    System.arraycopy(x, 0, parts, 0, n);
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      parts[j] = Math.max(0, x[j]);
      parts[n + k] = Math.max(0, -x[j]);
    }
    return parts;
  }

  /** Writes the variables that have these parts. */
  private void join(double[] parts, double[] x) {
    System.arraycopy(parts, 0, x, 0, n);
    for (int k = 0; k < variables.length; k++) {
      x[variables[k]] -= parts[n + k];
    }
  }

  /** Writes a quantity of each variable in the places of its parts, the negative one's signed. */
  private void spread(double[] ofVariables, double sign, double[] ofParts) {
    System.arraycopy(ofVariables, 0, ofParts, 0, n);
    for (int k = 0; k < variables.length; k++) {
      ofParts[n + k] = sign * ofVariables[variables[k]];
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Point newPoint() {
    return new Point(shape, inner.newPoint());
  }

  @Override
  protected void place(Point point) {
    join(point.x, point.source().x);
  }

  @Override
  protected void fetch(Point point) {
    fetch(point, -1);
    double penalty = 0;
    for (int j = 0; j < slopes.length; j++) {
      penalty += slopes[j] * point.x[j];
      point.gradient[j] += slopes[j];
    }
    point.objective += penalty;
  }

  private void fetch(Point point, double sign) {
    Point source = point.source();
    point.objective = source.objective;
    spread(source.gradient, sign, point.gradient);
    System.arraycopy(source.constraints, 0, point.constraints, 0, point.constraints.length);
    jacobian.spread(source.jacobian, sign, point.jacobian);
  }

  @Override
  protected void restate(Calibration calibration) {
    fetch(calibration.error(), 1);
    fetch(calibration.curvature(), 1);
    spread(calibration.error().source().x, 1, calibration.error().x);
  }

  @Override
  public boolean hessian(Point point, double objectiveWeight, double[] rows, double[] values) {
    innerValues =
        Vectors.sized(innerValues, Objects.requireNonNull(inner.shape().hessian()).size());
    boolean isFinite = inner.hessian(point.source(), objectiveWeight, rows, innerValues);
    Objects.requireNonNull(hessian).spread(innerValues, -1, values);
    return isFinite;
  }

  @Override
  public boolean hessianProduct(
      Point point, double objectiveWeight, double[] rows, double[] vector, double[] product) {
    innerValues = Vectors.sized(innerValues, n);
    innerVector = Vectors.sized(innerVector, n);
    join(vector, innerVector);
    boolean isFinite =
        inner.hessianProduct(point.source(), objectiveWeight, rows, innerVector, innerValues);
    spread(innerValues, -1, product);
    return isFinite;
  }
}
