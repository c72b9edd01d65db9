package org.horizonsolver.internal.method.barrier;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.step.Algebra;

/**
 * The main phase: Newton steps on the barrier problem, kept within the trust region and judged by a
 * filter, with a second-order correction (Wächter and Biegler).
 */
final class FilterStep implements Phase {
  /** Levels of infeasibility, as multiples of the first. No point may exceed the ceiling. */
  private static final double CEILING = 1e4;

  /** Less infeasibility excuses no rise in the objective beyond this multiple of its size. */
  private static final double MOST_RISE = 1e5;

  /** Below this, a step that is for the objective must lower it. */
  private static final double NEARLY_FEASIBLE = 1e-4;

  /** A step is for the objective when stepSize · (−slope)^2.3 exceeds infeasibility^1.1. */
  private static final double SLOPE_POWER = 2.3;

  private static final double INFEASIBILITY_POWER = 1.1;

  /** A change below this share of the objective may be the noise in a long sum. */
  private static final double NOISE = 1e-12;

  /** The objective is as modelled if it exceeds its tangent by this share of the prediction. */
  private static final double AS_MODELLED = 0.3;

  /** The region widens by this after a first try, so one bad step does not hold back the next. */
  private static final double REGROWTH = 10;

  /** A correction this much longer or shorter than the step is no correction. */
  private static final double LONGEST_CORRECTION = 2;

  private static final double SHORTEST_CORRECTION = 0.1;

  private final BarrierState state;
  private final BarrierParameter mu;
  private final NewtonStep step;
  private final Direction correction;
  private final Filter filter = new Filter();
  private final double[] target;
  private double scale;
  private Direction taken;
  private boolean planned;
  private int tries;

  private double objectiveNoise;
  private double plannedRadius;
  private double stepSize;
  private boolean forObjective;

  FilterStep(BarrierState state, BarrierParameter mu) {
    this.state = state;
    this.mu = mu;
    this.target = new double[state.shape.constraintCount()];
    this.step = new NewtonStep(state, mu);
    this.correction = state.system.newDirection();
    this.taken = step.direction;
  }

  void start() {
    scale = Math.max(1, state.current.infeasibility());
    filter.open(CEILING * scale);
    planned = false;
    objectiveNoise = 0;
    step.start();
  }

  @Override
  public void replan() {
    planned = false;
  }

  void forget() {
    filter.clear();
    planned = false;
  }

  /** The share of the last step that the bounds allowed. */
  double allowedStepSize() {
    return step.largestStepSize;
  }

  boolean excludesSaddle() {
    return step.excludesSaddle();
  }

  boolean isPerturbed() {
    return step.isPerturbed();
  }

  /** Bars a return to the current point. */
  void leave() {
    filter.add(state.current.infeasibility(), merit(state.current));
    planned = false;
  }

  boolean admits(PrimalDualPoint point) {
    return filter.admits(point.infeasibility(), merit(point) - noise());
  }

  private double merit(PrimalDualPoint point) {
    return point.point.objective + mu.value() * point.barrier();
  }

  private double noise() {
    return objectiveNoise + NOISE * mu.value() * Math.abs(state.current.barrier());
  }

  /** The variables move by whole last bits, which counts where they are far from their origin. */
  private double objectiveNoise() {
    Point point = state.current.point;
    double terms = 0;
    for (int j = 0; j < point.x.length; j++) {
      terms += Math.abs(point.gradient[j]) * Math.ulp(point.x[j]);
    }
    double measured =
        state.program.units().objective() * state.run.noise().ofObjective(point.source());
    return measured + terms + NOISE * Math.abs(point.objective);
  }

  private boolean isNearlyFeasible() {
    return state.current.infeasibility() <= NEARLY_FEASIBLE * scale;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    if (!(planned ? revise(radius) : plan(radius))) {
      return false;
    }
    planned = true;
    double length = state.length(step.direction);
    stepSize = Math.min(step.largestStepSize, radius / length);
    trial.length = stepSize * length;
    trial.slope = stepSize * step.slope;
    trial.predictedReduction = -trial.slope * (1 - stepSize / 2);
    return tries++ == 0 || (stepSize >= leastStepSize() && !state.isLost(step.direction, stepSize));
  }

  private boolean plan(double radius) {
    boolean changed = state.narrowsIfNeeded(mu.hasClosedGap());
    changed |= mu.review();
    if (state.relaxesIfDegenerate() || changed) {
      filter.clear();
    }
    tries = 0;
    objectiveNoise = objectiveNoise();
    plannedRadius = radius;

    return step.find(radius, isNearlyFeasible());
  }

  /** The second try only shortens the step; later ones turn it too. */
  private boolean revise(double radius) {
    return step.isCorrected() ? step.plain(radius) : tries < 2 || step.regularise(radius);
  }

  /** Below this size no step could satisfy the filter's margins. */
  private double leastStepSize() {
    double infeasibility = state.current.infeasibility();
    double least = Filter.leastStepSize(infeasibility, step.slope);
    return step.slope < 0 && isNearlyFeasible()
        ? Math.min(least, Filter.SAFETY * switchingStepSize())
        : least;
  }

  private double switchingStepSize() {
    return Math.pow(state.current.infeasibility(), INFEASIBILITY_POWER)
        / Math.pow(-step.slope, SLOPE_POWER);
  }

  @Override
  public double evaluate(Trial trial) {
    taken = step.direction;
    trial.actualReduction = Double.NaN;

    if (!state.tryStep(taken, stepSize)) {
      return Double.NaN;
    }
    forObjective = step.slope < 0 && stepSize > switchingStepSize();
    double ratio = ratio(trial);
    boolean curved =
        !state.shape.isAllLinear() && state.next.infeasibility() >= state.current.infeasibility();
    if (!state.region.accepts(ratio) && tries == 1 && curved) {
      ratio = correct(trial, ratio);
    }
    return state.differentiateIfAccepted(ratio);
  }

  /** How the tried point compares with the prediction: 1 or 0 where only the filter judges it. */
  private double ratio(Trial trial) {
    PrimalDualPoint from = state.current;
    PrimalDualPoint to = state.next;
    double reduction = merit(from) - merit(to);
    double ratio = (reduction + noise()) / (trial.predictedReduction + noise());
    boolean mustFall = forObjective && isNearlyFeasible();
    // With no reduction, the region's interpolation halves the step.
    trial.actualReduction = mustFall ? reduction : 0;

    boolean passes =
        mustFall
            ? state.region.accepts(ratio)
            : Filter.betters(
                    to.infeasibility(), merit(to) - noise(), from.infeasibility(), merit(from))
                && -reduction <= MOST_RISE * Math.max(1, Math.abs(merit(from)));
    if (!passes || !admits(to)) {
      return 0;
    }
    forObjective &= state.region.accepts(ratio);
    return mustFall ? ratio : 1;
  }

  /**
   * Whether the functions behaved as modelled, so that only the barrier's logarithms can have
   * failed a longer try. That says nothing against the region.
   */
  private boolean isAsModelled(Trial trial) {
    PrimalDualPoint from = state.current;
    PrimalDualPoint to = state.next;
    double aboveTangent =
        to.point.objective - from.point.objective - stepSize * from.objectiveSlope(step.direction);
    return aboveTangent <= AS_MODELLED * Math.abs(trial.predictedReduction) + noise()
        && to.infeasibility() <= Math.max(from.infeasibility(), NOISE * scale);
  }

  /** Steps again, allowing for the constraints' curvature that the tried point showed. */
  private double correct(Trial trial, double uncorrected) {
    Algebra.assign(1, state.current.residual, target);
    for (int i = 0; i < target.length; i++) {
      target[i] += (state.next.residual[i] - (1 - stepSize) * target[i]) / stepSize;
    }
    if (!state.system.solve(mu.value(), target, null, correction)) {
      return uncorrected;
    }
    double used = Math.min(stepSize, state.primalStepSize(correction, mu.value()));
    boolean plausible =
        used >= SHORTEST_CORRECTION * stepSize
            && used * state.length(correction) <= LONGEST_CORRECTION * trial.length;
    double firstReduction = trial.actualReduction;
    double ratio = plausible && state.tryStep(correction, used) ? ratio(trial) : Double.NaN;
    if (!state.region.accepts(ratio)) {
      trial.actualReduction = firstReduction;
      return uncorrected;
    }
    taken = correction;
    stepSize = used;
    return ratio;
  }

  @Override
  public void advance(Trial trial) {
    PrimalDualPoint from = state.current;
    if (!forObjective && from.infeasibility() > 0) {
      filter.add(from.infeasibility(), merit(from));
    }
    if (mu.risesIfJammed(step.largestStepSize)) {
      filter.clear();
    }

    if (tries == 1) {
      state.region.reset(Math.min(state.firstRadius(), REGROWTH * state.region.radius()));
    } else if (state.bounds.count > 0 && isAsModelled(trial)) {
      state.region.reset(Math.max(state.region.radius(), plannedRadius));
    }
    state.next.moveDuals(from, taken, stepSize, state.dualStepSize(taken, mu.value()), mu.value());
    state.curvature.learn(from.point, state.next.point, state.next.multipliers);
    state.keepStep();
    planned = false;
  }
}
