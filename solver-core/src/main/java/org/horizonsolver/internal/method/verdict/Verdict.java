package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.Objects;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.stall.Noise;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Says what a point is, from the functions' values and derivatives, so that no fault in a method's
 * model can pass a wrong point. Asking may spend evaluations, and changes no scale and no iterate.
 */
public final class Verdict {

  private final Program program;
  private final Settings settings;
  private final Context context;
  private final Scales scales;
  private final Noise noise;
  private final Feasibility feasibility;
  private final Optimality optimality;
  private final Divergence divergence;
  private final Collapse collapse;
  private double[] gradientErrors = Vectors.NONE;
  private @Nullable Neighbourhood neighbourhood;
  private @Nullable RootTest rootTest;
  private @Nullable Extrapolation extrapolation;

  public Verdict(Program program, Settings settings, Context context, Scales scales) {
    this.program = program;
    this.settings = settings;
    this.context = context;
    this.scales = scales;
    this.noise = new Noise(program, scales);
    this.feasibility = new Feasibility(program.shape(), scales, noise);
    this.optimality = new Optimality(program.shape(), scales, feasibility);
    this.divergence = new Divergence(program.shape(), scales);
    this.collapse = new Collapse(program.shape(), scales);
  }

  public Collapse collapse() {
    return collapse;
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
          ? Assessment.unfinished(Doubt.NONE)
          : ofLeastViolation(new Iterate(iterate.point(), balance));
    } else if (program.hasObjective()) {
      boolean isBalanced = isPenaltyBalanced(iterate);
      if (!isBalanced && !isLast) {
        return Assessment.unfinished(Doubt.NONE);
      }
      Assessment found = neighbourhood().of(iterate, previous, evidence, isLast);
      return !isBalanced && found.finding() == Finding.SOLUTION ? Assessment.WITH_TRACE : found;
    }
    rootTest =
        rootTest == null
            ? new RootTest(program, scales, feasibility, settings.accuracy())
            : rootTest;
    return rootTest.of(iterate.point(), isLast);
  }

  private boolean isPenaltyBalanced(Iterate iterate) {
    return program.shape().weights().length == 0
        || optimality.isPenaltyBalanced(
            iterate,
            program.usesDifferences() ? errorOfDifferences(iterate) : Optimality.NO_NOISE,
            settings.tolerance());
  }

  /** A fit that has no step left, and is no solution, may still go on further along its valley. */
  public Assessment ofStalledFit(Iterate iterate, Evidence evidence) {
    return neighbourhood().ofStalledFit(iterate, evidence);
  }

  private Neighbourhood neighbourhood() {
    if (neighbourhood == null) {
      neighbourhood = new Neighbourhood(program, settings, context, scales, this);
    }
    return neighbourhood;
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
    if (errors.length == 0
        && (optimality.error(iterate) <= allowed || evidence.leavesNoGain(allowed))) {
      return true;
    } else if (!optimality.isSlight(iterate, errors)) {
      return false;
    }
    errors = errors.length > 0 ? errors : new GradientError(program, scales, iterate).entries;
    double[] curvatures = neighbourhood().measureCurvatures(iterate, evidence);
    GradientError.coarsen(errors, curvatures, iterate.point().x);
    optimality.addRounding(iterate, errors);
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
    gradientErrors = Vectors.sized(gradientErrors, program.shape().variableCount());
    GradientError.ofDifferences(program.shape(), iterate, calibration.error(), gradientErrors);
    return gradientErrors;
  }

  /** The deviations of the noise in the values at a point, in their places. */
  public Point measureNoise(Iterate iterate) {
    return new GradientError(program, scales, iterate).deviations;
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
    if (!Extrapolation.isWorthTrying(earlier, later.x)) {
      return null;
    }
    extrapolation =
        extrapolation == null
            ? new Extrapolation(program, feasibility, divergence, context)
            : extrapolation;
    return extrapolation.from(earlier, later);
  }

  /**
   * The bound that holds variable j, given its multiplier over the objective's scale; or its value.
   */
  public double activeBound(Point point, int j, double multiplier) {
    Box bounds = program.shape().bounds();
    if (!ActiveConstraints.isActive(bounds, j, point.x[j], scales.size(point, j), multiplier)) {
      return point.x[j];
    }
    return multiplier > 0 ? bounds.lower(j) : bounds.upper(j);
  }
}
