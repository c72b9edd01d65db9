package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.Linearisation;

/** The Lagrangian at fixed multipliers, on the plane that touches the constraints. */
public record TangentPlane(Shape shape, Linearisation plane, double[] multipliers)
    implements ReducedSpace {
  @Override
  public int dimension() {
    return plane.freedom();
  }

  @Override
  public double[] gradient(Point point) {
    double[] scaled = wholeGradient(point);
    double[] reduced = new double[dimension()];
    Algebra.times(plane.matrix.units, scaled, scaled);
    plane.toNullSpace(scaled, reduced);
    return reduced;
  }

  @Override
  public void shift(double[] origin, double t, double[] direction, double[] target) {
    plane.fromNullSpace(direction, target);
    for (int j = 0; j < target.length; j++) {
      target[j] = origin[j] + t * plane.matrix.units[j] * target[j];
    }
  }

  @Override
  public double value(Point point) {
    double value = point.objective;
    for (int i = 0; i < multipliers.length; i++) {
      value -= multipliers[i] * (point.constraints[i] - shape.limits().lower(i));
    }
    return value;
  }

  @Override
  public double[] wholeGradient(Point point) {
    return Judge.lagrangianGradient(shape, new Iterate(point, multipliers));
  }
}
