package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.scaling.Equilibration;
import org.horizonsolver.internal.method.stall.NoiseLevel;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.SaddleProbe;
import org.horizonsolver.internal.step.StepRule;

/**
 * Minimises with first derivatives, on a model kept in the span of the gradients: without
 * constraints, under linear equalities, or within bounds.
 */
public final class QuasiNewton implements Method {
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

  /** At a kink every fresh start gains a little. */
  private static final int MOST_RECOVERIES = 5;

  private final Run run;
  private final Program program;
  private final TrustRegion region;
  private final NoiseLevel noiseLevel;
  private final StallDetector stall = new StallDetector(PATIENCE);
  private final double[] firstGradient;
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
  private int recoveries;
  private long steps;
  private long nextReview;
  private double leastObjective = Double.POSITIVE_INFINITY;
  private double objectiveAtRecovery = Double.POSITIVE_INFINITY;

  /** The model as the solve left it. Later solves copy it. */
  private record Learnt(Subspace subspace, double[] units) implements Memory {}

  /** Moves the start onto the linear equalities, which may take an evaluation. */
  public QuasiNewton(Run run, Point start) {
    this.run = run;
    this.program = run.program();
    this.current = new Iterate(start);
    this.next = new Iterate(program.newPoint());
    Learnt earlier = run.earlier().memory() instanceof Learnt learnt ? learnt : null;
    measureIn(
        earlier != null && earlier.units.length == start.x.length ? earlier.units : new double[0]);
    this.feasible = entersDomain() && !domain.isEmpty();
    this.firstGradient = point().gradient.clone();
    this.noiseLevel = new NoiseLevel(point().objective);
    this.region = new TrustRegion(firstRadius(), GROWTH);
    this.warm =
        earlier != null && earlier.units.length == units.length && plan.admits(earlier.subspace);
    use(
        warm && earlier != null
            ? earlier.subspace.duplicate(run.settings().model(), run.context().workers())
            : plan.lean());
    if (warm) {
      domain.reseat(subspace, point());
    } else {
      restart();
    }
  }

  /** Whether the constraints are none, bounds alone, or linear equalities alone. */
  public static boolean suits(Shape shape) {
    return shape.constraintCount() == 0 || NullSpace.suits(shape);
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

  @Override
  public Point position() {
    return point();
  }

  private Point point() {
    return current.point();
  }

  private void exchangePoints() {
    Iterate left = current;
    current = next;
    next = left;
  }

  @Override
  public String name() {
    return "subspace BFGS".concat(domain.description());
  }

  @Override
  public TrustRegion region() {
    return region;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    if (!feasible || stall.isLostFor(steps / 3)) {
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
    boolean defined = program.evaluateNonlinear(reached);
    double fall = defined ? point().objective - reached.objective : Double.NaN;
    double noise = noiseLevel.at(point().objective);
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
  public void advance(Trial trial) {
    double fall = point().objective - next.point().objective;
    double noise = noiseLevel.at(point().objective);
    double decrease = fall > NoiseLevel.CLEAR_OF_NOISE * noise ? fall : Double.NaN;
    domain.advance(subspace, step, point(), next.point(), decrease);
    exchangePoints();
    noiseLevel.noteAccepted();
    boolean fell =
        point().objective < leastObjective - Math.max(noise, CRAWL * run.judge().variation());
    leastObjective = fell ? point().objective : leastObjective;
    stall.note(subspace.gradientNorm(), fell);
    if (++steps >= nextReview) {
      nextReview *= 2;
      // Slow progress may come of coarse differences, or of bad units.
      if (program.refineDifferences()) {
        refresh();
      }
      if (improvesUnits()) {
        use(plan.lean());
        restart();
      }
    } else if (plan.isOutgrown(subspace, steps)) {
      use(plan.thorough());
      restart();
    }
  }

  private boolean improvesUnits() {
    double[] better = Equilibration.improve(run, point(), next.point(), units);
    if (Arrays.equals(better, units)) {
      return false;
    }
    measureIn(better);
    entersDomain();
    return true;
  }

  @Override
  public void stay(Trial trial) {
    domain.retreat();
    noiseLevel.noteRejected(trial, point().objective);
  }

  @Override
  public Iterate current() {
    domain.complete(current);
    return current;
  }

  @Override
  public boolean mayPass(double tolerance) {
    return domain.mayPass(subspace, point(), tolerance);
  }

  /**
   * Descent ends at a saddle only if it was kept from some directions, so only then is it asked.
   */
  @Override
  public boolean confirms(double tolerance) {
    boolean explored = !warm && subspace.model().size() >= domain.freedom();
    boolean confined = !warm && (steps == 0 || subspace.isClosed());
    if (explored || !(confined || SaddleProbe.looksSymmetric(firstGradient))) {
      return true;
    }
    SaddleProbe probe = new SaddleProbe(run, domain, point(), next.point());
    double margin = Math.max(noiseLevel.at(point().objective), tolerance * run.judge().variation());
    if (!probe.findsLowerPoint(1, margin) && !(steps == 0 && probe.findsLowerPoint(-1, margin))) {
      return true;
    }
    exchangePoints();
    restart();
    return false;
  }

  @Override
  public void refresh() {
    next.point().copy(point());
    if (program.differentiate(next.point())) {
      exchangePoints();
    }
    domain.reseat(subspace, point());
    resume();
  }

  /** Starts afresh in double precision, for as long as doing so leads lower. */
  @Override
  public boolean recover() {
    double objective = point().objective;
    boolean gained = objective < objectiveAtRecovery - noiseLevel.at(objective);
    if (!feasible || !gained || recoveries++ == MOST_RECOVERIES) {
      return false;
    }
    objectiveAtRecovery = objective;
    if (!improvesUnits()) {
      entersDomain();
    }
    use(plan.thorough());
    restart();
    return true;
  }

  private void restart() {
    resume();
    domain.restart(subspace, point(), region.radius());
  }

  private void resume() {
    region.reset(firstRadius());
    stall.forget();
  }

  @Override
  public Ending failure() {
    return domain.isEmpty() ? Ending.INFEASIBLE : Ending.STALLED;
  }

  @Override
  public Memory memory() {
    domain.retreat();
    return new Learnt(subspace, units);
  }
}
