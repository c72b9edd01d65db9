package org.horizonsolver.internal.method.residual;

import org.horizonsolver.internal.evaluation.Point;

/** Where {@link GaussNewton} finds its residuals in a point, and how it weighs them. */
interface Residuals {
  double[] jacobian(Point point);

  /** Writes the point's residuals, times the weights that the model has now. */
  void write(Point point, double[] weighted);

  /** What is minimised. Near the current point it changes as the model's sum of squares does. */
  double merit(Point point);

  /** False if the merit is a robust loss, which the model's weights describe only at its centre. */
  default boolean isSumOfSquares() {
    return true;
  }

  /** Whether they are the rows of a triangular factor, which has no weights. */
  default boolean isFactor() {
    return false;
  }

  /** Sets the model's weights for a new current point. */
  void weigh(Point point);

  /** Adds to S s what the weights overstate of the loss's curvature along a step to a point. */
  default void addLossCurvature(double[] step, Point end, double[] change) {}
}
