package org.horizonsolver.internal.step;

/** A quasi-Newton model in the span of the gradients, with its rule for steps. */
public interface SecantModel {
  /** The number of variables. */
  int dimension();

  /** How many directions it can hold, and holds. */
  int capacity();

  int size();

  /** Whether the last gradient brought no new direction. */
  boolean isClosed();

  double gradientNorm();

  /** Forgets everything, and takes the curvature that makes the first step so long. */
  void restart(double[] gradient, double firstLength);

  /** Takes another gradient, and keeps the curvature. */
  void reseat(double[] gradient);

  /** Forgets the last steps, which were on another function, and awaits {@link #reseat}. */
  void forgetSteps();

  /**
   * Finds a step within the radius, and returns the fall that it predicts; not positive if none.
   */
  double propose(double radius);

  double length();

  /** The function's derivative along the whole step. */
  double slope();

  /** Sets {@code target} to the origin plus the step. They are different arrays. */
  void move(double[] origin, double[] target);

  /**
   * Moves the model to the end of the step, and learns from it.
   *
   * @param decrease the fall in the function's value; NaN if it is lost in rounding
   */
  void advance(double[] gradient, double decrease);

  /**
   * Takes a copy of another's curvature, and awaits {@link #reseat}; false if that does not fit.
   */
  boolean adopt(SecantModel other);
}
