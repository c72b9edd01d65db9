package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.curvature.Subspace;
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
import org.horizonsolver.internal.method.scaling.Equilibration;
import org.horizonsolver.internal.method.stall.NoiseLevel;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.TangentSpace;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.StepRule;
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

  private final Run run;
  private final Program program;
  private final TrustRegion region;
  private final NoiseLevel noiseLevel;
  private final StallDetector stall = new StallDetector(PATIENCE, StallDetector.TENTH);
  private final double[] start;
  private final boolean feasible;
  private final boolean warm;
  private double[] units;
  private Domain domain;
  private BasisPlan plan;
  private Subspace subspace;
  private StepRule rule;
  private double[] step;
  private Iterate current;
  private Iterate next;

  private long steps;
  private long nextReview;
  private double leastObjective = Double.POSITIVE_INFINITY;

  /** The model as the solve left it. Later solves copy it. */
  private record Learnt(Subspace subspace, double[] units) implements Memory {}

  /**
   * Moves the start onto the linear equalities, which may take an evaluation.
   *
   * @param thorough whether to equilibrate first, and take the basis for a hard problem
   */
  public QuasiNewton(Run run, Point first, Memory memory, boolean thorough) {
    this.run = run;
    this.program = run.program();
    this.region = run.region();
    this.current = new Iterate(first);
    this.next = new Iterate(program.newPoint());
    Learnt earlier = memory instanceof Learnt learnt ? learnt : null;
    double[] chosen =
        earlier != null && earlier.units.length == first.x.length
            ? earlier.units
            : calibratedUnits();
    measureIn(thorough ? betterUnits(chosen) : chosen);
    this.feasible = entersDomain() && domain.contradiction() == null;
    this.start = point().x.clone();
    this.noiseLevel = new NoiseLevel(point().objective);
    this.warm = memory.isWarm();
    Subspace inherited =
        earlier != null && earlier.units.length == units.length && plan.admits(earlier.subspace)
            ? earlier.subspace.duplicate(run.settings().model(), run.context().workers())
            : null;
    use(inherited != null ? inherited : thorough ? plan.thorough() : plan.lean());
    resume();
    if (inherited != null) {
      domain.reseat(subspace, point());
    } else {
      domain.restart(subspace, point(), region.radius());
    }
  }

  /** Whether the constraints are none, bounds alone, or linear equalities alone. */
  public static boolean suits(Shape shape) {
    return shape.constraintCount() == 0 || NullSpace.suits(shape);
  }

  /** The widths, with the largest 1; empty if there are none. */
  private double[] calibratedUnits() {
    double[] widths = run.scales().widths().clone();
    if (widths.length > 0) {
      Algebra.scale(1 / Vectors.largest(widths), widths);
    }
    return widths;
  }

  /** Takes units for the variables: none for the user's own. The model must then be replaced. */
  private void measureIn(double[] chosen) {
    units = chosen;
    domain = Domain.of(run, point(), units);
    plan = new BasisPlan(run, domain.dimension());
  }

  private void use(Subspace chosen) {
    subspace = chosen;
    rule = StepRule.of(run.settings().alternating(), chosen.capacity());
    step = new double[chosen.capacity()];
    nextReview = 2 * steps + STEPS_PER_COLUMN * (chosen.capacity() + STEPS_PER_COLUMN);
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
    if (program.shape().constraintCount() == 0) {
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
    if (!feasible || (stall.isStalled() && stall.idleSteps() >= steps / 3)) {
      return false;
    }
    int k = subspace.model().size();
    trial.predictedReduction = rule.find(subspace.model(), radius, step);
    trial.length = Coordinates.norm(k, step);
    trial.slope = Coordinates.dot(k, subspace.model().gradient, step);
    if (!(trial.predictedReduction > 0)) {
      return false;
    }
    domain.place(subspace, step, radius, point(), next.point(), trial);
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
    double fall = defined ? point().objective - reached.objective : Double.NaN;
    double noise = noise();
    boolean lost = Math.abs(fall) <= noise && trial.predictedReduction <= noise;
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
    double fall = point().objective - next.point().objective;
    double noise = noise();
    double decrease = fall > NoiseLevel.CLEAR_OF_NOISE * noise ? fall : Double.NaN;
    domain.advance(subspace, step, point(), next.point(), decrease);
    exchangePoints();
    noiseLevel.noteAccepted();
    boolean fell =
        point().objective < leastObjective - Math.max(noise, CRAWL * run.scales().variation());
    leastObjective = fell ? point().objective : leastObjective;
    stall.note(subspace.gradientNorm(), fell);
    if (++steps >= nextReview) {
      review();
    } else if (plan.isOutgrown(subspace, steps)) {
      restart(plan.thorough());
    }
  }

  /** Slow progress may come of coarse differences, or of bad units. */
  private void review() {
    nextReview *= 2;
    if (program.hasCoarseDifferences()) {
      program.refineDifferences();
      refresh();
    }
    double[] better = betterUnits(units);
    if (!Arrays.equals(better, units)) {
      measureIn(better);
      entersDomain();
      restart(plan.lean());
    }
  }

  private double[] betterUnits(double[] present) {
    return Equilibration.improve(program, run.scales(), point(), next.point(), present);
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
    return domain.mayBeStationary(subspace, point(), tolerance);
  }

  @Override
  public double @Nullable [] leastViolation() {
    return domain.contradiction();
  }

  /** Gradients that keep to a subspace show a symmetry, though no variable need bear its mark. */
  @Override
  public double @Nullable [] descentStart() {
    boolean spans = !warm && subspace.model().size() >= domain.freedom();
    boolean doubtful =
        domain.freedom() <= Evidence.fewDimensions(program) || (!warm && subspace.isClosed());
    return spans || !doubtful ? start : null;
  }

  @Override
  public @Nullable TangentSpace tangentSpace() {
    return domain.tangentSpace();
  }

  @Override
  public void refresh() {
    program.differentiateAnew(point(), next.point());
    domain.reseat(subspace, point());
    resume();
  }

  private void restart(Subspace empty) {
    use(empty);
    resume();
    domain.restart(subspace, point(), region.radius());
  }

  private void resume() {
    region.open(firstRadius(), GROWTH);
    stall.reset();
  }

  @Override
  public Memory memory() {
    domain.retreat();
    return new Learnt(subspace, units);
  }
}
