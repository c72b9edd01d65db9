package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import java.util.Objects;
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

  public Scaled(Program inner, Units units) {
    super(inner);
    Shape given = inner.shape();
    this.units = units;
    this.shape =
        new Shape(
            given.bounds().times(j -> 1 / units.variables()[j]),
            given.limits().times(i -> units.rows()[i]),
            given.jacobian(),
            given.linear(),
            Pattern.full(0, given.variableCount()),
            null,
            given.hessian(),
            given.hasHessianProduct());
    Pattern jacobian = given.jacobian();
    this.jacobianFactors = new double[jacobian.size()];
    for (int k = 0; k < jacobianFactors.length; k++) {
      jacobianFactors[k] = units.rows()[jacobian.row(k)] * units.variables()[jacobian.column(k)];
    }
    this.innerWeights = new double[given.constraintCount()];
    this.innerVector = new double[given.variableCount()];
  }

  public Units units() {
    return units;
  }

  /** An evaluated point of the inner program, in these units. It becomes the new one's source. */
  public Point of(Point source) {
    Point point = new Point(shape, source);
    Arrays.setAll(point.x, j -> source.x[j] / units.variables()[j]);
    fetch(point);
    return point;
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
  protected Calibration restate(Calibration calibration) {
    Point curvature = of(calibration.curvature());
    multiply(1, units.variables(), curvature.gradient, curvature.gradient);
    Arrays.setAll(
        curvature.jacobian,
        k -> curvature.jacobian[k] * units.variables()[shape.jacobian().column(k)]);
    return new Calibration(of(calibration.error()), curvature);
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
