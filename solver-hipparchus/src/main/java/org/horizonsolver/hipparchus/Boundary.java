package org.horizonsolver.hipparchus;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The tangent plane of a limit that ties parameters together, as a validator shows it. Beyond the
 * limit the validator's derivative V is a projection onto that plane, as when it normalises, or a
 * reflection in it, as when it sorts. Either way T = (V + V²)/2 projects onto the plane.
 */
final class Boundary {
  /** Differences of V go this share of the way back to the limit, and so stay beyond it. */
  private static final double SPACING = 1e-3;

  /** A column's damping, as a share of its length. It keeps V's errors from opening a way out. */
  private static final double DAMPING = 1e-4;

  private static final int MOST_HALVINGS = 8;

  /** A smaller share of the sum is not worth another solve. */
  private static final double WORTHWHILE = 1e-4;

  private final Iterates points;
  private final RealMatrix projection;

  /** Takes one evaluation for each parameter, round a point that the validator has changed. */
  Boundary(Sample beyond, Iterates points) {
    this.points = points;
    int n = beyond.x().length;
    RealMatrix derivative = MatrixUtils.createRealMatrix(n, n);
    for (int j = 0; j < n; j++) {
      double[] moved = beyond.asked().clone();
      moved[j] += SPACING * beyond.deflection() * beyond.size(j);
      RealVector change =
          new ArrayRealVector(points.tryStep(moved).x()).subtract(new ArrayRealVector(beyond.x()));
      double step = moved[j] - beyond.asked()[j];
      derivative.setColumnVector(j, change.mapMultiply(step == 0 ? 0 : 1 / step));
    }
    this.projection = derivative.add(derivative.multiply(derivative)).scalarMultiply(0.5);
  }

  /** Takes steps within the plane while they gain, and returns whether they have gained much. */
  boolean leadsDown() {
    double before = points.current.sum();
    while (gainsAlong(step(points.current))) {
      points.acceptLast();
    }
    return points.current.sum() < (1 - WORTHWHILE) * before;
  }

  private boolean gainsAlong(double[] step) {
    RealVector from = new ArrayRealVector(points.current.x());
    RealVector move = new ArrayRealVector(step);
    for (int count = 0; count < MOST_HALVINGS && Double.isFinite(move.getNorm()); count++) {
      if (points.current.isLevelWith(points.tryStep(from.add(move).toArray()).sum())) {
        return false;
      } else if (points.isLastLower()) {
        return true;
      }
      move.mapDivideToSelf(2);
    }
    return false;
  }

  /** The Gauss–Newton step Tw within the plane, where w makes ‖r + JTw‖ least. */
  private double[] step(Sample from) {
    int m = from.residuals().length;
    int n = from.x().length;
    RealMatrix jacobian =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, m)
                .mapToObj(i -> Arrays.copyOfRange(from.jacobian(), i * n, (i + 1) * n))
                .toArray(double[][]::new));
    RealMatrix damped = MatrixUtils.createRealMatrix(m + n, n);
    damped.setSubMatrix(jacobian.multiply(projection).getData(), 0, 0);
    for (int j = 0; j < n; j++) {
      double length = jacobian.getColumnVector(j).getNorm();
      damped.setEntry(m + j, j, length > 0 ? DAMPING * length : 1);
    }
    RealVector target = new ArrayRealVector(Arrays.copyOf(from.residuals(), m + n)).mapMultiply(-1);
    return projection.operate(new QRDecomposition(damped).getSolver().solve(target)).toArray();
  }
}
