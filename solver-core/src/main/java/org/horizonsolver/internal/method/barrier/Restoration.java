package org.horizonsolver.internal.method.barrier;

import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.lagrangian.SecantCurvature;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.step.Algebra;

/**
 * The phase that seeks feasibility alone: it minimises ‖c(x) − s‖²/2κ within the bounds, under a
 * barrier of its own. Its multipliers are y = −(c − s)/κ, so its Newton equations are the main
 * phase's without the objective, and with constraints of elasticity κ.
 */
final class Restoration implements Phase {
  /** The size of the first multipliers: how much feasibility outweighs the barrier. */
  private static final double WEIGHT = 1e3;

  /**
   * The violation is stationary when the dual infeasibility and μ are this small beside the
   * multipliers.
   */
  private static final double STATIONARY = 1e-8;

  /** μ falls to a share of itself when the errors are within this multiple of it. */
  private static final double SOLVED = 10;

  private static final double MU_SHARE = 0.2;

  /**
   * For that purpose, a dual infeasibility of this share of the multipliers is small enough too.
   */
  private static final double BALANCED = 1e-3;

  /** Times √μ, the regularisation that keeps the steps near where nothing else bounds them. */
  private static final double PROXIMITY = 1e-2;

  /** After this many steps in a row that gain next to nothing, there is no more to gain. */
  private static final int MOST_IDLE = 10;

  private static final double IDLE_GAIN = 1e-9;

  /**
   * A slack this much nearer its limit than the first μ would have it takes many steps to return.
   */
  private static final double JAMMED = 1e-6;

  /** Secant curvature only slows the way to a feasible point, which so many steps mostly find. */
  private static final int GAUSS_NEWTON_STEPS = 5;

  private final StallDetector stall = new StallDetector(MOST_IDLE);
  private final BarrierState state;
  private final Direction direction;
  private final double[] zeros;
  private final double[] gradient;
  private double elasticity;
  private double firstInfeasibility;
  private double mu;
  private double stepSize;
  private boolean planned;
  private int tries;
  private int steps;

  Restoration(BarrierState state) {
    this.state = state;
    this.direction = state.system.newDirection();
    this.zeros = new double[state.current.residual.length];
    this.gradient = new double[state.current.primal.length];
  }

  /** Begins at the state's current point. */
  void start() {
    PrimalDualPoint at = state.current;
    at.freeSlacks(
        JAMMED * Vectors.largest(at.residual) / WEIGHT, Vectors.largest(at.residual) / WEIGHT);
    firstInfeasibility = at.infeasibility();
    mu = Vectors.largest(at.residual);
    elasticity = mu / WEIGHT;
    steps = 0;
    replan();
    for (int b = 0; b < state.bounds.count; b++) {
      at.boundMultipliers[b] = Math.min(WEIGHT, at.boundMultipliers[b]);
    }
    setMultipliers(at);
    state.openRegion();
  }

  double firstInfeasibility() {
    return firstInfeasibility;
  }

  /** Whether the violation's gradient vanishes here, as it does not at a kink or a jump. */
  boolean isNearlyStationary() {
    PrimalDualPoint at = state.current;
    double slope = Math.max(1, Vectors.largest(at.point.jacobian));
    return at.dualInfeasibility(0, mu) <= BALANCED * slope * Vectors.largest(at.multipliers);
  }

  private void setMultipliers(PrimalDualPoint point) {
    Algebra.assign(-1 / elasticity, point.residual, point.multipliers);
  }

  private double merit(PrimalDualPoint point) {
    return point.infeasibility() * point.infeasibility() / (2 * elasticity) + mu * point.barrier();
  }

  @Override
  public void replan() {
    planned = false;
    stall.reset();
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    planned = planned || plan();
    if (!planned || !solveWithin(radius)) {
      return false;
    }
    double length = state.length(direction);
    stepSize = Math.min(state.primalStepSize(direction, mu), radius / length);
    trial.length = stepSize * length;
    trial.slope = stepSize * slope();
    trial.predictedReduction = -trial.slope * (1 - stepSize / 2);
    return tries++ == 0 ? Double.isFinite(length) : !state.isLost(direction, stepSize);
  }

  private double slope() {
    return Algebra.dot(gradient, direction.primal) + mu * state.current.barrierSlope(direction);
  }

  /** Finds the step, and regularises the equations while it is far longer than the radius. */
  private boolean solveWithin(double radius) {
    for (int count = 0; state.system.solve(mu, zeros, null, direction); count++) {
      double length = state.length(direction);
      double raise = NewtonStep.regularisationToReach(radius, length, slope());
      if (count == NewtonStep.MOST_REFACTORINGS
          || !(state.primalStepSize(direction, mu) * length > NewtonStep.OVERLONG * radius
              && raise > 0)) {
        return true;
      }
      if (!state.system.factor(state.system.primalRegularisation() + raise)) {
        break;
      }
    }
    return false;
  }

  private boolean plan() {
    PrimalDualPoint at = state.current;
    double dualInfeasibility = at.dualInfeasibility(0, mu);
    double multiplier = Vectors.largest(at.multipliers);
    double violation = Vectors.largest(at.residual);
    double least = STATIONARY * multiplier * violation / Math.max(1, state.bounds.count);
    while (mu > least && (stall.idleSteps() >= 2 || isSolved(dualInfeasibility, multiplier))) {
      mu = Math.max(least, MU_SHARE * mu);
      stall.reset();
    }
    if ((mu <= least && dualInfeasibility <= STATIONARY * multiplier * Math.min(1, violation))
        || stall.isStalled()) {
      return false;
    }
    tries = 0;
    at.lagrangianGradient(0, gradient);
    boolean curves =
        (steps >= GAUSS_NEWTON_STEPS || !(state.curvature instanceof SecantCurvature))
            && state.curvature.moveTo(at.point, 0, at.multipliers);
    state.system.moveTo(at, 0, curves, elasticity, mu);
    double size = Math.max(1, Vectors.largest(at.point.x));
    return state.system.factor(PROXIMITY * Math.sqrt(mu) / (size * size));
  }

  private boolean isSolved(double dualInfeasibility, double multiplier) {
    return state.current.complementarityError(mu) <= SOLVED * mu
        && dualInfeasibility <= Math.max(SOLVED * mu, BALANCED * multiplier);
  }

  @Override
  public double evaluate(Trial trial) {
    trial.actualReduction = Double.NaN;
    if (!state.tryStep(direction, stepSize)) {
      return Double.NaN;
    }
    double noise = Rounding.of(merit(state.current));
    trial.actualReduction = merit(state.current) - merit(state.next);
    return state.differentiateIfAccepted(
        (trial.actualReduction + noise) / (trial.predictedReduction + noise));
  }

  @Override
  public void advance(Trial trial) {
    stall.noteProgress(trial.actualReduction > IDLE_GAIN * Math.abs(merit(state.current)));
    state.next.moveDuals(state.current, direction, stepSize, state.dualStepSize(direction, mu), mu);
    setMultipliers(state.next);
    state.curvature.learn(state.current.point, state.next.point, state.next.multipliers);
    steps++;
    state.keepStep();
    planned = false;
  }
}
