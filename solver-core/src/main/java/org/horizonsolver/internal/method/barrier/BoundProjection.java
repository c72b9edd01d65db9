package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Judge;

/** Moves a barrier's solution exactly onto the bounds that hold it. */
final class BoundProjection {
  private BoundProjection() {}

  /** The landed point, if it passes the test that the one inside has passed; else that one. */
  static Iterate onBounds(BarrierState state, Iterate inside) {
    PrimalDualPoint at = state.current;
    BarrierBounds bounds = state.bounds;
    Point landed = state.next.point;
    System.arraycopy(at.point.x, 0, landed.x, 0, landed.x.length);
    for (int b = 0; b < bounds.count; b++) {
      if (at.distances[b] < at.boundMultipliers[b]) {
        landed.x[bounds.variable[b]] = bounds.limit[b];
      }
    }
    try {
      if (Arrays.equals(landed.x, at.point.x)
          || !state.program.evaluate(landed)
          || !state.program.differentiate(landed)) {
        return inside;
      }
    } catch (Halt spent) {
      return inside;
    }
    Judge judge = state.run.judge();
    Iterate onBounds = new Iterate(landed.source());
    double allowed = Math.max(state.run.settings().tolerance(), judge.optimality(inside));
    return judge.optimality(onBounds) <= allowed ? onBounds : inside;
  }
}
