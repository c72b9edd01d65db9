package org.horizonsolver.internal.method.barrier;

import java.util.List;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Scaled;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Units;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Incumbent;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.plan.Attempt;
import org.horizonsolver.internal.method.plan.Start;
import org.horizonsolver.internal.method.stall.Stagnation;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Judge;
import org.jspecify.annotations.Nullable;

/**
 * The general method: a primal-dual barrier with slacks, for any mix of bounds and constraints,
 * dense or sparse, with exact or quasi-Newton curvature. Without walls it is Newton's method. It
 * takes {@link FilterStep} steps, turns to {@link Restoration} when those cannot reach feasibility,
 * and makes an {@link Escape} from a saddle.
 */
public final class InteriorPoint implements Method {
  /** Restoration ends with this share of the infeasibility left, if the filter admits the point. */
  private static final double RESTORED = 0.5;

  /** With this share left it ends whatever the filter says. */
  private static final double WELL_RESTORED = 1e-3;

  /** A cautious attempt begins by restoring, until this share is left. */
  private static final double FEASIBLE = 1e-6;

  /** Over a step of this share of the point, forward differences change by little but error. */
  private static final double SHORT = 1e-4;

  private static final int MOST_ESCAPES = 3;
  private static final int MOST_RECOVERIES = 3;

  /** Enough to bring μ from its first value to its least. */
  private static final int MOST_FORCED_FALLS = 30;

  /** Where steps on gradients alone are possible, a costlier factorisation does not pay. */
  private static final double MOST_FLOPS = 3e9;

  /**
   * Under negative curvature a shifted step meets the walls one at a time. With more walls than
   * this, a convex quasi-Newton model is far quicker, and finds lower minima.
   */
  private static final int MANY_BOUNDS = 300;

  /** A problem counts as concave if half of this many first steps needed a shift. */
  private static final int FIRST_STEPS = 8;

  private final Attempt.Kind kind;
  private final BarrierState state;
  private final BarrierParameter mu;
  private final FilterStep filterStep;
  private final Incumbent incumbent;
  private final Stagnation stagnation;
  private Phase phase;
  private boolean hasMultipliers;
  private boolean leastViolated;
  private boolean seeksFeasibility;
  private long steps;
  private int firstIndefiniteSteps;
  private int escapes;
  private int recoveries;
  private int forcedFalls;

  private record Learnt(Units units, List<SecantCurvature.SecantPair> pairs) implements Memory {}

  public InteriorPoint(Run run, Point start, Attempt.Kind kind) {
    Shape shape = run.program().shape();
    Learnt learnt =
        run.earlier().memory() instanceof Learnt earlier && earlier.units.fits(shape)
            ? earlier
            : new Learnt(
                kind.isSecant()
                    ? Units.at(start, shape)
                    : Units.withCurvature(start, run.program()),
                List.of());
    Scaled program = new Scaled(run.program(), learnt.units);
    LagrangianCurvature curvature =
        kind.isSecant()
            ? new SecantCurvature(program.shape(), run.settings().memory(), learnt.pairs)
            : LagrangianCurvature.exact(program);
    boolean warm = run.earlier().isPresent();
    this.kind = kind;
    this.stagnation = new Stagnation(kind.isSecant());
    this.state = new BarrierState(run, program, start, curvature);
    state.current.begin(Start.barrierShare(warm));
    this.mu = new BarrierParameter(state, warm, !kind.isCautious());
    this.filterStep = new FilterStep(state, mu);
    this.phase = filterStep;
    this.incumbent = new Incumbent(run);
    this.hasMultipliers = warm;
    if (warm) {
      Duals.inherit(state, run.earlier().multipliers(), mu.value());
    }
  }

  @Override
  public String name() {
    return (state.bounds.count > 0 ? "barrier" : "Newton steps")
        .concat(kind.isSecant() ? ", quasi-Newton" : ", exact Hessian");
  }

  @Override
  public TrustRegion region() {
    return state.region;
  }

  @Override
  public boolean givesWay() {
    return isAstray() || (kind == Attempt.Kind.TENTATIVE_NEWTON && isSlow());
  }

  private boolean isSlow() {
    return (state.shape.constraintCount() == 0 && state.system.factorFlops() > MOST_FLOPS)
        || (state.bounds.count > MANY_BOUNDS && 2 * firstIndefiniteSteps >= FIRST_STEPS);
  }

  /** Whether the objective has drawn the point far away while it was never feasible. */
  private boolean isAstray() {
    Point point = state.current.point;
    return phase instanceof FilterStep
        && point.objective < 0
        && state.run.judge().isRemote(point.source());
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    if (!hasMultipliers) {
      hasMultipliers = true;
      incumbent.offer(current());
      Duals.estimate(state, mu.value());
      seeksFeasibility =
          kind.isCautious() && !state.isFeasible(Judge.PASSING_VIOLATION) && restores();
    }
    if (!(phase instanceof FilterStep)) {
      return phase.propose(radius, trial);
    }
    if (!stagnation.isLasting() && filterStep.propose(radius, trial)) {
      return true;
    }
    if (!state.isFeasible(
        stagnation.isLasting() ? Judge.PASSING_VIOLATION : Judge.AIMED_VIOLATION)) {
      return restores() && phase.propose(state.region.radius(), trial);
    }
    // No step is left for this μ, so its problem is solved as well as it can be.
    while (mu.canFall() && forcedFalls++ < MOST_FORCED_FALLS) {
      mu.hold();
      mu.noteSolved();
      reopen();
      if (filterStep.propose(state.region.radius(), trial)) {
        return true;
      }
    }
    return false;
  }

  private boolean restores() {
    if (!(state.current.infeasibility() > 0)) {
      return false;
    }
    filterStep.leave();
    phase = new Restoration(state);
    return true;
  }

  @Override
  public double evaluate(Trial trial) {
    return phase.evaluate(trial);
  }

  @Override
  public void advance(Trial trial) {
    phase.advance(trial);
    firstIndefiniteSteps += steps++ < FIRST_STEPS && state.system.isIndefinite() ? 1 : 0;
    PrimalDualPoint at = state.current;
    if (phase instanceof Restoration restoration) {
      double left = at.infeasibility() / restoration.firstInfeasibility();
      double enough =
          seeksFeasibility ? FEASIBLE : filterStep.admits(at) ? RESTORED : WELL_RESTORED;
      if (left <= enough) {
        seeksFeasibility = false;
        resume();
      }
    } else if (phase instanceof Escape) {
      filterStep.forget();
      phase = filterStep;
      stagnation.reset();
      seeksFeasibility = seeksFeasibility && restores();
    } else {
      double error = at.dualInfeasibility(1, mu.value()) + at.complementarityError(0);
      stagnation.note(at.point.objective, at.infeasibility(), error);
    }
    incumbent.offer(current());
    if (trial.length < SHORT * Math.max(1, Vectors.largest(at.point.x))
        && state.program.refineDifferences()) {
      refresh();
    }
  }

  /** Returns to the main phase, with fresh multipliers. */
  private void resume() {
    if (!filterStep.admits(state.current)) {
      filterStep.forget();
    }
    mu.hold();
    Duals.centre(state, mu.value());
    phase = filterStep;
    reopen();
  }

  private void reopen() {
    phase.replan();
    stagnation.reset();
    state.region.reset(state.openRadius());
  }

  @Override
  public Iterate current() {
    boolean meaningful = !(phase instanceof Restoration) && !isFlat();
    Point point = state.current.point.source();
    return meaningful ? new Iterate(point, Duals.unscaled(state)) : new Iterate(point);
  }

  /** With no gradient, every feasible point is stationary. */
  private boolean isFlat() {
    return Vectors.largest(state.current.point.gradient) == 0;
  }

  @Override
  public Iterate best() {
    return incumbent.betterOf(current());
  }

  @Override
  public Iterate solution() {
    return state.shape.constraintCount() == 0
        ? BoundProjection.onBounds(state, current())
        : current();
  }

  @Override
  public boolean confirms(double tolerance) {
    if (steps > 0 && !isFlat() && !mu.hasClosedGap()) {
      return false;
    }
    boolean mayEscape = escapes < MOST_ESCAPES && state.run.program().hasObjective();
    Escape escape = mayEscape ? findEscape() : null;
    if (escape == null || !escape.propose(state.region.radius(), new Trial())) {
      return true;
    }
    escapes++;
    phase = escape;
    return false;
  }

  /** Steps that met no negative curvature have not ended at a saddle. */
  private @Nullable Escape findEscape() {
    boolean unmoved = steps == 0 && !state.run.earlier().isPresent();
    if (unmoved) {
      Duals.release(state);
    }
    if (!kind.isSecant() && (unmoved || state.system.isIndefinite())) {
      Escape downhill = Escape.downhill(state, mu.value());
      if (downhill != null || state.system.primalRegularisation() == 0) {
        return downhill;
      }
    }
    // A start whose curvature is unknown, or vanishes, may be anything.
    return unmoved ? Escape.atRandom(state, mu.value(), escapes) : null;
  }

  @Override
  public void refresh() {
    state.program.differentiate(state.current.point);
    filterStep.forget();
    reopen();
  }

  @Override
  public boolean recover() {
    if (phase instanceof Restoration restoration) {
      leastViolated |= restoration.isNearlyStationary();
    }
    if (recoveries++ >= MOST_RECOVERIES) {
      return false;
    }
    state.curvature.forget();
    boolean trapped = phase instanceof Restoration && !state.isFeasible(Judge.PASSING_VIOLATION);
    filterStep.forget();
    if (!trapped) {
      mu.raise();
    }
    resume();
    if (trapped) {
      // The violation may be at a saddle or a maximum.
      phase = Escape.atRandom(state, mu.value(), recoveries);
    }
    return true;
  }

  @Override
  public Ending failure() {
    return leastViolated && !incumbent.isFeasible() ? Ending.INFEASIBLE : Ending.STALLED;
  }

  @Override
  public Memory memory() {
    return new Learnt(
        state.program.units(),
        state.curvature instanceof SecantCurvature secant ? secant.pairs() : List.of());
  }
}
