package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Trial;

/** The domain of a problem without constraints. */
record WholeSpace(int dimension) implements Domain {

  @Override
  public double[] gradient(Point point) {
    return point.gradient;
  }

  @Override
  public void place(
      Subspace subspace, double[] step, double radius, Point from, Point to, Trial trial) {
    subspace.move(from.x, step, to.x);
  }

  @Override
  public boolean mayBeStationary(Subspace subspace, Point point, double tolerance) {
    return subspace.gradientNorm() <= tolerance * Math.sqrt(dimension)
        && Vectors.largest(point.gradient) <= tolerance;
  }
}
