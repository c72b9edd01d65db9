package org.horizonsolver.internal.method.composite;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;
import static org.horizonsolver.internal.step.Algebra.times;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.DenseModel;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.linalg.Qr;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.scaling.GradientScaling;
import org.horizonsolver.internal.method.scaling.RowBalance;
import org.horizonsolver.internal.method.stall.NoiseLevel;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.CompositeStep;
import org.horizonsolver.internal.step.Linearisation;
import org.horizonsolver.internal.step.ScaledJacobian;
import org.jspecify.annotations.Nullable;

/**
 * Sun and Yuan's method for nonlinear equalities: composite steps on a rational model of the
 * Lagrangian at least-squares multipliers, an L1 merit function and a second-order correction.
 */
public final class CompositeMethod implements Method, Evidence {
  private static final double GROWTH = 3;

  /** The model and the factors are dense, and a step costs O(n² + nm²). */
  private static final int MOST_VARIABLES = 1000;

  /** A step is corrected if it gains less than the first share, and would then gain the second. */
  private static final double WORTHWHILE = 0.1;

  private static final double PROMISING = 0.3;

  /** A correction longer than this share of its step is beyond the model. */
  private static final double LONGEST_CORRECTION = 0.5;

  /** An L1 merit may fall without limit away from the constraints, so the violation is capped. */
  private static final double MOST_VIOLATION_GROWTH = 10;

  /**
   * So many steps may pass that the merit cannot resolve, or that stay far from the constraints.
   */
  private static final int UNRESOLVED_PATIENCE = 60;

  private static final int FAR_PATIENCE = 25;

  /** A step is not far if it would leave this share of the violation by the linear model. */
  private static final double AIMED = 1e-3;

  /** A reduced gradient below this share of the whole one may be rounding, and leads nowhere. */
  private static final double TANGENTIAL = 1e-3;

  /** Forward differences have some eight digits, so rows that agree to seven may be dependent. */
  private static final double DIFFERENCED_TOLERANCE = 1e-7;

  private final Run run;
  private final Program program;
  private final ScaledJacobian matrix;
  private final Linearisation plane;
  private final DenseModel lagrangian;
  private final CompositeStep composite;
  private final Penalties penalties;
  private final TrustRegion region;
  private final StallDetector optimality =
      new StallDetector(UNRESOLVED_PATIENCE, StallDetector.TENTH);
  private final StallDetector feasibility = new StallDetector(FAR_PATIENCE, StallDetector.TENTH);

  /**
   * The weighted constraints: here, at the trial point by their linear model, and there in fact.
   */
  private final double[] residuals;

  private final double[] predicted;
  private final double[] reached;

  /** Of the weighted constraints. */
  private final double[] multipliers;

  private final double[] step;
  private final double[] work;
  private final double[] rowWork;
  private final NoiseLevel noiseLevel = new NoiseLevel();
  private final RowBalance balance = new RowBalance();
  private final Learnt learnt;
  private final Point spare;
  private final double[] descentStart;
  private double mostViolation;

  private Iterate current;
  private Iterate next;
  private boolean hasDescended;
  private double noise;

  /** The model as the solve left it, in its units. Later solves copy it. */
  private record Learnt(DenseModel lagrangian, double[] units) implements Memory {}

  public CompositeMethod(Run run) {
    Shape shape = run.program().shape();
    int n = shape.variableCount();
    int m = shape.constraintCount();
    this.run = run;
    this.program = run.program();
    this.region = run.region();
    this.matrix = new ScaledJacobian(shape.jacobian());
    double tolerance = program.usesDifferences() ? DIFFERENCED_TOLERANCE : Qr.DEFAULT_TOLERANCE;
    this.plane = new Linearisation(matrix, shape.linear(), tolerance, run.context());
    this.lagrangian = new DenseModel(n, run.settings().model());
    this.composite = new CompositeStep(lagrangian.model, plane, run.settings().alternating());
    this.learnt = new Learnt(lagrangian, matrix.units);
    this.penalties = new Penalties(m);
    this.residuals = new double[m];
    this.predicted = new double[m];
    this.reached = new double[m];
    this.multipliers = new double[m];
    this.step = new double[n];
    this.work = new double[n];
    this.rowWork = new double[m];
    this.descentStart = new double[n];
    this.spare = program.newPoint();
    this.current = new Iterate(spare);
    this.next = new Iterate(spare);
  }

  @Override
  public void start(Iterate from, Memory memory) {
    current.at(from.point());
    next.at(spare);
    hasDescended = false;
    noiseLevel.start(point().objective);
    optimality.reset();
    feasibility.reset();
    penalties.reset();
    plane.reset();
    composite.reset();
    region.open(1, GROWTH);
    boolean warm = adopts(memory);
    if (!warm) {
      GradientScaling.chooseForVariables(point(), program.shape(), run.scales(), matrix.units);
    }
    weigh();
    centre();
    mostViolation = MOST_VIOLATION_GROWTH * Math.max(1, norm(residuals));

    if (!warm) {
      guessCurvature();
    }
  }

  /** Whether the constraints are equalities alone, some nonlinear, and few enough. */
  public static boolean suits(Shape shape) {
    return shape.limits().isAllFixed()
        && !shape.bounds().isLimited()
        && !shape.isAllLinear()
        && shape.variableCount() <= MOST_VARIABLES
        && shape.constraintCount() <= 2 * MOST_VARIABLES;
  }

  private boolean adopts(Memory memory) {
    if (memory instanceof Learnt earlier && lagrangian.adopt(earlier.lagrangian)) {
      assign(1, earlier.units, matrix.units);
      return true;
    }
    return false;
  }

  private void weigh() {
    matrix.use(point().jacobian);
    matrix.rowTerms(matrix.units, rowWork);
    Arrays.fill(matrix.weights, 1);
    residualsOf(point(), residuals);
    for (int i = 0; i < rowWork.length; i++) {
      rowWork[i] = Math.max(rowWork[i], Math.abs(residuals[i]));
    }
    balance.reset();
    balance.adjust(rowWork, matrix.weights);
  }

  /** The curvature with which the first step down the gradient is as long as the radius. */
  private void guessCurvature() {
    times(matrix.units, point().gradient, work);
    double slope =
        Math.max(norm(lagrangian.model.gradient), norm(work) / NoiseLevel.CLEAR_OF_NOISE);
    lagrangian.reset(slope > 0 ? slope / region.radius() : 1);
  }

  private Point point() {
    return current.point();
  }

  private void exchangePoints() {
    Iterate left = current;
    current = next;
    next = left;
  }

  private void residualsOf(Point point, double[] weighted) {
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = matrix.weights[i] * (point.constraints[i] - program.shape().limits().lower(i));
    }
  }

  /** Linearises at the current point, and finds its multipliers. */
  private void centre() {
    matrix.use(point().jacobian);
    plane.factor();
    residualsOf(point(), residuals);
    times(matrix.units, point().gradient, work);
    plane.multipliers(work, multipliers);
    times(matrix.weights, multipliers, current.multipliers());
    lagrangianGradient(point(), lagrangian.model.gradient);
    penalties.follow(multipliers);
  }

  private void lagrangianGradient(Point point, double[] gradient) {
    assign(1, point.gradient, gradient);
    matrix.pattern.addTransposed(-1, point.jacobian, current.multipliers(), gradient);
    times(matrix.units, gradient, gradient);
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    if (optimality.isStalled() || feasibility.isStalled()) {
      return false;
    }
    if (run.verdict().divergence().isInfinite(point())) {
      composite.findNormal(residuals, radius, work); // only feasibility is left to show
    } else {
      composite.find(residuals, radius, work);
    }
    matrix.multiply(work, predicted);
    double across = dot(multipliers, predicted);
    double fall = -lagrangian.model.value(work) - across;
    add(1, residuals, predicted);
    trial.predictedReduction =
        penalties.predict(fall, residuals, predicted, composite.isCutShort());
    trial.slope = dot(lagrangian.model.gradient, work) + across + fall - trial.predictedReduction;
    trial.length = norm(work);
    matrix.rowTerms(point().x, rowWork);
    times(matrix.weights, rowWork, rowWork);
    noise =
        noiseLevel.at(point().objective)
            + run.noise().ofObjective(point())
            + Rounding.of(penalties.total(rowWork));
    composite.bend(work, step);
    place();
    return trial.predictedReduction > -noise && !Arrays.equals(point().x, next.point().x);
  }

  private void place() {
    times(matrix.units, step, next.point().x);
    add(1, point().x, next.point().x);
  }

  @Override
  public double evaluate(Trial trial) {
    double ratio = measure(trial);
    if (ratio < WORTHWHILE && corrects(trial)) {
      ratio = measure(trial);
    }
    if (region.accepts(ratio) && !program.differentiate(next.point())) {
      trial.actualReduction = Double.NaN;
      return Double.NaN;
    }
    return ratio;
  }

  /** A step that rounding hides is taken on trust. */
  private double measure(Trial trial) {
    trial.point = next.point();
    boolean defined = program.evaluate(next.point());
    residualsOf(next.point(), reached);
    double fall = point().objective - next.point().objective;
    fall += penalties.total(residuals) - penalties.total(reached);
    trial.actualReduction = defined && norm(reached) <= mostViolation ? fall : Double.NaN;
    return Math.abs(trial.actualReduction) <= noise && trial.predictedReduction <= noise
        ? 1
        : trial.actualReduction / Math.max(trial.predictedReduction, Double.MIN_NORMAL);
  }

  /** Moves a poor step back to the constraints, if that promises to make it a good one. */
  private boolean corrects(Trial trial) {
    assign(1, reached, rowWork);
    add(-1, predicted, rowWork);
    plane.restore(rowWork, work);
    double gain = penalties.total(reached) - penalties.total(predicted) + dot(multipliers, rowWork);
    if (!(norm(work) <= LONGEST_CORRECTION * trial.length
        && trial.actualReduction + gain > PROMISING * trial.predictedReduction)) {
      return false;
    }
    add(1, work, step);
    place();
    return true;
  }

  @Override
  public void update(Trial trial, boolean accepted) {
    if (!accepted) {
      noiseLevel.noteRejected(point().objective, trial.slope, -trial.actualReduction);
      return;
    }
    Point left = point();
    times(matrix.units, left.gradient, work);
    if (!hasDescended && norm(lagrangian.model.gradient) > TANGENTIAL * norm(work)) {
      assign(1, left.x, descentStart);
      hasDescended = true;
    }
    boolean aimedThere = norm(predicted) <= AIMED * norm(residuals);
    assign(1, residuals, rowWork);
    exchangePoints();
    centre();
    add(-1, residuals, rowWork);
    double decrease = left.objective - point().objective - dot(multipliers, rowWork);
    lagrangian.secant.decrease =
        decrease > NoiseLevel.CLEAR_OF_NOISE * noise ? decrease : Double.NaN;
    assign(1, step, lagrangian.secant.step);
    lagrangianGradient(left, lagrangian.secant.previousGradient);
    lagrangian.learn();
    double error = norm(lagrangian.model.gradient) + penalties.total(residuals);
    optimality.note(error, trial.actualReduction > noise);
    feasibility.note(
        norm(residuals),
        aimedThere || run.feasibility().violation(point()) <= Tolerances.ACCEPTABLE_VIOLATION);
    composite.follow(step, left.jacobian);
    noiseLevel.noteAccepted();
  }

  @Override
  public Iterate current() {
    return current;
  }

  @Override
  public Evidence evidence() {
    return this;
  }

  @Override
  public boolean excludesSaddle() {
    return plane.freedom() == 0;
  }

  @Override
  public double @Nullable [] descentStart() {
    return hasDescended && plane.freedom() > Evidence.fewDimensions(program) ? descentStart : null;
  }

  @Override
  public void refresh() {
    program.differentiateAnew(point(), next.point());
    optimality.reset();
    feasibility.reset();
    region.reset(Math.max(1, region.radius()));
    composite.forget();
    centre();
  }

  @Override
  public Memory memory() {
    return learnt;
  }
}
