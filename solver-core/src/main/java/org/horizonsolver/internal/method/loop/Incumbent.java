package org.horizonsolver.internal.method.loop;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * The best point of a run: the feasible one with the least objective, or else the least violated.
 * It is copied only when a step leaves it for a worse one.
 */
final class Incumbent {
  private final Run run;
  private final Method method;
  private @Nullable Iterate copy;
  private double shortfall;
  private double objective;
  private boolean isCurrent;

  Incumbent(Run run, Method method) {
    this.run = run;
    this.method = method;
  }

  void start(Point first) {
    shortfall = run.feasibility().shortfall(first);
    objective = first.objective;
    isCurrent = true;
  }

  /** To be called before the method moves to an accepted point. */
  void beforeMoveTo(Point next) {
    double itsShortfall = run.feasibility().shortfall(next);
    boolean isBest =
        itsShortfall < shortfall
            || (itsShortfall == shortfall && next.objective <= objective + Rounding.of(objective));
    if (isBest) {
      shortfall = itsShortfall;
      objective = next.objective;
    } else if (isCurrent) {
      Iterate left = method.current();
      copy = copy == null ? new Iterate(run.program().newPoint()) : copy;
      copy.point().copy(left.point());
      Algebra.assign(1, left.multipliers(), copy.multipliers());
    }
    isCurrent = isBest;
  }

  Iterate best() {
    return isCurrent ? method.current() : Objects.requireNonNull(copy);
  }

  boolean isFeasible() {
    return shortfall == 0;
  }
}
