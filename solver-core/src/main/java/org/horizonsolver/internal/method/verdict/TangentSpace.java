package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;

/** The moves that keep the active constraints to first order. A vector u stands for units ∘ u. */
public interface TangentSpace {
  /** Zero for a variable that a bound holds. The array must not be changed. */
  double[] units();

  /** Replaces u by its orthogonal projection onto the space. */
  void project(double[] u);

  /** Moves an evaluated point's x back towards the active constraints, if they are curved. */
  default void correct(Point point) {}
}
