package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Judge;

/**
 * One kind of problem's part in the {@link Loop}. A method is made from a {@link Run} and a start
 * that is evaluated and differentiated. It never declares convergence: the {@link Judge} does. A
 * halt may come at any evaluation or factorisation, and {@link #best} must still answer after it.
 */
public interface Method {
  /** What the method is called in reports. */
  String name();

  TrustRegion region();

  /**
   * Chooses a step within the radius, and fills the trial's length, slope and predicted reduction.
   *
   * @return false if no step can make progress
   */
  boolean propose(double radius, Trial trial);

  /**
   * Evaluates the proposed point and fills the trial's actual reduction. If the region will accept
   * the point, its derivatives are completed too.
   *
   * @return the actual reduction over the predicted; NaN where the functions are undefined
   */
  double evaluate(Trial trial);

  /** Moves to the evaluated point, and learns from the step. */
  void advance(Trial trial);

  /** Stays, and learns what it can from the rejected step. */
  default void stay(Trial trial) {}

  /** The current point and multipliers, in the units of the run's program. */
  Iterate current();

  /** The current point, without the cost of bringing its linear constraints up to date. */
  default Point position() {
    return current().point();
  }

  /** What to report when the current point has passed. It too must pass. */
  default Iterate solution() {
    return current();
  }

  /** Whether the method has found that it is the wrong one for the problem. */
  default boolean givesWay() {
    return false;
  }

  /** What to report when the run ends short of a solution. */
  default Iterate best() {
    return current();
  }

  /** A cheap look ahead of the judge's: false if the point surely fails at this tolerance. */
  default boolean mayPass(double tolerance) {
    return true;
  }

  /**
   * Asked when the judge has passed the point: false if the method knows that more is to be gained,
   * because its model predicts so or the point is a saddle. It then goes on from the same point.
   */
  default boolean confirms(double tolerance) {
    return true;
  }

  /** Differentiates the current point anew, since differences have become more accurate. */
  void refresh();

  /** Asked when no step makes progress: true if the method has changed course and will go on. */
  default boolean recover() {
    return false;
  }

  /** How the run ends when it is stuck at a point that is no solution. */
  default Ending failure() {
    return Ending.STALLED;
  }

  default Memory memory() {
    return Memory.NONE;
  }
}
