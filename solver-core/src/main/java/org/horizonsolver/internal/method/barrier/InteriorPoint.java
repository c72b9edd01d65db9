package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.lagrangian.SecantCurvature;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.scaling.GradientScaling;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.wrapper.Scaled;
import org.horizonsolver.internal.wrapper.Units;
import org.jspecify.annotations.Nullable;

/**
 * The general method: a primal-dual barrier with slacks, for any mix of bounds and constraints,
 * dense or sparse, with exact or quasi-Newton curvature. Without bounds it is Newton's method. It
 * takes {@link FilterStep}s, and turns to {@link Restoration} when those cannot reach feasibility.
 */
public final class InteriorPoint implements Method, Evidence {
  /** Restoration ends with this share of the infeasibility left, if the filter admits the point. */
  private static final double RESTORED = 0.5;

  /** With this share left it ends whatever the filter says. */
  private static final double WELL_RESTORED = 1e-3;

  /** Where steps on gradients alone are possible, a costlier factorisation does not pay. */
  private static final double MOST_FLOPS = 3e9;

  /**
   * Under negative curvature a regularised step meets the bounds one at a time. With more bounds
   * than this, a convex quasi-Newton model is far quicker, and finds lower minima.
   */
  private static final int MANY_BOUNDS = 300;

  /**
   * A problem counts as concave if half of this many first steps meet negative curvature. Under
   * curved constraints that shows only that the multipliers are still poor.
   */
  private static final int FIRST_STEPS = 8;

  /**
   * If after so many steps the bounds still withhold this share of a warm start's way, its active
   * set is wrong. It would then meet the bounds one at a time, and a cold start is quicker.
   */
  private static final int WARM_STEPS = 3;

  private static final double MOST_WITHHELD = 0.2;

  /** So many steps may lower neither the objective, the infeasibility nor the error. */
  private static final int PATIENCE = 15;

  /** Quasi-Newton steps converge more slowly, and less evenly. */
  private static final int SECANT_PATIENCE = 60;

  /** So many steps may come no nearer to curved constraints while the multipliers run away. */
  private static final int APPROACH_PATIENCE = 8;

  /** So many steps of restoration may remove less than this share of the infeasibility. */
  private static final int RESTORATION_PATIENCE = 100;

  private static final double CRAWL = 0.01;

  /** So many units are more than a variable drifts to while constraints cannot be met. */
  private static final double OUTGROWN = 1e6;

  /** Where restoration crawls, so many will do. */
  private static final double GROWN = 1e4;

  /** Over a step of this share of the point, the objective may change by noise alone. */
  private static final double SHORT = 1e-8;

  /** The objective gains if it falls by the first share; a move by the second excuses any step. */
  private static final double OBJECTIVE_GAIN = 1e-9;

  private static final double LARGE_MOVE = 1e-6;

  /**
   * The plan's choices.
   *
   * @param exact whether second derivatives are the program's, rather than quasi-Newton
   * @param monotone whether μ falls only when its problem is solved
   * @param tentative whether to give up where exact or warm steps would be slow
   */
  public record Options(boolean exact, boolean monotone, boolean tentative) {}

  private record Learnt(Units units, @Nullable SecantCurvature secant) implements Memory {}

  private final Options options;
  private final BarrierState state;
  private final BarrierParameter mu;
  private final FilterStep filterStep;
  private final StallDetector objectiveStall;
  private final StallDetector infeasibilityStall;
  private final StallDetector errorStall;
  private final StallDetector approach = new StallDetector(APPROACH_PATIENCE, StallDetector.TENTH);
  private final StallDetector crawl = new StallDetector(RESTORATION_PATIENCE, CRAWL);
  private final double[] start;

  private final int patience;
  private final Learnt learnt;
  private @Nullable Restoration restoration;
  private Phase phase;

  private long steps;

  private int firstIndefiniteSteps;

  /**
   * The variables may then have drifted far, and a minimum of the violation there shows nothing.
   */
  private boolean hasCrawled;

  /** For a warm start, the share of its way that the bounds have so far withheld; else 0. */
  private double withheld;

  public InteriorPoint(Run run, Options options) {
    Scaled program = new Scaled(run.program());
    SecantCurvature secant =
        options.exact ? null : new SecantCurvature(program, run.settings().memory());
    this.learnt = new Learnt(program.units(), secant);
    this.patience = options.exact ? PATIENCE : SECANT_PATIENCE;
    this.options = options;
    this.objectiveStall = new StallDetector(patience, OBJECTIVE_GAIN);
    this.infeasibilityStall = new StallDetector(patience, StallDetector.TENTH);
    this.errorStall = new StallDetector(patience, StallDetector.TENTH);
    this.start = new double[program.shape().variableCount()];
    this.state =
        new BarrierState(
            run, program, secant == null ? LagrangianCurvature.exact(program) : secant);
    this.mu = new BarrierParameter(state, !options.monotone);
    this.filterStep = new FilterStep(state, mu);
    this.phase = filterStep;
  }

  @Override
  public void start(Iterate from, Memory memory) {
    Learnt earlier =
        memory instanceof Learnt given && learnt.units.adopt(given.units) ? given : null;
    if (earlier == null) {
      GradientScaling.choose(
          from.point(), state.run.program().shape(), state.run.scales(), learnt.units);
    }
    if (learnt.secant != null) {
      learnt.secant.start(earlier == null ? null : earlier.secant);
    }
    boolean warm = memory.isWarm();
    Algebra.assign(1, from.point().x, start);
    begin(from.point(), warm, memory == learnt);
    steps = 0;
    hasCrawled = false;
    firstIndefiniteSteps = 0;
    withheld = warm && state.shape.constraintCount() > 0 ? 1 : 0;
    if (warm) {
      Duals.inherit(state, from.multipliers(), mu.value());
    }
  }

  private void begin(Point point, boolean warm, boolean keepsPivots) {
    state.start(point, warm, keepsPivots);
    mu.start(warm);
    filterStep.start();
    phase = filterStep;
    forgetStalls();
  }

  @Override
  public boolean propose(double radius, Trial trial) {

    if (phase instanceof Restoration) {
      return (!crawl.isStalled() && phase.propose(radius, trial))
          || (beginsInLargerUnits() && propose(state.region.radius(), trial));
    } else if (options.tentative && ((options.exact && isSlow()) || isJammedWarm())) {
      return false;
    }
    long idle =
        Math.min(
            Math.min(objectiveStall.idleSteps(), infeasibilityStall.idleSteps()),
            errorStall.idleSteps());
    boolean stalled = idle >= patience;
    boolean blocked =
        approach.isStalled()
            && !state.shape.isAllLinear()
            && state.hasLargeMultipliers()
            && state.run.feasibility().shortfall(state.current.point.source()) > 0;
    if (!stalled && !blocked && filterStep.propose(radius, trial)) {
      return true;
    }
    double allowance = stalled ? Tolerances.ACCEPTABLE_VIOLATION : Tolerances.AIMED_VIOLATION;
    if (state.run.feasibility().holds(state.current.point.source(), allowance)
        || !(state.current.infeasibility() > 0)) {
      return false;
    }
    if (beginsInLargerUnits()) {
      return propose(state.region.radius(), trial);
    }
    filterStep.leave();

    restoration = restoration == null ? new Restoration(state) : restoration;
    restoration.start();
    phase = restoration;
    return phase.propose(state.region.radius(), trial);
  }

  /** A region in units that some variables have outgrown holds them back. */
  private boolean beginsInLargerUnits() {
    Point point = state.current.point.source();
    if (Vectors.largest(state.current.point.x) <= (crawl.isStalled() ? GROWN : OUTGROWN)) {
      return false;
    }
    GradientScaling.followGrowth(point, state.run.program().shape(), learnt.units);
    if (learnt.secant != null) {
      learnt.secant.start(null);
    }
    begin(point, false, false);
    return true;
  }

  private boolean isJammedWarm() {
    return steps >= WARM_STEPS && withheld > MOST_WITHHELD;
  }

  private boolean isSlow() {
    return (state.shape.constraintCount() == 0 && state.system.factorFlops() > MOST_FLOPS)
        || (state.shape.isAllLinear()
            && state.bounds.count > MANY_BOUNDS
            && 2 * firstIndefiniteSteps >= FIRST_STEPS);
  }

  @Override
  public double evaluate(Trial trial) {
    trial.point = state.next.point.source();
    return phase.evaluate(trial);
  }

  @Override
  public void update(Trial trial, boolean accepted) {
    if (!accepted) {
      return;
    }
    double before = state.current.point.objective;
    phase.advance(trial);
    firstIndefiniteSteps += steps++ < FIRST_STEPS && state.system.isIndefinite() ? 1 : 0;
    withheld *= 1 - filterStep.allowedStepSize();
    PrimalDualPoint at = state.current;
    if (phase instanceof Restoration running) {
      crawl.note(at.infeasibility());
      hasCrawled |= crawl.isStalled();
      double left = at.infeasibility() / running.firstInfeasibility();
      if (left <= (filterStep.admits(at) ? RESTORED : WELL_RESTORED)) {
        endRestoration();
      }
    } else {
      double objective = at.point.objective;
      boolean isShort = trial.length <= SHORT * Algebra.norm(at.point.x);
      boolean moved =
          !isShort
              && Math.abs(objective - before)
                  > Math.max(OBJECTIVE_GAIN, LARGE_MOVE * Math.abs(objective));
      double variation = state.run.scales().variation() * state.program.units().objective();
      boolean isHidden =
          Math.abs(objective - before) <= Rounding.of(Math.max(Math.abs(objective), variation))
              && isShort;
      objectiveStall.note(isHidden ? Double.MAX_VALUE : objective, moved);
      infeasibilityStall.note(at.infeasibility(), moved);
      approach.note(at.infeasibility());
      errorStall.note(at.dualInfeasibility(1, mu.value()) + at.complementarityError(0), moved);
    }
  }

  /** Returns to the main phase, with fresh multipliers. */
  private void endRestoration() {
    if (!filterStep.admits(state.current)) {
      filterStep.forget();
    }
    mu.hold();
    Duals.centre(state, mu.value());
    phase = filterStep;
    replan();
  }

  private void replan() {
    phase.replan();
    forgetStalls();
    state.openRegion();
  }

  private void forgetStalls() {
    objectiveStall.reset();
    infeasibilityStall.reset();
    approach.reset();
    crawl.reset();
    errorStall.reset();
  }

  @Override
  public void refresh() {
    state.program.differentiate(state.current.point);
    filterStep.forget();
    replan();
  }

  @Override
  public Iterate current() {
    return state.iterate(!(phase instanceof Restoration) && !isFlat());
  }

  /** With no gradient, every feasible point is stationary. */
  private boolean isFlat() {
    return Vectors.largest(state.current.point.gradient) == 0;
  }

  @Override
  public Evidence evidence() {
    return this;
  }

  @Override
  public Memory memory() {
    return learnt;
  }

  /** The duality gap bounds what the barrier still withholds. */
  @Override
  public boolean predictsGain(double tolerance) {
    return steps > 0 && !isFlat() && !mu.hasClosedGap();
  }

  @Override
  public double @Nullable [] leastViolation() {
    return phase instanceof Restoration running && !hasCrawled && running.isNearlyStationary()
        ? state.iterate(true).multipliers().clone()
        : null;
  }

  @Override
  public boolean writesCurvatures(double[] diagonal) {
    if (steps == 0
        || phase instanceof Restoration
        || !(state.curvature instanceof LagrangianCurvature.Matrix matrix)) {
      return false;
    }
    Arrays.fill(diagonal, 0);
    for (int k = 0; k < matrix.values().length; k++) {
      diagonal[matrix.rows()[k]] +=
          matrix.rows()[k] == matrix.columns()[k] ? matrix.values()[k] : 0;
    }
    for (int j = 0; j < diagonal.length; j++) {
      double unit = learnt.units.variables()[j];
      diagonal[j] = Math.abs(diagonal[j]) / learnt.units.objective() / (unit * unit);
    }
    return true;
  }

  @Override
  public boolean seeksFeasibility() {
    return phase instanceof Restoration;
  }

  @Override
  public double barrierParameter() {
    return state.bounds.count == 0 ? Double.NaN : mu.value() / state.program.units().objective();
  }

  /** By the inertia of an exact matrix, or by descent after a random perturbation. */
  @Override
  public boolean excludesSaddle() {
    return steps > 0 && filterStep.excludesSaddle() && !(phase instanceof Restoration);
  }

  @Override
  public double @Nullable [] descentStart() {
    boolean descends = state.curvature.hessian().hasRest() && !state.system.isIndefinite();
    return descends || (filterStep.isPerturbed() && !(phase instanceof Restoration)) ? start : null;
  }
}
