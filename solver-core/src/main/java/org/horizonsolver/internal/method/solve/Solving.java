package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.method.loop.Memory;
import org.jspecify.annotations.Nullable;

/** The solves of one problem. */
public interface Solving {
  /**
   * Solves from a start.
   *
   * @param guess the start that the user stated
   * @param multipliers an earlier outcome's own, if the memory is warm
   */
  Outcome run(double[] start, double[] guess, double[] multipliers, Memory earlier);

  /** What the last solve has learnt. It is good until the next. */
  Memory memory();

  /** What a model's parameters were in the last solve; null without a model. */
  default @Nullable Object parameters() {
    return null;
  }
}
