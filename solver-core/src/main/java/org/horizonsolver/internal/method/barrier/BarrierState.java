package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.tuning.BoundPush;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.wrapper.Scaled;

/** What the phases of the {@link InteriorPoint} method share, in the scaled program's units. */
final class BarrierState {
  /** The share of its row's allowed violation by which an inequality is relaxed. */
  private static final double RELAXATION = 0.1;

  /** A step may use up this share of a distance or its multiplier, or 1 − μ if that is more. */
  private static final double FRACTION_TO_BOUNDARY = 0.99;

  /** A distance that one step shortens further takes many to regain. */
  private static final double MOST_FRACTION = 1 - 1e-4;

  /**
   * The first radius over the point's size, or its infeasibility: only an absurd step is longer.
   */
  private static final double OPEN = 1e3;

  private static final double GROWTH = 4;

  /** The share of the slacks in a step's length, which is then not 0 when only they move. */
  private static final double SLACK_WEIGHT = 1e-8;

  /** The size that rounding is measured against, for a variable near 0. */
  private static final double LEAST_SIZE = 1e-8;

  /** Multipliers this many times the gradient show constraints that leave no interior. */
  private static final double DEGENERATE = 1e6;

  /** From this many times, they may show constraints that cannot be met. */
  private static final double RUNNING_AWAY = 1e3;

  /** A relaxation that is worth this share of the objective is narrowed to the second share. */
  private static final double NOTABLE_PRICE = 1e-5;

  private static final double NARROWING = 1e-2;

  /** After so many it is as small as a row's rounding. */
  private static final int MOST_NARROWINGS = 3;

  final Run run;
  final Scaled program;
  final Shape shape;
  final BarrierBounds bounds;
  final LagrangianCurvature curvature;
  final NewtonSystem system;
  final TrustRegion region;

  PrimalDualPoint current;
  PrimalDualPoint next;

  private final double[] sizes;
  private final Iterate unscaled;
  private int narrowings;

  BarrierState(Run run, Scaled program, LagrangianCurvature curvature) {
    this.run = run;
    this.program = program;
    this.shape = program.shape();
    this.curvature = curvature;
    this.bounds = new BarrierBounds(shape);
    this.current = new PrimalDualPoint(shape, bounds, program.newPoint());
    this.next = new PrimalDualPoint(shape, bounds, program.newPoint());
    this.system = new NewtonSystem(shape, bounds, curvature.hessian(), current, run.context());
    this.region = run.region();
    this.sizes = new double[shape.variableCount()];
    this.unscaled = new Iterate(current.point.source());
  }

  /** Begins at a copy of a point of the run's program, in the units that are now chosen. */
  void start(Point start, boolean warm, boolean keepsPivots) {
    program.rescale();
    run.scales().sizes(start, sizes);
    double[] allowance = bounds.allowance;
    shape.jacobian().rowTerms(start.jacobian, sizes, allowance);
    double aim = Math.min(run.settings().tolerance(), Tolerances.AIMED_VIOLATION);
    for (int i = 0; i < allowance.length; i++) {
      // The verdict's scale of a row grows to its terms as the variables move.
      double scale = Math.min(1, Math.max(run.scales().leastRow(i), allowance[i]));
      allowance[i] = RELAXATION * aim * scale * program.units().rows()[i];
    }
    bounds.start();
    narrowings = 0;
    system.reset(keepsPivots);
    current.point.source().copy(start);
    program.follow(current.point);
    current.begin(BoundPush.of(warm));
    openRegion();
  }

  /** The current point in the run's units, with its multipliers or zeros; good until the next. */
  Iterate iterate(boolean withMultipliers) {
    if (withMultipliers) {
      Duals.unscale(this, unscaled.multipliers());
    } else {
      Arrays.fill(unscaled.multipliers(), 0);
    }
    return unscaled.at(current.point.source());
  }

  void openRegion() {
    region.open(firstRadius(), GROWTH);
  }

  double firstRadius() {
    return OPEN * Math.max(Math.max(1, current.infeasibility()), Algebra.norm(current.primal));
  }

  /**
   * Where the multipliers run away, relaxes each constraint within its allowed violation, which
   * makes an interior. Returns true when it does so.
   */
  boolean relaxesIfDegenerate() {
    double gradient = Math.max(1, Vectors.largest(current.point.gradient));
    if (bounds.relaxed || Vectors.largest(current.multipliers) <= DEGENERATE * gradient) {
      return false;
    }
    // Equalities alone need no interior, only room for the multipliers to settle.
    for (int i = 0; bounds.count == 0 && i < current.residual.length; i++) {
      bounds.allowance[i] =
          Math.min(bounds.allowance[i], gradient / DEGENERATE / Math.abs(current.multipliers[i]));
    }
    bounds.relaxed = true;
    current.measure();
    return true;
  }

  /**
   * Narrows the relaxation where it would make the answer another problem's, and returns true if it
   * does so.
   */
  boolean narrowsIfNeeded(boolean hasClosedGap) {
    if (narrowings == MOST_NARROWINGS) {
      return false;
    }
    boolean isInTheWay = hasClosedGap && isRelaxationInTheWay();
    if (!isInTheWay && !isWideningCostly()) {
      return false;
    }
    narrowings++;
    for (int i = 0; i < bounds.offset.length; i++) {
      if (isInTheWay || !shape.limits().isFixed(i)) {
        bounds.allowance[i] *= NARROWING;
        bounds.offset[i] =
            Math.signum(current.multipliers[i])
                * Math.max(0, bounds.widening[i] - bounds.allowance[i]);
      }
    }
    current.measure();
    return true;
  }

  /**
   * Its price at the multipliers has just passed the duality gap, so there is still room to move.
   * Equalities do not count, since a degenerate one's multiplier says nothing of its price.
   */
  private boolean isWideningCostly() {
    double price = 0;
    for (int i = 0; bounds.count > 0 && i < bounds.offset.length; i++) {
      double relaxation =
          bounds.widening[i]
              - Math.abs(bounds.offset[i])
              + (bounds.relaxed ? bounds.allowance[i] : 0);
      price += shape.limits().isFixed(i) ? 0 : Math.abs(current.multipliers[i]) * relaxation;
    }
    double size =
        Math.max(
            Math.abs(current.point.objective),
            run.scales().variation() * program.units().objective());
    return price > Math.max(current.dualityGap(), NOTABLE_PRICE * size)
        && run.feasibility().shortfall(current.point.source()) == 0;
  }

  /**
   * It alone keeps the point from being a solution, in the units that the rows turn out to have.
   */
  private boolean isRelaxationInTheWay() {
    Point point = current.point.source();
    double tolerance = Math.min(run.settings().tolerance(), Tolerances.AIMED_VIOLATION);
    return bounds.count > 0
        && run.feasibility().notableViolation(point)
            <= 2.5 * RELAXATION * Tolerances.AIMED_VIOLATION
        && !(run.feasibility().holds(point, tolerance)
            && run.verdict().optimality().isViolationSlight(iterate(true)));
  }

  boolean hasLargeMultipliers() {
    return Vectors.largest(current.multipliers)
        > RUNNING_AWAY * Math.max(1, Vectors.largest(current.point.gradient));
  }

  /** Completes the tried point if the region accepts it; NaN if its derivatives are undefined. */
  double differentiateIfAccepted(double ratio) {
    return region.accepts(ratio) && !program.differentiate(next.point) ? Double.NaN : ratio;
  }

  /** Evaluates the point at a step size along a direction; false where undefined. */
  boolean tryStep(Direction direction, double stepSize) {
    return next.moveFrom(current, direction, stepSize, program);
  }

  /** Makes the tried point the current one. */
  void keepStep() {
    PrimalDualPoint left = current;
    current = next;
    next = left;
  }

  /** The norm of the trust region. */
  double length(Direction direction) {
    return Kernels.best().norm(shape.variableCount(), direction.primal, 0)
        + SLACK_WEIGHT * Algebra.norm(direction.primal);
  }

  double primalStepSize(Direction direction, double mu) {
    return PrimalDualPoint.fractionToBoundary(current.distances, direction.distances, fraction(mu));
  }

  double dualStepSize(Direction direction, double mu) {
    return PrimalDualPoint.fractionToBoundary(
        current.boundMultipliers, direction.boundMultipliers, fraction(mu));
  }

  private static double fraction(double mu) {
    return Math.min(MOST_FRACTION, Math.max(FRACTION_TO_BOUNDARY, 1 - mu));
  }

  /** Whether a step of this size changes nothing beyond rounding. */
  boolean isLost(Direction direction, double stepSize) {
    for (int k = 0; k < direction.primal.length; k++) {
      if (stepSize * Math.abs(direction.primal[k])
          > Rounding.of(Math.max(Math.abs(current.primal[k]), LEAST_SIZE))) {
        return false;
      }
    }
    return true;
  }
}
