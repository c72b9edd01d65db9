package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import java.util.Objects;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.step.ScaledJacobian;

/** The magnitude of the objective's second derivative by each variable. */
public final class Diagonal {
  private Diagonal() {}

  /** From a calibration, or for a fit from the Gauss–Newton matrix. */
  public static double[] ofObjective(Shape shape, Point point, Calibration calibration) {
    return shape.loss() == null
        ? Arrays.stream(calibration.curvature().gradient).map(Math::abs).toArray()
        : ofFit(shape, point);
  }

  /** Twice the weighted squares of each column of a fit's Jacobian. */
  public static double[] ofFit(Shape shape, Point point) {
    Loss loss = Objects.requireNonNull(shape.loss());
    ScaledJacobian matrix = new ScaledJacobian(shape.residualJacobian());
    for (int i = 0; !loss.equals(Loss.SQUARES) && i < point.residuals.length; i++) {
      matrix.weights[i] = Math.sqrt(loss.effectiveWeight(i, point.residuals[i]));
    }
    matrix.use(point.residualJacobian);
    double[] diagonal = new double[point.x.length];
    matrix.columnNorms(diagonal);
    Arrays.setAll(diagonal, j -> 2 * diagonal[j] * diagonal[j]);
    return diagonal;
  }
}
