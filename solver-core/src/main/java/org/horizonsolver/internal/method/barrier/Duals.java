package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.tuning.BoundPush;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.wrapper.Units;

/** Sets the multipliers of a barrier's current point, where no step has given them. */
final class Duals {
  /** Larger estimates come from tiny distances, and mislead. */
  private static final double PLAUSIBLE = 1e3;

  /**
   * No z · distance starts below this share of their mean: its bound would block the first steps.
   */
  private static final double CENTRED = 0.1;

  private Duals() {}

  /** Puts the bound multipliers on the central path, and the others at zero. */
  static void centre(BarrierState state, double mu) {
    PrimalDualPoint at = state.current;
    for (int b = 0; b < at.distances.length; b++) {
      at.boundMultipliers[b] = Math.min(PLAUSIBLE, mu / at.distances[b]);
    }
    Arrays.fill(at.multipliers, 0);
  }

  /**
   * Takes an earlier solve's multipliers. The near bounds take up what they leave of the gradient.
   */
  static void inherit(BarrierState state, double[] earlier, double mu) {
    PrimalDualPoint at = state.current;
    Units units = state.program.units();
    for (int i = 0; i < earlier.length; i++) {
      at.multipliers[i] = earlier[i] * units.objective() / units.rows()[i];
    }
    double[] gradient = at.work;
    at.lagrangianGradient(1, gradient);
    BarrierBounds bounds = state.bounds;
    for (int b = 0; b < bounds.count; b++) {
      boolean near = at.distances[b] < BoundPush.COLD * Math.max(1, Math.abs(bounds.limit[b]));
      double estimate = near ? bounds.side[b] * gradient[bounds.variable[b]] : 0;
      at.boundMultipliers[b] = Math.max(mu / at.distances[b], estimate);
    }
    double least = CENTRED * at.dualityGap() / bounds.count;
    for (int b = 0; b < bounds.count; b++) {
      at.boundMultipliers[b] = Math.max(at.boundMultipliers[b], least / at.distances[b]);
    }
  }

  /** Writes the multipliers in the user's units; 0 where the sign belongs to no limit. */
  static void unscale(BarrierState state, double[] multipliers) {
    Units units = state.program.units();
    Box limits = state.shape.limits();
    Algebra.assign(1, state.current.multipliers, multipliers);
    for (int i = 0; i < multipliers.length; i++) {
      boolean hasLimit = Double.isFinite(multipliers[i] > 0 ? limits.lower(i) : limits.upper(i));
      multipliers[i] = hasLimit ? multipliers[i] * units.rows()[i] / units.objective() : 0;
    }
  }
}
