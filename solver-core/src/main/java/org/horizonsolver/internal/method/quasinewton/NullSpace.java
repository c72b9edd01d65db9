package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Qr;
import org.horizonsolver.internal.linalg.ReflectorProjector;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.SecantModel;
import org.jspecify.annotations.Nullable;

/** The points with Ax = b, in the coordinates u of x₀ + DQ₂u, where (AD)' = QR. */
final class NullSpace extends AffineSet {
  private final Qr qr;
  private double[] origin = Vectors.NONE;
  private double[] reducedStep = Vectors.NONE;
  private double[] reducedGradient = Vectors.NONE;

  NullSpace(Run run, ReflectorProjector projector) {
    super(run, projector);
    this.qr = projector.qr();
  }

  @Override
  public void measureIn(double[] chosen, Point point) {
    super.measureIn(chosen, point);
    qr.forgetUse();
    origin = Vectors.sized(origin, freedom());
    reducedStep = Vectors.sized(reducedStep, freedom());
    reducedGradient = Vectors.sized(reducedGradient, freedom());
  }

  @Override
  public int dimension() {
    return freedom();
  }

  @Override
  public double[] gradient(Point point) {
    qr.toNullSpace(inUnits(point.gradient), reducedGradient);
    return reducedGradient;
  }

  @Override
  public void place(SecantModel model, double radius, Point from, Point to, Trial trial) {
    model.move(origin, reducedStep);
    qr.fromNullSpace(reducedStep, move);
    Algebra.addProducts(units, move, from.x, to.x);
    Algebra.assign(1, rowValues, to.constraints);
  }

  /** In x, the rounding of the step would meet the large part of the gradient across the set. */
  @Override
  public double slope(Point from, Point to) {
    return Algebra.dot(reducedStep, gradient(to));
  }

  @Override
  public boolean mayBeStationary(SecantModel model, Point point, double tolerance) {
    double allowed = tolerance * Math.max(1, Vectors.largest(point.gradient));
    if (!(model.gradientNorm() <= allowed * Math.sqrt(move.length))) {
      return false;
    }
    qr.fromNullSpace(gradient(point), move);
    return Vectors.largest(move) <= allowed;
  }

  /** The violations, less the combination of independent rows that has their gradient. */
  @Override
  public double @Nullable [] contradiction(Point point) {
    if (isUsable()) {
      return null;
    }
    findExcess(point);
    double[] multipliers = new double[excess.length];
    double[] row = new double[move.length];
    program.shape().jacobian().addTransposed(-1, point.jacobian, excess, row);
    qr.leastSquares(inUnits(row), multipliers);
    Arrays.setAll(multipliers, i -> -excess[i] - multipliers[i]);
    return multipliers;
  }
}
