package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Units;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.plan.Start;

/**
 * Sets the multipliers and pressures of a barrier's current point, where no step has given them.
 */
final class Duals {
  /** Larger estimates come from nearly dependent rows or tiny gaps, and mislead. */
  private static final double PLAUSIBLE = 1e3;

  /** A z · gap too small to matter. */
  private static final double RELEASED = 1e-9;

  private Duals() {}

  /** Puts the pressures on the central path, and estimates the multipliers. */
  static void centre(BarrierState state, double mu) {
    PrimalDualPoint at = state.current;
    Arrays.setAll(at.boundMultipliers, b -> Math.min(PLAUSIBLE, mu / at.distances[b]));
    estimate(state, mu);
  }

  /** Takes the pressure off the walls, so that it hides no curvature. */
  static void release(BarrierState state) {
    PrimalDualPoint at = state.current;
    Arrays.setAll(at.boundMultipliers, b -> RELEASED / at.distances[b]);
  }

  /**
   * The y that balances the gradient and the pressures best, in the least-squares sense. Linear
   * constraints add no curvature, so the first step does as well without.
   */
  static void estimate(BarrierState state, double mu) {
    PrimalDualPoint at = state.current;
    Arrays.fill(at.multipliers, 0);
    if (state.shape.isAllLinear()) {
      return;
    }
    double[] force = at.dualResidual(1, 0);
    state.system.moveToProjection(at, mu);
    Direction answer = state.system.newDirection();
    if (state.system.factor(1)
        && state.system.solveFor(force, new double[at.residual.length], answer)
        && Vectors.largest(answer.multipliers) <= PLAUSIBLE) {
      Arrays.setAll(at.multipliers, i -> -answer.multipliers[i]);
    }
  }

  /** Takes an earlier solve's multipliers. The near walls bear what they leave of the gradient. */
  static void inherit(BarrierState state, double[] earlier, double mu) {
    PrimalDualPoint at = state.current;
    Units units = state.program.units();
    Arrays.setAll(at.multipliers, i -> earlier[i] * units.objective() / units.rows()[i]);
    double[] gradient = new double[at.primal.length];
    at.lagrangianGradient(1, gradient);
    BarrierBounds bounds = state.bounds;
    for (int b = 0; b < bounds.count; b++) {
      boolean near = at.distances[b] < Start.INSIDE * Math.max(1, Math.abs(bounds.limit[b]));
      double borne = near ? bounds.side[b] * gradient[bounds.variable[b]] : 0;
      at.boundMultipliers[b] = Math.max(mu / at.distances[b], borne);
    }
  }

  /** The multipliers in the user's units; 0 where the sign presses on no limit. */
  static double[] unscaled(BarrierState state) {
    Units units = state.program.units();
    Box limits = state.shape.limits();
    double[] multipliers = state.current.multipliers.clone();
    for (int i = 0; i < multipliers.length; i++) {
      boolean hasLimit = Double.isFinite(multipliers[i] > 0 ? limits.lower(i) : limits.upper(i));
      multipliers[i] = hasLimit ? multipliers[i] * units.rows()[i] / units.objective() : 0;
    }
    return multipliers;
  }
}
