package org.horizonsolver.internal.method.residual;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.ModelKind;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.scaling.ColumnScaling;
import org.horizonsolver.internal.method.stall.NoiseLevel;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Acceleration;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.ResidualModel;
import org.horizonsolver.internal.step.ResidualModel.Path;

/**
 * What least squares and equations share: steps on a linear model of the residuals, with secant
 * curvature where that predicts better.
 */
final class GaussNewton {
  /** How much longer than a good step the next may be. */
  private static final double GROWTH = 2;

  /** While each step leaves less than this share of the merit, the linear model is enough. */
  private static final double QUICK = 0.5;

  /** So is it until it misses by this share, which is about its rate of convergence. */
  private static final double ACCURATE = 0.03;

  /** The secant model is preferred when it leaves at most this share of the linear one's error. */
  private static final double PREFERRED = 0.5;

  /** A second-order correction longer than this share of its step is beyond the model. */
  private static final double LONGEST_CORRECTION = 0.5;

  /** A step is corrected if it gains less than the first share, and would then gain the second. */
  private static final double WORTHWHILE = 0.25;

  private static final double PROMISING = 0.6;

  /** A gain below this share of the merit is lost even in the gradient's rounding. */
  private static final double NOTHING = Math.pow(Math.ulp(1.0), 2) / 100;

  /** Until a step fails, the radius grows to where the model's error would be this share. */
  private static final double TOLERABLE = 0.1;

  private static final double MOST_GROWTH = 1e3;

  /** A move counts from this share of the variable, and this share of its typical size. */
  private static final double NOTABLE_MOVE = 1e-5;

  private static final double LEAST_MOVE = 1e-12;

  /** Steps that shrink by less than this are not converging quadratically. */
  private static final double LINEAR_RATE = 1e-2;

  /** Linear convergence to a solution at zero never ends of itself. */
  private static final int MOST_LINEAR_STEPS = 60;

  /** Only a gain below this share of the merit is worth comparing with the rounding error. */
  private static final double SMALL_GAIN = 1e-6;

  /** Steps that rounding hides must lower the gradient or the Newton step by this share. */
  private static final double HIDDEN_GAIN = 0.3;

  /** How many may fail to: with the gradient near its rounding error, and far above it. */
  private static final int IDLE_AT_ROUNDING = 2;

  private static final int IDLE_ABOVE_ROUNDING = 20;
  private static final double NEAR = 3;

  private static final double NEARLY_LINEAR = 0.4;

  final ResidualModel model;
  final double[] step;

  /** What the trial point's residuals have beyond their linear model. */
  final double[] error;

  Point current;
  Point next;
  double merit;

  private final Run run;
  private final Residuals residuals;
  private final Path path;
  private final ColumnScaling scaling;
  private final Acceleration acceleration;
  private final StallDetector gradientStall = new StallDetector(IDLE_ABOVE_ROUNDING, HIDDEN_GAIN);
  private final StallDetector newtonStall = new StallDetector(IDLE_ABOVE_ROUNDING, HIDDEN_GAIN);
  private final StallDetector linearSteps = new StallDetector(MOST_LINEAR_STEPS);

  /** The model's step, to which {@link #step} adds the geodesic acceleration. */
  private final double[] straight;

  private final double[] correction;
  private final double[] lengths;
  private final double[] work;
  private final double[] rowWork;
  private final Iterate iterate;
  private boolean prefersSecant;
  private boolean hasFailed;
  private boolean isHidden;
  private boolean isAtRounding;
  private double lastMove;
  private double linearPrediction;

  /** The path is that of steps on the linear model. The owner must then call {@link #begin}. */
  GaussNewton(
      Run run,
      Point any,
      ResidualModel model,
      Residuals residuals,
      Path path,
      ColumnScaling scaling) {
    int n = any.x.length;
    this.run = run;
    this.model = model;
    this.residuals = residuals;
    this.path = path;
    this.step = new double[n];
    this.error = new double[model.residuals.length];
    this.current = any;
    this.next = any;
    this.scaling = scaling;
    this.acceleration = new Acceleration(model, run.settings().model() != ModelKind.QUADRATIC);
    this.straight = new double[n];
    this.correction = new double[n];
    this.lengths = new double[n];
    this.work = new double[n];
    this.rowWork = new double[error.length];
    this.iterate = new Iterate(any);
  }

  /** Makes the first model at a point, and forgets all others. The spare point is for trials. */
  void begin(Point start, Point spare) {
    current = start;
    next = spare;
    hasFailed = false;
    lastMove = 1;
    linearSteps.reset();
    model.reset();
    restart();
  }

  /** Opens a region as long as the scaled point, or the residuals. */
  static void openRegion(Run run, Point start, double[] units, double residuals) {
    double squares = 0;
    for (int j = 0; j < units.length; j++) {
      double size = run.scales().size(start, j) / units[j];
      squares += size * size;
    }
    run.region().open(Math.max(Math.sqrt(Math.min(squares, Double.MAX_VALUE)), residuals), GROWTH);
  }

  void openRegion() {
    openRegion(run, current, model.units, norm(model.residuals));
  }

  /** Makes the model of the current point from its Jacobian. */
  private void centre() {
    residuals.weigh(current);
    model.matrix.use(residuals.jacobian(current));
    residuals.write(current, model.residuals);
    merit = residuals.merit(current);
    model.matrix.columnNorms(lengths);
    scaling.choose(
        current, lengths, Math.min(norm(model.residuals), Math.sqrt(merit)), model.units);
    model.moveTo(current.x);
  }

  /** Places the trial point; false if the model sees no step from here. */
  boolean propose(double radius, Trial trial) {
    if (isAtRounding || !(norm(model.gradient) > 0)) {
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

  /** Writes the step, and returns the reduction that it predicts. */
  private double plan(double radius) {
    return model.step(prefersSecant ? Path.SECANT : path, radius, straight);
  }

  /** Evaluates the trial point, or a correction of it, and returns the ratio. */
  double evaluate(Trial trial, boolean mayCorrect) {
    double ratio = measure(trial);
    isHidden = isHiddenByRounding(trial);
    return !isHidden && ratio < WORTHWHILE && mayCorrect && corrects(trial)
        ? measure(trial)
        : ratio;
  }

  private double measure(Trial trial) {
    trial.point = next;
    trial.actualReduction =
        run.program().evaluate(next) ? merit - residuals.merit(next) : Double.NaN;
    linearPrediction = prefersSecant ? model.reduction(straight) : trial.predictedReduction;
    model.matrix.multiply(step, rowWork);
    residuals.write(next, error);
    add(-1, model.residuals, error);
    add(-1, rowWork, error);
    return trial.actualReduction / trial.predictedReduction;
  }

  /** A sum of squares is too coarse to judge steps from half the digits of the solution on. */
  private boolean isHiddenByRounding(Trial trial) {
    double change = Math.max(trial.predictedReduction, Math.abs(trial.actualReduction));
    double noise = run.noise().ofObjective(current);
    boolean small = change <= SMALL_GAIN * merit + noise;
    if (small && change <= NoiseLevel.ofSquares(model, current.x, rowWork) + noise) {
      double gradient = norm(model.gradient);
      gradientStall.note(gradient);
      newtonStall.note(norm(model.newton()));
      long idle = Math.min(gradientStall.idleSteps(), newtonStall.idleSteps());
      int patience = gradient <= NEAR * norm(rowWork) ? IDLE_AT_ROUNDING : IDLE_ABOVE_ROUNDING;
      isAtRounding = idle >= patience;
      return true;
    } else if (trial.actualReduction > SMALL_GAIN * merit) {
      forgetRounding();
    }
    return false;
  }

  /** Differentiates a trial point that is to be accepted, and returns its final ratio. */
  double complete(double ratio, Trial trial) {
    if ((isHidden || run.region().accepts(ratio)) && !run.program().differentiate(next)) {
      trial.actualReduction = Double.NaN;
    } else if (isHidden) {
      // The trapezoid rule still resolves a fall that the values do not.
      trial.actualReduction = -dot(model.gradient, step) - halfSlopeAtEnd();
    }
    return trial.actualReduction / trial.predictedReduction;
  }

  private double halfSlopeAtEnd() {
    if (!residuals.isSumOfSquares()) {
      Algebra.times(model.units, step, work);
      return dot(next.gradient, work) / 2;
    }
    residuals.write(next, error);
    model.matrix.use(residuals.jacobian(next));
    model.matrix.multiply(step, rowWork);
    model.matrix.use(residuals.jacobian(current));
    return dot(error, rowWork);
  }

  /** Turns a poor step back into the valley that it left, if that promises to make it good. */
  private boolean corrects(Trial trial) {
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

  void advance(Trial trial) {
    double growth = TOLERABLE * Math.sqrt(trial.predictedReduction) / norm(error);
    if (growth > GROWTH && !hasFailed) {
      run.region()
          .reset(Math.max(run.region().radius(), Math.min(MOST_GROWTH, growth) * trial.length));
    }
    learnCurvature(trial);
    model.secondOrder.remember(step, residuals.jacobian(current));
    swap();
    centre();
  }

  /** A step that the linear model would have foretold better is the secant model's failure. */
  void stay(Trial trial) {
    double miss = trial.predictedReduction - trial.actualReduction;
    hasFailed = true;
    scaling.noteFailure();
    if (prefersSecant && Math.abs(linearPrediction - trial.actualReduction) < miss) {
      prefersSecant = false;
      run.region().reset(trial.length / 2);
    }
  }

  /** Makes the trial point the current one. */
  void swap() {
    lastMove = 0;
    for (int j = 0; j < step.length; j++) {
      lastMove =
          Math.max(lastMove, Math.abs(next.x[j] - current.x[j]) / run.scales().size(next, j));
    }
    Point former = current;
    current = next;
    next = former;
  }

  /**
   * Records S s = (J₊ − J)'r₊, and chooses the next step's model: the one with S, if progress is
   * slow and the linear model's error is of the kind that S explains.
   */
  private void learnCurvature(Trial trial) {
    if (trial.actualReduction > (1 - QUICK) * merit) {
      prefersSecant = false;
      model.pairs.clear();
      return;
    }
    if (residuals.isFactor()) {
      // Its rows turn from point to point, and only J'r and J'J are those of the observations.
      gradientAtMiddle(current, 0.5, correction);
      gradientAtMiddle(next, -0.5, work);
      add(-1, correction, work);
    } else {
      residuals.write(next, rowWork);
      model.matrix.use(residuals.jacobian(next));
      model.matrix.changeTransposed(residuals.jacobian(current), rowWork, work);
    }
    residuals.addLossCurvature(step, next, work);
    double miss = linearPrediction - trial.actualReduction;
    prefersSecant =
        (prefersSecant || Math.abs(miss) > ACCURATE * linearPrediction)
            && Math.abs(miss - dot(step, work)) < PREFERRED * Math.abs(miss);
    model.learn(step, work);
  }

  /** The gradient of one end's linear model, at this share of the step from that end. */
  private void gradientAtMiddle(Point end, double share, double[] gradient) {
    model.matrix.use(residuals.jacobian(end));
    model.matrix.multiply(step, rowWork);
    Algebra.scale(share, rowWork);
    add(1, end.residuals, rowWork);
    model.matrix.multiplyTransposed(rowWork, gradient);
  }

  /** Whether the model sees more than this share of the merit to gain within the radius. */
  boolean predictsGain(double share) {
    return norm(model.gradient) > 0 && plan(run.region().radius()) > share * merit;
  }

  /** Each variable times the length of its column, in sum. */
  static double terms(double[] lengths, double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += lengths[j] * Math.abs(x[j]);
    }
    return sum;
  }

  double term(int j) {
    return lengths[j] * Math.abs(current.x[j]);
  }

  double terms() {
    return terms(lengths, current.x);
  }

  /** The terms of the Gauss–Newton step, over those of the point. */
  double newtonShare() {
    Algebra.times(model.units, model.newton(), work);
    return terms(lengths, work) / terms();
  }

  /** Whether the residuals are little but their own rounding. */
  boolean isRounding() {
    return SMALL_GAIN * merit <= NoiseLevel.ofSquares(model, current.x, rowWork);
  }

  /** Whether the tried point's residuals are off their model by little of their change. */
  boolean isNearlyLinear() {
    model.matrix.multiply(step, rowWork);
    return norm(error) <= NEARLY_LINEAR * norm(rowWork);
  }

  /** Notes after each step whether the residuals are as good as zero. */
  void noteResiduals(boolean negligible) {
    linearSteps.noteProgress(!negligible);
  }

  /**
   * Whether the next step would still move a variable by a notable share of itself: to a value
   * other than 0, or by a step that is not far shorter than the last. Residuals that are tiny in
   * the user's units pass before that ends.
   */
  boolean isStillMoving() {
    if (linearSteps.isStalled() || !(norm(model.gradient) > 0)) {
      return false;
    }
    plan(run.region().radius());
    model.place(straight, work);
    double largest = 0;
    for (int j = 0; j < straight.length; j++) {
      double size = run.scales().size(current, j);
      double move = Math.abs(work[j] - current.x[j]);
      boolean notable = move > NOTABLE_MOVE * Math.abs(current.x[j]) && move > LEAST_MOVE * size;
      if (notable && Math.abs(work[j]) > LINEAR_RATE * Math.abs(current.x[j])) {
        return true;
      }
      largest = notable ? Math.max(largest, move / size) : largest;
    }
    return largest > LINEAR_RATE * lastMove;
  }

  Iterate iterate() {
    return iterate.at(current);
  }

  /** Makes the model from new derivatives, with room for a whole step. */
  void refresh() {
    differentiateAnew();
    run.region().reset(Math.max(run.region().radius(), norm(model.residuals)));
  }

  void differentiateAnew() {
    run.program().differentiateAnew(current, next);
    restart();
  }

  /** Makes the model of the current point, and forgets what earlier steps taught. */
  void restart() {
    forgetCurvature();
    forgetRounding();
    centre();
  }

  void forgetCurvature() {
    prefersSecant = false;
    model.pairs.clear();
    model.secondOrder.forget();
  }

  private void forgetRounding() {
    gradientStall.reset();
    newtonStall.reset();
    isAtRounding = false;
  }
}
