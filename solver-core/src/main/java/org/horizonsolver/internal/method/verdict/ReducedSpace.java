package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;

/**
 * A function on a flat set. A reduced vector has one entry for each of the set's dimensions, and as
 * long a step in it is as long a step in x.
 */
public interface ReducedSpace {
  int dimension();

  /** Returns the reduced gradient, in an array that is good until the next call. */
  double[] gradient(Point point);

  /** Sets {@code target} to {@code origin} moved by t times a reduced vector, within the set. */
  void shift(double[] origin, double t, double[] direction, double[] target);

  default double value(Point point) {
    return point.objective;
  }

  /** Returns the gradient in x. */
  default double[] wholeGradient(Point point) {
    return point.gradient;
  }
}
