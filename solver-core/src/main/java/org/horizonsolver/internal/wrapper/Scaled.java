package org.horizonsolver.internal.wrapper;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * A program in other units: x = variableUnit · x̂, f̂ = objectiveFactor · f and ĉ = rowFactor · c.
 * All are powers of two, so scaling rounds nothing and a point within the scaled bounds is within
 * the user's.
 */
public final class Scaled extends Wrapper {
  private final Units units;
  private final Shape shape;
  private final double[] jacobianFactors;
  private final double[] innerWeights;
  private final double[] innerVector;

  /** The scaled bounds and limits, which the shape's boxes read. */
  private final double[] lower;

  private final double[] upper;
  private final double[] lowerLimits;
  private final double[] upperLimits;

  /** In units of one, until those are written and {@link #rescale} is called. */
  public Scaled(Program inner) {
    super(inner);
    Shape given = inner.shape();
    this.units = new Units(given);
    this.lower = given.bounds().lowers();
    this.upper = given.bounds().uppers();
    this.lowerLimits = given.limits().lowers();
    this.upperLimits = given.limits().uppers();
    this.shape =
        new Shape(
            new Box(lower, upper),
            new Box(lowerLimits, upperLimits),
            given.jacobian(),
            given.linear(),
            Pattern.full(0, given.variableCount()),
            null,
            given.hessian(),
            given.hasHessianProduct(),
            given.splitVariables(),
            Vectors.NONE);
    this.jacobianFactors = new double[given.jacobian().size()];
    this.innerWeights = new double[given.constraintCount()];
    this.innerVector = new double[given.variableCount()];
  }

  /** Follows the units, and the inner program's bounds and limits. */
  public void rescale() {
    Shape given = inner.shape();
    for (int j = 0; j < lower.length; j++) {
      lower[j] = given.bounds().lower(j) / units.variables()[j];
      upper[j] = given.bounds().upper(j) / units.variables()[j];
    }
    for (int i = 0; i < lowerLimits.length; i++) {
      lowerLimits[i] = given.limits().lower(i) * units.rows()[i];
      upperLimits[i] = given.limits().upper(i) * units.rows()[i];
    }
    Pattern jacobian = given.jacobian();
    for (int k = 0; k < jacobianFactors.length; k++) {
      jacobianFactors[k] = units.rows()[jacobian.row(k)] * units.variables()[jacobian.column(k)];
    }
  }

  public Units units() {
    return units;
  }

  /** Makes a point its evaluated source, in these units. */
  public void follow(Point point) {
    for (int j = 0; j < point.x.length; j++) {
      point.x[j] = point.source().x[j] / units.variables()[j];
    }
    fetch(point);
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
  protected void restate(Calibration calibration) {
    Point curvature = calibration.curvature();
    follow(calibration.error());
    follow(curvature);
    multiply(1, units.variables(), curvature.gradient, curvature.gradient);
    for (int k = 0; k < curvature.jacobian.length; k++) {
      curvature.jacobian[k] *= units.variables()[shape.jacobian().column(k)];
    }
  }

  @Override
  protected void place(Point point) {
    double[] x = point.source().x;
    for (int j = 0; j < x.length; j++) {
      x[j] = units.variables()[j] * point.x[j];
    }
  }

  @Override
  protected void fetch(Point point) {
    Point source = point.source();
    point.objective = units.objective() * source.objective;
    multiply(units.objective(), units.variables(), source.gradient, point.gradient);
    multiply(1, units.rows(), source.constraints, point.constraints);
    multiply(1, jacobianFactors, source.jacobian, point.jacobian);
  }

  @Override
  public boolean hessian(Point point, double objectiveWeight, double[] weights, double[] values) {
    multiply(1, units.rows(), weights, innerWeights);
    boolean defined =
        inner.hessian(point.source(), units.objective() * objectiveWeight, innerWeights, values);
    Pattern pattern = Objects.requireNonNull(shape.hessian());
    double[] variables = units.variables();
    for (int k = 0; k < values.length; k++) {
      values[k] *= variables[pattern.row(k)] * variables[pattern.column(k)];
    }
    return defined;
  }

  @Override
  public boolean hessianProduct(
      Point point, double objectiveWeight, double[] weights, double[] vector, double[] product) {
    multiply(1, units.rows(), weights, innerWeights);
    multiply(1, units.variables(), vector, innerVector);
    boolean defined =
        inner.hessianProduct(
            point.source(),
            units.objective() * objectiveWeight,
            innerWeights,
            innerVector,
            product);
    multiply(1, units.variables(), product, product);
    return defined;
  }

  private static void multiply(double factor, double[] factors, double[] values, double[] product) {
    for (int k = 0; k < factors.length; k++) {
      product[k] = factor * factors[k] * values[k];
    }
  }
}
