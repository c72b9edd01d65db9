package org.horizonsolver.internal.method.residual;

import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.scaling.RowBalance;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.verdict.Judge;
import org.horizonsolver.internal.step.ResidualModel.Path;

/**
 * Zeng and Ni's fractional Newton dogleg, for systems of any shape and rank. Where a Jacobian costs
 * an evaluation for each variable, Broyden's updates stand in for it while they serve.
 */
public final class Equations extends ResidualMethod {
  /** A point that is no root is left first by a nudge, then by jumps. */
  private static final double[] DETOURS = {0.1, 1, 3, 10};

  /** After so many steps without headway a detour is the better hope. */
  private static final int MOST_IDLE_STEPS = 15;

  /** After so many, the steps end even if no detour is left. */
  private static final int HOPELESS_STEPS = 500;

  /** An updated Jacobian serves while its steps agree with it this well. */
  private static final double SERVING = 0.5;

  /** And while they gain this share of the merit: from less, an update would learn rounding. */
  private static final double LEAST_GAIN = 1e-4;

  /** A scaled gradient below this share of the residuals marks a minimum of the violation. */
  private static final double STATIONARY = 1e-4;

  /**
   * Weighted equations have sizes near 1, so only below this merit can rounding be all that is
   * left.
   */
  private static final double NEAR_ROUNDING = 1e-18;

  private final Box limits;
  private final RowBalance balance = new RowBalance();
  private final boolean updates;

  private final double[] direction;
  private final double[] change;

  /** Broyden's matrix, which the model uses while it is stale. */
  private final double[] updated;

  private final StallDetector stall = new StallDetector(MOST_IDLE_STEPS);
  private final StallDetector hope = new StallDetector(HOPELESS_STEPS);
  private boolean stale;

  private boolean nextIsStale;
  private double formerRadius;

  public Equations(Run run, Point start) {
    super(run, start, run.program().shape().jacobian(), updates(run), DETOURS);
    this.limits = program.shape().limits();

    this.updates = updates(run);

    this.direction = new double[step.length];
    this.change = new double[error.length];
    this.updated = new double[updates ? start.jacobian.length : 0];
    begin();
  }

  private static boolean updates(Run run) {
    return run.program().usesDifferences() && run.program().shape().jacobian().isFull();
  }

  /** New weights are scaled to leave the merit as it was, so that the radius keeps its meaning. */
  @Override
  void weigh() {
    if (!balance.isDue()) {
      return;
    }
    double[] weights = model.matrix.weights;
    double before = balance.isSet() ? merit(current) : 0;
    Arrays.setAll(direction, j -> run.judge().size(current, j));
    model.matrix.rowTerms(direction, change);
    for (int i = 0; i < change.length; i++) {
      change[i] = Math.max(change[i], Math.abs(current.constraints[i] - limits.lower(i)));
    }
    if (balance.adjust(change, weights) && before > 0) {
      double ratio = Math.sqrt(before / merit(current));
      assign(ratio > 0 && Double.isFinite(ratio) ? ratio : 1, weights, weights);
      model.pairs.clear();
    }
  }

  @Override
  double standing(Point point) {
    Arrays.setAll(change, i -> point.constraints[i] - limits.lower(i));
    return norm(change);
  }

  @Override
  boolean planned(double radius, Trial trial) {
    stall.note(merit, false);
    hope.note(merit, false);
    if (hope.isLost() || !super.planned(radius, trial)) {
      return false;
    }
    boolean settled = isStationary() && trial.predictedReduction <= STATIONARY * STATIONARY * merit;
    return stale || !((settled || stall.isLost()) && isDetourDue());
  }

  @Override
  void begin() {
    stall.forget();
    hope.forget();
    balance.forget();
    super.begin();
  }

  @Override
  public String name() {
    return "equations";
  }

  @Override
  double[] jacobian(Point point) {
    return point.jacobian;
  }

  @Override
  void residuals(Point point, double[] weighted) {
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = model.matrix.weights[i] * (point.constraints[i] - limits.lower(i));
    }
  }

  @Override
  double merit(Point point) {
    residuals(point, change);
    return dot(change, change);
  }

  @Override
  Path path() {
    return Path.DOGLEG;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    formerRadius = radius;
    if (stale && !planned(radius, trial)) {
      renew();
    }
    return super.propose(region().radius(), trial);
  }

  @Override
  boolean corrects(Trial trial) {
    return !stale && super.corrects(trial);
  }

  @Override
  double differentiated(double ratio, Trial trial) {
    boolean serves = ratio >= SERVING && trial.actualReduction > LEAST_GAIN * merit;
    nextIsStale = updates && (serves || isRoot(next));
    return nextIsStale ? ratio : super.differentiated(ratio, trial);
  }

  @Override
  public void advance(Trial trial) {
    if (nextIsStale) {
      update();
      return;
    }
    if (stale) {
      stale = false;
      region().reset(Math.max(region().radius(), formerRadius));
      swap();
      restart();
      return;
    }

    super.advance(trial);
  }

  /** A failed step says more of a stale Jacobian than of the radius. */
  @Override
  public void stay(Trial trial) {
    super.stay(trial);
    if (stale) {
      region().reset(formerRadius);
      renew();
    }
  }

  /** Broyden's update, A += (F₊ − F − As) s'/s's. */
  private void update() {
    if (!stale) {
      assign(1, current.jacobian, updated);
      model.matrix.use(updated);
      stale = true;
    }
    assign(1, current.jacobian, next.jacobian);
    swap();
    merit = merit(current);
    residuals(current, model.residuals);
    assign(1 / dot(step, step), step, direction);
    forgetCurvature();
    model.moveTo(current.x, error, direction);
  }

  private boolean isRoot(Point point) {
    double aim = Math.min(run.settings().tolerance(), Judge.AIMED_VIOLATION);
    return run.judge().violation(point) <= aim;
  }

  @Override
  public boolean mayPass(double tolerance) {
    return isRoot(current) || (!stale && merit <= NEAR_ROUNDING);
  }

  @Override
  public boolean confirms(double tolerance) {
    return !isStillMoving();
  }

  /** A root needs no better Jacobian. */
  @Override
  public void refresh() {
    if (!isRoot(current)) {
      stale = false;
      super.refresh();
    }
  }

  private void renew() {
    stale = false;
    differentiateAnew();
  }

  @Override
  boolean isSuspect() {
    return !run.judge().isFeasible(current, Judge.PASSING_VIOLATION);
  }

  @Override
  public Ending failure() {
    return isStationary() ? Ending.INFEASIBLE : Ending.STALLED;
  }

  private boolean isStationary() {
    return norm(model.gradient) <= STATIONARY * norm(model.residuals);
  }
}
