package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.scaling.Scales;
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
  private final Feasibility feasibility;
  private final Optimality optimality;
  private final Divergence divergence;

  /**
   * What a point is, and where that leads.
   *
   * @param iterate the point itself, or for a saddle a lower one
   */
  public record Assessment(Finding finding, Iterate iterate) {}

  public Verdict(Program program, Settings settings, Context context, Scales scales) {
    this.program = program;
    this.settings = settings;
    this.context = context;
    this.scales = scales;
    this.feasibility = new Feasibility(program.shape(), scales);
    this.optimality = new Optimality(program.shape(), scales, feasibility);
    this.divergence = new Divergence(program.shape(), scales);
  }

  public Feasibility feasibility() {
    return feasibility;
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
   * @param isLast whether no step is left, so that the acceptable tolerances apply
   */
  public Assessment of(Iterate iterate, Evidence evidence, boolean isLast) {
    boolean passes =
        isLast
            ? isAcceptable(iterate)
            : isStationary(iterate) && !evidence.predictsGain(settings.tolerance());
    if (!passes) {
      boolean infeasible =
          isLast && evidence.isLeastViolation() && feasibility.shortfall(iterate.point()) > 0;
      return new Assessment(infeasible ? Finding.INFEASIBLE : Finding.UNFINISHED, iterate);
    }
    Iterate lower = mayBeSaddle(iterate.point(), evidence) ? lowerPoint(iterate, evidence) : null;
    return lower == null
        ? new Assessment(Finding.SOLUTION, iterate)
        : new Assessment(Finding.SADDLE, lower);
  }

  /** The first-order test. */
  public boolean isStationary(Iterate iterate) {
    double tolerance = settings.tolerance();
    return feasibility.violation(iterate.point()) <= Tolerances.ACCEPTABLE_VIOLATION
        && feasibility.holds(iterate.point(), Math.min(tolerance, Tolerances.AIMED_VIOLATION))
        && optimality.error(iterate) <= tolerance;
  }

  /** The looser first-order test, which takes the gradient's measured noise off. */
  private boolean isAcceptable(Iterate iterate) {
    if (feasibility.shortfall(iterate.point()) != 0) {
      return false;
    }
    double allowed = Math.max(settings.tolerance(), Tolerances.ACCEPTABLE_OPTIMALITY);
    if (optimality.error(iterate) <= allowed) {
      return true;
    }
    double range = scales.range(iterate.point());
    return optimality.isSlight(iterate)
        && optimality.error(iterate, GradientNoise.measure(program, iterate, range)) <= allowed;
  }

  private boolean mayBeSaddle(Point point, Evidence evidence) {
    if (!program.hasObjective() || evidence.excludesSaddle()) {
      return false;
    }
    double[] start = evidence.descentStart();
    return start == null
        || Symmetry.marks(start, point, program.shape().bounds(), BLUR * accuracy());
  }

  private @Nullable Iterate lowerPoint(Iterate iterate, Evidence evidence) {
    TangentSpace tangent = evidence.tangentSpace();
    if (tangent == null) {
      tangent = new ActiveConstraints(program.shape(), scales, iterate, context);
    }
    LagrangianCurvature exact =
        settings.usesExact(program.shape()) ? LagrangianCurvature.exact(program) : null;
    if (exact != null && !exact.moveTo(iterate.point(), 1, iterate.multipliers())) {
      exact = null;
    }
    double negligible = accuracy() * scales.variation();
    double margin = CLEARLY * Math.max(negligible, Rounding.of(iterate.point().objective));
    return new CurvatureTest(program, scales, tangent, iterate).lowerPoint(exact, margin);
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
