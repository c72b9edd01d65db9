package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.SecantModel;

/** The domain of a problem without constraints. */
final class WholeSpace implements Domain {
  private final int dimension;
  private double[] units = Vectors.NONE;
  private double[] origin = Vectors.NONE;
  private double[] scaled = Vectors.NONE;

  WholeSpace(int dimension) {
    this.dimension = dimension;
  }

  @Override
  public void measureIn(double[] chosen, Point point) {
    units = chosen;
    if (units.length > 0) {
      origin = Vectors.sized(origin, dimension);
      scaled = Vectors.sized(scaled, dimension);
    }
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double[] gradient(Point point) {
    if (units.length == 0) {
      return point.gradient;
    }
    Algebra.times(units, point.gradient, scaled);
    return scaled;
  }

  @Override
  public void place(SecantModel model, double radius, Point from, Point to, Trial trial) {
    model.move(units.length == 0 ? from.x : origin, to.x);
    Algebra.addProducts(units, to.x, from.x, to.x);
  }

  @Override
  public boolean mayBeStationary(SecantModel model, Point point, double tolerance) {
    double norm = model.gradientNorm();
    return norm * norm <= tolerance * tolerance * dimension
        && Vectors.largest(point.gradient) <= tolerance;
  }
}
