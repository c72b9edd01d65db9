package org.horizonsolver.internal.method.barrier;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.lagrangian.SecantCurvature;
import org.horizonsolver.internal.method.scaling.Scales;
import org.jspecify.annotations.Nullable;

/**
 * The main phase's step at the current point: its direction, and how much of it the bounds allow.
 */
final class NewtonStep {
  /**
   * Mehrotra's corrector is kept if it leaves this share of the step, and this multiple of the gap.
   */
  private static final double CORRECTED_SHARE = 0.9;

  private static final double CORRECTED_GAP = 2;

  /** A step this many radii long is regularised, which turns it, and not merely cut. */
  static final double OVERLONG = 2;

  static final int MOST_REFACTORINGS = 3;

  /** Multipliers that a step changes by less than this share give about the same Hessian. */
  private static final double SETTLED = 1e-2;

  Direction direction;

  /** The step size that the fraction-to-the-boundary rule allows. */
  double largestStepSize;

  /** The barrier function's derivative along the direction. */
  double slope;

  /** Whether the last inertia was a minimum's, or quasi-Newton steps had their symmetry broken. */
  private boolean excludesSaddle;

  private final BarrierState state;
  private final BarrierParameter mu;
  private final Direction other;
  private Direction spare;
  private final double[] zeros;
  private boolean corrected;
  private boolean perturbed;

  NewtonStep(BarrierState state, BarrierParameter mu) {
    this.state = state;
    this.mu = mu;
    this.direction = state.system.newDirection();
    this.other = state.system.newDirection();
    this.spare = state.system.newDirection();
    this.zeros = new double[state.shape.constraintCount()];
  }

  void start() {
    largestStepSize = 0;
    perturbed = false;
    excludesSaddle = false;
  }

  /**
   * Factors the equations at a new point, lets a free μ choose its value, and finds the step.
   *
   * @param mustDescend whether only a step that lowers the barrier function can be accepted
   * @return false if the equations cannot be solved
   */
  boolean find(double radius, boolean mustDescend) {
    PrimalDualPoint at = state.current;
    boolean hasHessian = state.curvature.moveTo(at.point, 1, at.multipliers);
    state.system.moveTo(at, 1, hasHessian, 0, mu.value());
    if (!state.system.factor(0)) {
      return false;
    }
    boolean secant = state.curvature instanceof SecantCurvature;
    if (!perturbed && (secant ? hasSlope() : state.system.isIndefinite())) {
      perturbed = state.system.perturb();
    }
    boolean whole = hasHessian && !state.curvature.hessian().hasRest();
    excludesSaddle = secant ? perturbed : whole && state.system.primalRegularisation() == 0;
    if (mu.isFree() && state.system.isIndefinite()) {
      mu.holdNearMean();
    }
    if (!mu.isFree() || (largestStepSize == 1 && mu.settlesOnFloor())) {
      return plain(radius);
    }
    if (!state.system.solve(0, at.residual, null, other)) {
      return false;
    }
    mu.probe(other);
    return correct(mustDescend) && regularise(radius);
  }

  /** A perturbation is a share of the gradient, so at a stationary start it would go unnoticed. */
  private boolean hasSlope() {
    Point point = state.current.point.source();
    Scales scales = state.run.scales();
    for (int j = 0; j < point.x.length; j++) {
      if (Math.abs(point.gradient[j]) * scales.size(point, j) > SETTLED * scales.variation()) {
        return true;
      }
    }
    return false;
  }

  /**
   * An inertia holds only for the multipliers that it was found with. Quasi-Newton steps towards
   * curved constraints do not descend, and may lose their perturbation on the way.
   */
  boolean excludesSaddle() {
    return excludesSaddle
        && (state.shape.isAllLinear()
            || (!(state.curvature instanceof SecantCurvature)
                && Vectors.largest(direction.multipliers)
                    <= SETTLED * Vectors.largest(state.current.multipliers)));
  }

  /** Whether quasi-Newton steps have had their symmetry broken. */
  boolean isPerturbed() {
    return perturbed && state.curvature instanceof SecantCurvature;
  }

  boolean isCorrected() {
    return corrected;
  }

  /** Finds the step without the corrector, which unlike the corrected one surely descends. */
  boolean plain(double radius) {
    return solve(null) && regularise(radius);
  }

  /**
   * Allows for the second-order term in z · distance of the step for μ = 0, unless that does harm.
   */
  private boolean correct(boolean mustDescend) {
    if (!solve(other)) {
      return solve(null);
    }
    double stepSize = Math.min(largestStepSize, dualStepSize());
    double gap = gapAfter();
    if (mustDescend && !(slope < 0)) {
      return solve(null);
    } else if (stepSize >= CORRECTED_SHARE
        && gap <= CORRECTED_GAP * state.bounds.count * mu.value()) {
      // The plain step can be no more than whole, and reach the gap that it aims at.
      return true;
    }
    exchangeWithSpare();
    if (!solve(null)) {
      return false;
    }
    if (stepSize >= CORRECTED_SHARE * Math.min(largestStepSize, dualStepSize())
        && gap <= CORRECTED_GAP * gapAfter()) {
      exchangeWithSpare();
      corrected = true;
      measure();
    }
    return true;
  }

  private void exchangeWithSpare() {
    Direction kept = direction;
    direction = spare;
    spare = kept;
  }

  private double dualStepSize() {
    return state.dualStepSize(direction, mu.value());
  }

  private double gapAfter() {
    return state.current.dualityGap(direction, largestStepSize, dualStepSize());
  }

  private boolean solve(@Nullable Direction predictor) {
    if (!state.system.solve(mu.value(), state.current.residual, predictor, direction)) {
      return false;
    }
    corrected = predictor != null;
    measure();
    return Vectors.allFinite(direction.primal);
  }

  private void measure() {
    largestStepSize = state.primalStepSize(direction, mu.value());
    slope = slopeAlong(direction);
  }

  private double slopeAlong(Direction along) {
    return state.current.objectiveSlope(along) + mu.value() * state.current.barrierSlope(along);
  }

  /**
   * While the tangential part of the step, which leaves the constraints as they are, is far outside
   * the region and is most of the step, raises the regularisation to what would bring it to the
   * boundary.
   */
  boolean regularise(double radius) {
    for (int count = 0; count < MOST_REFACTORINGS; count++) {
      double whole = state.length(direction);
      if (!(largestStepSize * whole > OVERLONG * radius)) {
        break;
      }
      if (zeros.length > 0 && !state.system.solve(mu.value(), zeros, null, other)) {
        return false;
      }
      Direction tangential = zeros.length > 0 ? other : direction;
      double length = state.length(tangential);
      double raise = regularisationToReach(radius, length, slopeAlong(tangential));
      if (!(length > OVERLONG * radius && 2 * length > whole && raise > 0)) {
        break;
      }
      if (!state.system.factor(state.system.primalRegularisation() + raise) || !solve(null)) {
        return false;
      }
    }
    return true;
  }

  /** The further δ that would shorten a Newton step to the radius, if it kept its direction. */
  static double regularisationToReach(double radius, double length, double slope) {
    double curvature = -slope / (length * length);
    return curvature * (length / radius - 1);
  }
}
