package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.Objects;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.stall.Noise;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Says what a point is, from the functions' values and derivatives, so that no fault in a method's
 * model can pass a wrong point. Asking may spend evaluations, and changes no scale and no iterate.
 */
public final class Verdict {
  /** A fall counts as a way down from so many times what the tolerance allows. */
  private static final double CLEARLY = 10;

  /** A solution's variables are accurate only to some multiple of the tolerance. */
  private static final double BLUR = 100;

  private final Program program;
  private final Settings settings;
  private final Context context;
  private final Scales scales;
  private final Noise noise;
  private final Feasibility feasibility;
  private final Optimality optimality;
  private final Divergence divergence;

  public Verdict(Program program, Settings settings, Context context, Scales scales) {
    this.program = program;
    this.settings = settings;
    this.context = context;
    this.scales = scales;
    this.noise = new Noise(program, scales);
    this.feasibility = new Feasibility(program.shape(), scales, noise);
    this.optimality = new Optimality(program.shape(), scales, feasibility);
    this.divergence = new Divergence(program.shape(), scales);
  }

  public Feasibility feasibility() {
    return feasibility;
  }

  public Noise noise() {
    return noise;
  }

  public Optimality optimality() {
    return optimality;
  }

  public Divergence divergence() {
    return divergence;
  }

  /**
   * Assesses a point.
   *
   * @param previous the point that the last step left, if there was one
   * @param isLast whether no step is left, so that the acceptable tolerances apply
   */
  public Assessment of(
      Iterate iterate, @Nullable Point previous, Evidence evidence, boolean isLast) {
    boolean passes =
        isLast
            ? isAcceptable(iterate, evidence)
            : isStationary(iterate) && !evidence.predictsGain(settings.tolerance());
    if (!passes) {
      double[] balance =
          isLast && feasibility.shortfall(iterate.point()) > 0 ? evidence.leastViolation() : null;
      return balance == null
          ? new Assessment(Finding.UNFINISHED, iterate)
          : ofLeastViolation(new Iterate(iterate.point(), balance));
    } else if (program.hasObjective()) {
      return ofStationary(iterate, previous, evidence, isLast);
    }
    Point root =
        new RootTest(program, scales, feasibility, accuracy()).root(iterate.point(), isLast);
    return root == null
        ? new Assessment(Finding.UNFINISHED, iterate, Doubt.SMALL_TERMS)
        : new Assessment(Finding.SOLUTION, new Iterate(root, iterate.multipliers()));
  }

  private Assessment ofLeastViolation(Iterate balance) {
    Point beyond = new PlateauSearch(program, scales, balance).lessViolated();
    return beyond == null
        ? new Assessment(Finding.INFEASIBLE, balance)
        : new Assessment(Finding.SADDLE, new Iterate(beyond));
  }

  /** The first-order test. What differences cannot see of the gradient does not count. */
  public boolean isStationary(Iterate iterate) {
    double tolerance = settings.tolerance();
    return feasibility.holds(iterate.point(), Math.min(tolerance, Tolerances.AIMED_VIOLATION))
        && (program.usesDifferences()
            ? passes(iterate, errorOfDifferences(iterate), tolerance)
            : feasibility.violation(iterate.point()) <= Tolerances.ACCEPTABLE_VIOLATION
                && optimality.error(iterate) <= tolerance)
        && isBalanceSound(iterate);
  }

  /** The looser first-order test, which takes the noise of a supplied gradient off too. */
  private boolean isAcceptable(Iterate iterate, Evidence evidence) {
    if (feasibility.shortfall(iterate.point()) != 0 || !isBalanceSound(iterate)) {
      return false;
    }
    double allowed = Math.max(settings.tolerance(), Tolerances.ACCEPTABLE_OPTIMALITY);
    double[] errors = program.usesDifferences() ? errorOfDifferences(iterate) : Optimality.NO_NOISE;
    if (errors.length == 0 && optimality.error(iterate) <= allowed) {
      return true;
    } else if (!optimality.isSlight(iterate, errors)) {
      return false;
    }
    errors = errors.length > 0 ? errors : new GradientError(program, scales, iterate).entries;
    double[] curvatures = Curvatures.measure(probe(iterate, evidence), evidence);
    GradientError.coarsen(errors, curvatures, iterate.point().x);
    return optimality.error(iterate, errors) <= allowed;
  }

  /** Huge multipliers make much of a small violation, and of the errors in differences. */
  private boolean isBalanceSound(Iterate iterate) {
    Calibration calibration = program.calibration();
    return optimality.isViolationSlight(iterate)
        && (calibration == null
            || !program.hasFinalDerivatives(iterate.point())
            || optimality.isErrorSlight(iterate, calibration.error().jacobian));
  }

  private boolean passes(Iterate iterate, double[] errors, double allowed) {
    return optimality.error(iterate, errors) <= allowed && optimality.isSlight(iterate, errors);
  }

  private double[] errorOfDifferences(Iterate iterate) {
    Calibration calibration = Objects.requireNonNull(program.calibration());
    return GradientError.ofDifferences(program.shape(), iterate, calibration.error());
  }

  /** The deviations of the noise in the values at a point, in their places. */
  public Point measureNoise(Iterate iterate) {
    return new GradientError(program, scales, iterate).deviations;
  }

  /** A small gradient is not enough: this looks at the values nearby. */
  private Assessment ofStationary(
      Iterate iterate, @Nullable Point previous, Evidence evidence, boolean isLast) {
    Point point = iterate.point();
    Probe probe = probe(iterate, evidence);
    double believable = 2 * Math.max(Rounding.of(point.objective), noiseInLagrangian(iterate));
    double negligible = accuracy() * scales.variation();
    double margin = Math.max(CLEARLY * negligible, believable);
    Iterate lower = previous == null ? null : CurvatureTest.beyond(previous, probe, margin);
    if (lower == null && mayBeSaddle(point, evidence)) {
      lower = new CurvatureTest(probe).lowerPoint(exactHessian(iterate), margin);
    }
    int[] free = optimality.freeVariables(iterate, probe.gradient, accuracy());
    double nothing = CoordinateSearch.NOTHING * scales.variation();
    boolean isExactFit = program.shape().loss() != null && point.objective <= nothing;
    if (lower == null && free.length > 0 && !isExactFit) {

      CoordinateSearch search =
          new CoordinateSearch(probe, Curvatures.estimate(probe, evidence), believable);
      lower = search.lowerPoint(free, accuracy(), CLEARLY * negligible);
      // A small gain is left to the method's own steps, while it has any.
      if (lower != null && !isLast && probe.gain() <= CLEARLY * negligible) {
        return new Assessment(Finding.UNFINISHED, iterate, Doubt.SMALL_GAIN);
      } else if (search.foundNoChange() && isUnknownConstant(point)) {
        return new Assessment(Finding.UNFINISHED, iterate, Doubt.PLATEAU);
      }
    }
    if (lower != null) {
      return new Assessment(Finding.SADDLE, lower);
    }
    boolean hasTrace =
        program.shape().bounds().isLimited()
            && new Collapse(program.shape(), scales)
                .ofVariable(point, probe.gradient, Curvatures.gratis(probe, evidence, previous));
    return new Assessment(Finding.SOLUTION, iterate, hasTrace ? Doubt.TRACE : Doubt.NONE);
  }

  /** Zero is how people say that they have no objective, and a model's formula hides nothing. */
  private boolean isUnknownConstant(Point point) {
    return scales.variation() == 0
        && point.objective != 0
        && program.shape().constraintCount() == 0
        && program.shape().hessian() == null;
  }

  private double noiseInLagrangian(Iterate iterate) {
    double[] errors = feasibility.errors(iterate.point(), false);
    double sum = noise.ofObjective(iterate.point());
    for (int i = 0; i < errors.length; i++) {
      sum += Math.abs(iterate.multipliers()[i]) * errors[i];
    }
    return sum;
  }

  private boolean mayBeSaddle(Point point, Evidence evidence) {
    if (evidence.excludesSaddle()) {
      return false;
    }
    double[] start = evidence.descentStart();
    return start == null || Symmetry.marks(start, point, j -> isHeld(point, j), BLUR * accuracy());
  }

  private boolean isHeld(Point point, int j) {
    Box bounds = program.shape().bounds();
    return (point.x[j] == bounds.lower(j) || point.x[j] == bounds.upper(j))
        && Math.abs(point.gradient[j]) * scales.size(point, j) > accuracy() * scales.variation();
  }

  private Probe probe(Iterate iterate, Evidence evidence) {
    return new Probe(program, scales, feasibility, iterate, () -> tangentSpace(iterate, evidence));
  }

  private TangentSpace tangentSpace(Iterate iterate, Evidence evidence) {
    TangentSpace known = evidence.tangentSpace();
    return known != null ? known : new ActiveConstraints(program.shape(), scales, iterate, context);
  }

  private @Nullable LagrangianCurvature exactHessian(Iterate iterate) {
    LagrangianCurvature exact =
        settings.usesExact(program.shape()) ? LagrangianCurvature.exact(program) : null;
    return exact != null && exact.moveTo(iterate.point(), 1, iterate.multipliers()) ? exact : null;
  }

  /** Whether a feasible point is followed by a far lower one, as far again from the start. */
  public boolean fallsFurther(Point point) {
    Point further = program.newPoint();
    Arrays.setAll(
        further.x, j -> program.shape().bounds().clip(j, point.x[j] + scales.move(point, j)));
    return program.evaluate(further)
        && further.objective < point.objective - scales.change() / 4
        && feasibility.shortfall(point) == 0
        && program.differentiate(further)
        && feasibility.shortfall(further) == 0;
  }

  /** A feasible point that is as good as infinite, on the way through two points; or null. */
  public @Nullable Point extrapolate(double[] earlier, Point later) {
    return new Extrapolation(program, feasibility, divergence, context).from(earlier, later);
  }

  /** The tolerance, as far as double precision can meet it. */
  private double accuracy() {
    return Math.max(settings.tolerance(), Settings.DEFAULT_TOLERANCE);
  }

  /** The bound that holds variable j of a solution under bounds alone, or else its value. */
  public double activeBound(Point point, int j, double objectiveScale) {
    Box bounds = program.shape().bounds();
    double multiplier = point.gradient[j] / objectiveScale;
    if (!ActiveConstraints.isActive(bounds, j, point.x[j], scales.size(point, j), multiplier)) {
      return point.x[j];
    }
    return multiplier > 0 ? bounds.lower(j) : bounds.upper(j);
  }
}
