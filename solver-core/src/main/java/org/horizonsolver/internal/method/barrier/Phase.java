package org.horizonsolver.internal.method.barrier;

import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Trial;

/**
 * One way in which the {@link InteriorPoint} method takes steps. The parts are a {@link Method}'s.
 */
interface Phase {
  boolean propose(double radius, Trial trial);

  double evaluate(Trial trial);

  void advance(Trial trial);

  /** Drops the planned step, since the point or its derivatives have changed under it. */
  default void replan() {}
}
