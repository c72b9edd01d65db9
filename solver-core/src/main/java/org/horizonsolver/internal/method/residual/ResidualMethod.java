package org.horizonsolver.internal.method.residual;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.ModelKind;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.plan.Detours;
import org.horizonsolver.internal.method.stall.RoundingFloor;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Acceleration;
import org.horizonsolver.internal.step.ResidualModel;
import org.horizonsolver.internal.step.ResidualModel.Path;

/**
 * What least squares and equations share: steps on a linear model of the residuals, in units that
 * make the Jacobian's columns alike, with secant curvature where that predicts better.
 */
abstract class ResidualMethod implements Method {
  /** How much longer than a good step the next may be. */
  private static final double GROWTH = 2;

  /** The first radius, in lengths of the scaled start. */
  private static final double FIRST_RADIUS = 1;

  /** A move by a variable's own size counts as at least this share of the residuals' length. */
  private static final double LEAST_EFFECT = 0.1;

  /** And as at least this share of the largest such move's effect. */
  private static final double LEAST_SHARE = 0.03;

  /** The share of a column's former length that still counts after a step. */
  private static final double FADING = 0.5;

  /** While each step leaves less than this share of the merit, the linear model is enough. */
  private static final double QUICK = 0.5;

  /** The secant model is preferred when it leaves at most this share of the linear one's error. */
  private static final double PREFERRED = 0.5;

  /** A correction longer than this share of its step is beyond the model. */
  private static final double LONGEST_CORRECTION = 0.5;

  /** A step is corrected if it gains less than this share, and would then gain more. */
  private static final double WORTHWHILE = 0.25;

  /** The share of the predicted gain that a correction must promise. */
  private static final double PROMISING = 0.6;

  /** A gain below this share of the merit is lost even in the gradient's rounding. */
  private static final double NOTHING = Math.pow(Math.ulp(1.0), 2) / 100;

  /** The range within which a failed step is shortened. */
  private static final double MOST_SHRINKAGE = 0.1;

  private static final double LEAST_SHRINKAGE = 0.5;

  /** A failed step still teaches curvature while the model's error is within this many gains. */
  private static final double LEARNABLE = 100;

  /**
   * Until a step fails, the radius leaps to where the residuals' error would be this share of their
   * change.
   */
  private static final double TOLERABLE = 0.1;

  private static final double LONGEST_LEAP = 1e3;

  /** A move counts from this share of the variable, and this share of its typical size. */
  private static final double NOTABLE_MOVE = 1e-5;

  private static final double LEAST_MOVE = 1e-12;

  /** Steps that shrink by less than this are not converging quadratically. */
  private static final double CREEP = 1e-2;

  private static final int MOST_CREEPING_STEPS = 60;

  final Run run;
  final Program program;
  final ResidualModel model;
  final double[] step;

  /** What the trial point's residuals have beyond their linear model. */
  final double[] error;

  Point current;
  Point next;
  double merit;

  private final TrustRegion region = new TrustRegion(1, GROWTH);
  private final RoundingFloor floor;
  private final Detours detours;
  private final Acceleration acceleration;

  /** The model's step, of which {@link #step} is the bent form. */
  private final double[] straight;

  private final double[] scales;
  private final double[] correction;
  private final double[] work;
  private final double[] rowWork;
  private final double[] multipliers;
  private boolean prefersSecant;
  private boolean hasFailed;
  private int creepingSteps;
  private double lastMove;
  private double linearPrediction;

  ResidualMethod(Run run, Point start, Pattern pattern, boolean updated, double[] ladder) {
    int n = start.x.length;
    this.run = run;
    this.program = run.program();
    this.model = new ResidualModel(pattern, program.shape().bounds(), updated, run.context());
    this.step = new double[n];
    this.error = new double[pattern.rowCount()];
    this.current = start;
    this.next = program.newPoint();
    this.floor = new RoundingFloor(model);
    this.detours = new Detours(run, ladder);
    this.acceleration = new Acceleration(model, run.settings().model() != ModelKind.QUADRATIC);
    this.straight = new double[n];
    this.scales = new double[n];
    this.correction = new double[n];
    this.work = new double[n];
    this.rowWork = new double[error.length];
    this.multipliers = new double[start.constraints.length];
  }

  abstract double[] jacobian(Point point);

  /** Writes the point's residuals, times the weights that the model has now. */
  abstract void residuals(Point point, double[] weighted);

  /** What is minimised. Near the current point it changes as the model's sum of squares does. */
  abstract double merit(Point point);

  /** What compares points that are far apart. */
  double standing(Point point) {
    return merit(point);
  }

  /** Sets the model's weights for the current point. */
  abstract void weigh();

  /** The path of steps while the linear model serves. */
  abstract Path path();

  /** Whether a point where the steps have ended is worth a detour. */
  abstract boolean isSuspect();

  /** Makes the model and the radius as for a start; a subclass's constructor ends with this. */
  void begin() {
    Arrays.fill(scales, 0);
    restart();
    for (int j = 0; j < work.length; j++) {
      work[j] = run.judge().size(current, j) / model.units[j];
    }
    region.reset(FIRST_RADIUS * Math.max(norm(work), norm(model.residuals)));
  }

  /** Makes the model of the current point from its Jacobian. */
  final void centre() {
    model.matrix.use(jacobian(current));
    weigh();
    residuals(current, model.residuals);
    merit = merit(current);
    model.matrix.columnNorms(work);
    double effect = LEAST_EFFECT * norm(model.residuals);
    for (int j = 0; j < scales.length; j++) {
      effect = Math.max(effect, LEAST_SHARE * work[j] * run.judge().size(current, j));
    }
    for (int j = 0; j < scales.length; j++) {
      scales[j] = Math.max(FADING * scales[j], work[j]);
      double scale = Math.max(scales[j], effect / run.judge().size(current, j));

      model.units[j] = scale > Double.MIN_NORMAL && scale < Double.MAX_VALUE ? 1 / scale : 1;
    }
    model.moveTo(current.x);
  }

  @Override
  public final TrustRegion region() {
    return region;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    return planned(radius, trial) || (takesDetour() && propose(region.radius(), trial));
  }

  /** Places the trial point; false if the model sees no step from here. */
  boolean planned(double radius, Trial trial) {
    if (floor.isReached() || !(norm(model.gradient) > 0)) {
      return false;
    }
    trial.predictedReduction = plan(radius);
    trial.length = norm(straight);
    trial.slope = 2 * dot(model.gradient, straight);
    if (!acceleration.bend(straight, step)) {
      assign(1, straight, step);
    }
    model.place(step, next.x);
    return trial.predictedReduction > NOTHING * merit && !Arrays.equals(next.x, current.x);
  }

  final boolean isDetourDue() {
    return detours.isAway() || (!detours.isSpent() && isSuspect());
  }

  /** Where the steps have ended: moves to a fresh start and returns true, or to the best point. */
  private boolean takesDetour() {
    if (!isDetourDue()) {
      return false;
    }
    boolean returns = !detours.arrive(current, standing(current));
    if (returns) {
      detours.goHome(current);
      begin();
    }
    if (!isSuspect() || !detours.leave(next)) {
      return returns;
    }
    swap();
    begin();
    return true;
  }

  /** Writes the step, and returns the reduction that it predicts. */
  private double plan(double radius) {
    return model.step(prefersSecant ? Path.SECANT : path(), radius, straight);
  }

  @Override
  public double evaluate(Trial trial) {
    double ratio = measure(trial);
    if (floor.hides(trial, merit, current.x)) {
      return ratioOfSlopes(trial);
    }
    if (ratio < WORTHWHILE && corrects(trial)) {
      ratio = measure(trial);
    }
    return region.accepts(ratio) ? differentiated(ratio, trial) : ratio;
  }

  /** Evaluates the trial point, and returns its agreement. */
  final double measure(Trial trial) {
    trial.actualReduction = program.evaluate(next) ? merit - merit(next) : Double.NaN;
    linearPrediction = prefersSecant ? model.reduction(straight) : trial.predictedReduction;
    model.matrix.multiply(step, rowWork);
    residuals(next, error);
    add(-1, model.residuals, error);
    add(-1, rowWork, error);
    return trial.actualReduction / trial.predictedReduction;
  }

  /** Completes the trial point's derivatives; the agreement is lost if they are undefined. */
  double differentiated(double ratio, Trial trial) {
    if (program.differentiate(next)) {
      return ratio;
    }
    trial.actualReduction = Double.NaN;
    return Double.NaN;
  }

  /**
   * The merit's change by the trapezoid rule, for a step whose gain the merit is too coarse for.
   */
  private double ratioOfSlopes(Trial trial) {
    if (Double.isNaN(differentiated(1, trial))) {
      return Double.NaN;
    }
    residuals(next, error);
    model.matrix.use(jacobian(next));
    model.matrix.multiply(step, rowWork);
    model.matrix.use(jacobian(current));
    trial.actualReduction = -dot(model.gradient, step) - dot(error, rowWork);
    return trial.actualReduction / trial.predictedReduction;
  }

  /**
   * Bends a poor step back into the valley that it left, if that promises to make it a good one.
   */
  boolean corrects(Trial trial) {
    if (!model.isStraight()) {
      return false;
    }
    model.correct(error, correction);
    if (!(norm(correction) <= LONGEST_CORRECTION * trial.length)) {
      return false;
    }
    assign(1, straight, work);
    add(1, correction, work);
    model.matrix.multiply(work, rowWork);

    add(1, error, rowWork);
    double promised = -2 * dot(model.residuals, rowWork) - dot(rowWork, rowWork);
    if (!(promised > PROMISING * trial.predictedReduction) || !model.allows(work)) {
      return false;
    }
    assign(1, work, step);
    model.place(step, next.x);
    return true;
  }

  @Override
  public void advance(Trial trial) {
    double leap = TOLERABLE * Math.sqrt(trial.predictedReduction) / norm(error);
    if (leap > GROWTH && !hasFailed) {
      region.reset(Math.max(region.radius(), Math.min(LONGEST_LEAP, leap) * trial.length));
    }
    learnCurvature(trial, next);
    model.secondOrder.remember(step, jacobian(current));
    swap();
    centre();
  }

  /** The residuals' error grows as the step's square, so the merit's as its fourth power. */
  @Override
  public void stay(Trial trial) {
    double miss = trial.predictedReduction - trial.actualReduction;
    boolean preferred = prefersSecant;
    hasFailed = true;
    boolean teaches = !program.usesDifferences() && model.isStraight() && !model.pairs.isEmpty();
    if (teaches && miss < LEARNABLE * trial.predictedReduction) {
      learnCurvature(trial, current);
      model.matrix.use(jacobian(current));
    } else if (Math.abs(linearPrediction - trial.actualReduction) < miss) {
      prefersSecant = false;
    }
    if (prefersSecant != preferred) {
      region.reset(LEAST_SHRINKAGE * trial.length);
    } else if (trial.actualReduction < 0) {
      double share = Math.sqrt(Math.sqrt(trial.predictedReduction / (4 * miss)));
      region.reset(Math.max(MOST_SHRINKAGE, Math.min(LEAST_SHRINKAGE, share)) * trial.length);
    }
  }

  /** Makes the trial point the current one. */
  final void swap() {
    lastMove = 0;
    for (int j = 0; j < step.length; j++) {
      lastMove = Math.max(lastMove, Math.abs(next.x[j] - current.x[j]) / run.judge().size(next, j));
    }
    Point former = current;
    current = next;
    next = former;
  }

  /**
   * Records S s = (J₊ − J)'r for the r of the point that is kept, and chooses the next step's
   * model: the one with S, if progress is slow and the linear model's error is of the kind that S
   * explains.
   */
  private void learnCurvature(Trial trial, Point kept) {
    if (trial.actualReduction > (1 - QUICK) * merit) {
      prefersSecant = false;
      model.pairs.clear();
      return;
    }

    residuals(kept, rowWork);
    model.matrix.use(jacobian(next));
    model.matrix.changeTransposed(jacobian(current), rowWork, work);
    addLossCurvature(work);
    double miss = linearPrediction - trial.actualReduction;
    prefersSecant = Math.abs(miss - dot(step, work)) < PREFERRED * Math.abs(miss);
    model.learn(step, work);
  }

  /** Adds to S s what the weights overstate of the loss's curvature. */
  void addLossCurvature(double[] change) {}

  /** Whether the merit is as good as zero, or the model sees nothing to gain within the radius. */
  final boolean isSettled(double share) {
    return !(norm(model.gradient) > 0) || plan(region.radius()) <= share * merit;
  }

  /**
   * Whether the next step would still move a variable by a notable share of itself, and is not far
   * shorter than the last. Residuals that are tiny in the user's units pass the judge before that
   * ends. A limit on such answers ends a creep towards a solution at zero.
   */
  final boolean isStillMoving() {
    if (creepingSteps >= MOST_CREEPING_STEPS || !(norm(model.gradient) > 0)) {
      return false;
    }
    plan(region.radius());
    model.place(straight, next.x);
    double largest = 0;
    for (int j = 0; j < straight.length; j++) {
      double size = run.judge().size(current, j);
      double move = Math.abs(next.x[j] - current.x[j]);
      boolean notable = move > NOTABLE_MOVE * Math.abs(current.x[j]) && move > LEAST_MOVE * size;
      largest = notable ? Math.max(largest, move / size) : largest;
    }
    creepingSteps++;
    return largest > CREEP * lastMove;
  }

  @Override
  public final Iterate current() {
    return new Iterate(current, multipliers);
  }

  @Override
  public final Iterate best() {
    return new Iterate(detours.better(current, standing(current)), multipliers);
  }

  final void differentiateAnew() {
    program.differentiateAnew(current, next);
    restart();
  }

  /** Makes the model of the current point, and forgets what earlier steps taught. */
  void restart() {

    forgetCurvature();
    floor.forget();
    centre();
  }

  final void forgetCurvature() {
    prefersSecant = false;
    model.pairs.clear();
    model.secondOrder.forget();
  }

  @Override
  public void refresh() {
    differentiateAnew();
    region.reset(Math.max(region.radius(), norm(model.residuals)));
  }
}
