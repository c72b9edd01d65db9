package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import java.util.Objects;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.scaling.SecantUnits;
import org.horizonsolver.internal.method.stall.NoiseLevel;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.TangentSpace;
import org.horizonsolver.internal.step.SecantModel;
import org.jspecify.annotations.Nullable;

/**
 * Minimises with first derivatives, on a model kept in the span of the gradients: without
 * constraints, under linear equalities, or within bounds.
 */
public final class QuasiNewton implements Method, Evidence {
  private static final Kernels KERNELS = Kernels.best();

  /** A good step lets the next be so many times longer. 2 is slower, and 4 more often strays. */
  private static final double GROWTH = 3;

  /** Longer first steps save a few evaluations, but end more often in a worse minimum. */
  private static final double FIRST_SHARE = 0.5;

  private static final double MOST_FIRST_FALL = 100;

  /** So many steps, or a third of all, may lower neither the objective nor the gradient. */
  private static final int PATIENCE = 100;

  /** A fall below this share of the objective's variation is a crawl, as along a kink. */
  private static final double CRAWL = 1e-7;

  /** Most solves end within so many steps for each column, and a hundred more; else we review. */
  private static final long STEPS_PER_COLUMN = 10;

  /** Choosing a domain factors the equalities, which a limit may halt; so a start does that. */
  private static final Domain UNCHOSEN = new WholeSpace(0);

  private final Run run;
  private final Program program;
  private final TrustRegion region;
  private final NoiseLevel noiseLevel = new NoiseLevel();
  private final StallDetector stall = new StallDetector(PATIENCE, StallDetector.TENTH);
  private final double[] start;
  private final boolean thorough;

  private final Point spare;
  private final Metric metric;
  private final Learnt learnt;
  private Domain domain = UNCHOSEN;
  private @Nullable BasisPlan plan;

  private Iterate current;
  private Iterate next;
  private boolean feasible;
  private boolean warm;
  private long steps;
  private long nextReview;
  private double leastObjective;

  /** The model, and its units. */
  private static final class Learnt implements Memory {
    final Metric metric;
    @Nullable SecantModel model;

    Learnt(Metric metric) {
      this.metric = metric;
    }
  }

  /** A {@code thorough} method equilibrates first, and takes the basis for a hard problem. */
  public QuasiNewton(Run run, boolean thorough) {
    this.run = run;
    this.program = run.program();
    this.region = run.region();
    this.thorough = thorough;

    this.spare = program.newPoint();
    this.start = new double[spare.x.length];
    this.metric = new Metric(run, !thorough);
    this.learnt = new Learnt(metric);
    this.current = new Iterate(spare);
    this.next = new Iterate(spare);
  }

  /** Whether the constraints are bounds, linear equalities, or bounds and a few of those. */
  public static boolean suits(Shape shape) {
    return shape.constraintCount() == 0
        || (shape.isAllLinear()
            && shape.limits().isAllFixed()
            && (shape.bounds().isLimited()
                ? BoundedPlane.suits(shape)
                : AffineSet.suits(shape.jacobian())));
  }

  /** Moves the start onto the linear equalities, which may take an evaluation. */
  @Override
  public void start(Iterate from, Memory memory) {
    current.at(from.point());
    next.at(spare);
    domain = domain.equals(UNCHOSEN) ? Domain.of(run, point()) : domain;
    warm = memory.isWarm();
    steps = 0;

    leastObjective = Double.POSITIVE_INFINITY;
    Learnt earlier = memory instanceof Learnt given ? given : null;
    boolean hasUnits = earlier != null && earlier.metric.units().length == start.length;
    metric.start(earlier != null && hasUnits ? earlier.metric.units() : run.scales().widths());
    boolean keepsUnits =
        !(thorough && metric.changesAt(point(), next.point()))
            && (hasUnits || metric.units().length == 0);
    domain.measureIn(metric.units(), point());
    feasible = entersDomain();
    System.arraycopy(point().x, 0, start, 0, start.length);
    noiseLevel.start(point().objective);
    SecantModel inherited =
        earlier != null && earlier.model != null && keepsUnits
            ? plan().inherit(earlier.model)
            : null;
    if (inherited == null) {
      restart(thorough ? plan().thorough() : plan().lean());
    } else {
      use(inherited);
      domain.reseat(inherited, point());
    }
  }

  private BasisPlan plan() {
    if (plan == null || plan.dimension != domain.dimension()) {
      plan = new BasisPlan(run, domain.dimension());
    }
    return plan;
  }

  private SecantModel model() {
    return Objects.requireNonNull(learnt.model);
  }

  private void use(SecantModel chosen) {
    learnt.model = chosen;
    nextReview = 2 * steps + STEPS_PER_COLUMN * (chosen.capacity() + STEPS_PER_COLUMN);
    resume();
  }

  /** Of the size of x, unless the slope foretells a fall out of all proportion over that length. */
  private double firstRadius() {
    if (run.scales().widths().length > 0) {
      return Vectors.largest(run.scales().widths());
    }
    double[] gradient = point().gradient;
    double toZero = Math.abs(point().objective) / Coordinates.norm(gradient.length, gradient);
    double radius = FIRST_SHARE * KERNELS.maxAbs(gradient.length, point().x, 0);
    return Math.max(1, toZero > 0 ? Math.min(radius, MOST_FIRST_FALL * toZero) : radius);
  }

  /** Returns false if the functions are undefined where the current point has to move to. */
  private boolean entersDomain() {
    if (program.shape().constraintCount() == 0 && program.shape().splitVariables().length == 0) {
      return true;
    }
    Point entered = next.point();
    System.arraycopy(point().x, 0, entered.x, 0, entered.x.length);
    if (domain.enter(entered)) {
      if (!(program.evaluateNonlinear(entered) && program.differentiate(entered))) {
        return false;
      }
      exchangePoints();
    }
    return true;
  }

  private Point point() {
    return current.point();
  }

  private double noise() {
    return Math.max(noiseLevel.at(point().objective), run.noise().ofObjective(point()));
  }

  private void exchangePoints() {
    Iterate left = current;
    current = next;
    next = left;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    if (!feasible || !domain.isUsable() || (stall.isStalled() && stall.idleSteps() >= steps / 3)) {
      return false;
    }
    SecantModel model = model();
    trial.predictedReduction = model.propose(radius);
    trial.length = model.length();
    trial.slope = model.slope();
    if (!(trial.predictedReduction > 0)) {
      return false;
    }
    domain.place(model, radius, point(), next.point(), trial);
    if (trial.predictedReduction > 0 && !Arrays.equals(point().x, next.point().x)) {
      return true;
    }
    domain.retreat();
    return false;
  }

  @Override
  public double evaluate(Trial trial) {
    Point reached = next.point();
    trial.point = reached;
    boolean defined = program.evaluateNonlinear(reached);

    double fall = defined ? domain.fall(point(), reached) : Double.NaN;
    double noise = noise();
    // A value that is a difference of larger terms is coarser than its own rounding shows.
    double hidden = fall == 0 ? Math.max(noise, CRAWL * run.scales().variation()) : noise;
    boolean lost = Math.abs(fall) <= noise && trial.predictedReduction <= hidden;
    if ((lost || region.accepts(fall / trial.predictedReduction))
        && !program.differentiate(reached)) {
      fall = Double.NaN;
    } else if (lost) {
      // The trapezoid rule still resolves a fall that the values do not.
      fall = -(trial.slope + domain.slope(point(), reached)) / 2;
    }
    trial.actualReduction = fall;
    return fall / trial.predictedReduction;
  }

  @Override
  public void update(Trial trial, boolean accepted) {
    if (!accepted) {
      domain.retreat();
      noiseLevel.noteRejected(point().objective, trial.slope, -trial.actualReduction);
      return;
    }
    double fall = trial.actualReduction;
    double noise = noise();
    double decrease = fall > NoiseLevel.CLEAR_OF_NOISE * noise ? fall : Double.NaN;
    domain.advance(model(), point(), next.point(), decrease);
    exchangePoints();
    noiseLevel.noteAccepted();
    boolean fell =
        point().objective < leastObjective - Math.max(noise, CRAWL * run.scales().variation());
    leastObjective = fell ? point().objective : leastObjective;
    stall.note(model().gradientNorm(), fell);
    steps++;
    // On a quadratic, s'y is twice what the fall has left of the slope.
    if (metric.changesAfter(next.point(), point(), -2 * (trial.slope + fall))) {
      restartFromLastStep();
    } else if (steps >= nextReview) {
      review();
    } else if (plan().isOutgrown(model(), steps)) {
      restart(plan().thorough());
    }
  }

  /** In new units, with the curvature that the last step shows in them. */
  private void restartFromLastStep() {
    domain.measureIn(metric.units(), point());
    restart(model());
    double length =
        model().gradientNorm() / SecantUnits.curvature(next.point(), point(), metric.units());
    if (length > 0 && Double.isFinite(length)) {
      domain.restart(model(), point(), length);
      region.reset(GROWTH * length);
    }
  }

  /** Slow progress may come of coarse differences, or of bad units. */
  private void review() {
    nextReview *= 2;
    if (program.hasCoarseDifferences()) {
      program.refineDifferences();
      refresh();
    }
    if (metric.changesAt(point(), next.point())) {
      domain.measureIn(metric.units(), point());
      feasible = entersDomain();
      restart(plan().lean());
    }
  }

  @Override
  public Iterate current() {
    domain.complete(current);
    return current;
  }

  @Override
  public Evidence evidence() {
    return this;
  }

  @Override
  public boolean mayBeStationary(double tolerance) {
    return domain.mayBeStationary(model(), point(), tolerance);
  }

  @Override
  public double @Nullable [] leastViolation() {
    return domain.contradiction(point());
  }

  /** Gradients that keep to a subspace show a symmetry, though no variable need bear its mark. */
  @Override
  public double @Nullable [] descentStart() {
    boolean spans = !warm && model().size() >= domain.freedom();
    boolean doubtful =
        domain.freedom() <= Evidence.fewDimensions(program) || (!warm && model().isClosed());
    return spans || !doubtful ? start : null;
  }

  @Override
  public @Nullable TangentSpace tangentSpace() {
    return domain.tangentSpace();
  }

  @Override
  public void refresh() {
    program.differentiateAnew(point(), next.point());
    domain.reseat(model(), point());
    resume();
  }

  private void restart(SecantModel chosen) {
    use(chosen);
    domain.restart(chosen, point(), region.radius());
  }

  private void resume() {
    region.open(firstRadius(), GROWTH);
    stall.reset();
  }

  @Override
  public Memory memory() {
    domain.retreat();
    return learnt;
  }
}
