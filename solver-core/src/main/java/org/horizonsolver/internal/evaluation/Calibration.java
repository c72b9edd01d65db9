package org.horizonsolver.internal.evaluation;

import java.util.Arrays;

/**
 * What samples round a point have shown of the functions. Each number stands where a point has the
 * value or derivative that it is about.
 *
 * @param error the deviation of each value's noise, and the error of each differenced derivative;
 *     its x holds the variables' intervals
 * @param curvature in the place of each first derivative, the second by the same variable; its
 *     objective is infinite at a kink
 */
public record Calibration(Point error, Point curvature) {
  /** With nothing known yet. */
  Calibration(Shape shape) {
    this(new Point(shape, null), new Point(shape, null));
  }

  /** Whether the objective has a kink here. */
  public boolean hasKink() {
    return Double.isInfinite(curvature.objective);
  }

  void clear() {
    curvature.objective = 0;
    error.objective = 0;
    Arrays.fill(error.constraints, 0);
    Arrays.fill(curvature.gradient, 0);
    Arrays.fill(curvature.jacobian, 0);
  }
}
