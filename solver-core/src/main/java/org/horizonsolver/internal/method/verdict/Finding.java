package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Halt;
import org.jspecify.annotations.Nullable;

/** What a point is. */
public enum Finding {
  SOLUTION,
  /** Stationary, but a better point was found: so also an inflection, a maximum or a plateau. */
  SADDLE,
  /** Infeasible, and no nearby point is less so. */
  INFEASIBLE,
  UNBOUNDED,
  /** A function or a derivative is not finite. */
  UNDEFINED,
  /** None of these. */
  UNFINISHED;

  /**
   * The status of a solve that ends at such a point. No other code chooses one.
   *
   * @param limit what cut the solve short, if anything did
   */
  public Ending ending(@Nullable Halt limit) {
    if (limit != null) {
      return limit.ending();
    }
    return switch (this) {
      case SOLUTION -> Ending.CONVERGED;
      case INFEASIBLE -> Ending.INFEASIBLE;
      case UNBOUNDED -> Ending.UNBOUNDED;
      case UNDEFINED -> Ending.EVALUATION_ERROR;
      case SADDLE, UNFINISHED -> Ending.STALLED;
    };
  }
}
