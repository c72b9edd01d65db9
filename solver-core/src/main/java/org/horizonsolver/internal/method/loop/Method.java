package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;

/**
 * One kind of problem's part in the {@link Loop}. A method is made from a {@link Run}, and keeps
 * its work arrays from one start to the next. It sets no status. A halt may come at any evaluation
 * or factorisation, and {@link #current} must still answer after it.
 */
public interface Method {
  /**
   * Begins at a point that is evaluated and differentiated, and opens the run's trust region. The
   * method may overwrite that point later. It forgets all that is not in the memory.
   */
  void start(Iterate from, Memory memory);

  /**
   * Chooses a step within the radius, and fills the trial's length, slope and predicted reduction.
   *
   * @return false if no step is left
   */
  boolean propose(double radius, Trial trial);

  /**
   * Evaluates the proposed point, and fills the trial's point and actual reduction. If the region
   * will accept the point, its derivatives are completed too.
   *
   * @return the actual reduction over the predicted; NaN where the functions are undefined
   */
  double evaluate(Trial trial);

  /** Moves to the evaluated point or stays, and learns from the step. */
  void update(Trial trial, boolean accepted);

  /** Differentiates the current point anew and goes on, since more is known of the noise. */
  void refresh();

  /** The current point and multipliers, in the units of the run's program. */
  Iterate current();

  Evidence evidence();

  Memory memory();

  /** Whether the steps seek feasibility alone at present. */
  default boolean seeksFeasibility() {
    return false;
  }

  /** The weight of the barrier, in the objective's units; NaN without one. */
  default double barrierParameter() {
    return Double.NaN;
  }
}
