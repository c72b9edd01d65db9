package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Says whether a point is a solution, from the functions' values and derivatives alone, so that no
 * fault in a method's model can pass a wrong point. docs/library.md has the formulas.
 */
public final class Judge {
  /** The violation that is aimed at, and the one that passes when no more progress is possible. */
  public static final double AIMED_VIOLATION = 1e-8;

  public static final double PASSING_VIOLATION = 1e-6;

  /**
   * What is left to gain at this optimality is of the order of its square, which the rounding in a
   * sum of many terms hides.
   */
  private static final double UNRESOLVED_OPTIMALITY = 1e-6;

  /** The most that noise may excuse, as a change of the objective over its range. */
  private static final double SLIGHT = 1e-3;

  /** The forces on other variables may make one variable's error look this much smaller. */
  private static final double MASKING = 100;

  /**
   * Beyond this multiple of the start, rounding can hide a contradiction among the constraints. It
   * excuses a violation there only if some point has been feasible without that excuse.
   */
  private static final double REMOTE = 1e12;

  /** Steps that have got this far may make no more headway in double precision. */
  private static final double NEARLY_INFINITE = 1e13;

  /** The rounding error of a sum, as a share of its terms' magnitudes. */
  public static final double ROUNDING = 16 * Math.ulp(1.0);

  /** Beyond this multiple of their first size, an objective or a variable is taken as infinite. */
  private static final double INFINITE = 1e20;

  /** Divergence is rare and lasting, so a look now and then finds it. */
  private static final int DIVERGENCE_PERIOD = 8;

  private static final double[] NO_NOISE = {};

  private final Program program;
  private final Shape shape;
  private final double[] start;
  private final double startObjective;
  private final double[] rowScale;
  private final double[] rowTerms;
  private final double startSize;
  private double variation;
  private boolean hasBeenFeasible;

  /**
   * Takes its scales from the start.
   *
   * @param start the user's start, within the bounds; kept, not copied
   * @param first the first evaluated point
   */
  public Judge(Program program, double[] start, Point first, double earlierVariation) {
    this.program = program;
    this.shape = program.shape();
    this.start = start;
    this.startObjective = first.objective;
    this.rowScale = new double[shape.constraintCount()];
    this.rowTerms = new double[shape.constraintCount()];
    this.startSize = Math.max(1, Vectors.largest(start));
    this.hasBeenFeasible = violation(first) <= PASSING_VIOLATION;
    this.variation = earlierVariation;
    for (int j = 0; j < start.length && variation < 1; j++) {
      variation = Math.max(variation, Math.abs(first.gradient[j]) * size(first, j));
    }
    // A row whose variables are all fixed has nothing to show its scale.
    Arrays.fill(rowScale, 1);
    for (int k = 0; k < first.jacobian.length; k++) {
      int i = shape.jacobian().row(k);
      rowScale[i] = Math.abs(shape.limits().excess(i, first.constraints[i]));
    }
  }

  /** How much the objective has varied, up to 1: the unit in which small objectives are judged. */
  public double variation() {
    return Math.min(1, variation);
  }

  /** The size of variable j: its magnitude, or near zero that of its start or its range. */
  public double size(Point point, int j) {
    double width = shape.bounds().upper(j) - shape.bounds().lower(j);
    return Math.max(Math.abs(point.x[j]), Math.min(width, Vectors.typicalSize(start[j])));
  }

  public boolean passes(Iterate iterate, double tolerance) {
    return isFeasible(iterate.point(), Math.min(tolerance, AIMED_VIOLATION))
        && violation(iterate.point()) <= PASSING_VIOLATION
        && optimality(iterate) <= tolerance;
  }

  /** The test for a point from which no progress is possible. It may spend evaluations. */
  public boolean passesWithinRounding(Iterate iterate) {
    if (!isFeasible(iterate.point(), PASSING_VIOLATION)) {
      return false;
    }
    if (optimality(iterate) <= UNRESOLVED_OPTIMALITY) {
      return true;
    }
    return isSlight(iterate)
        && optimality(iterate, GradientNoise.measure(program, iterate, range(iterate.point())))
            <= UNRESOLVED_OPTIMALITY;
  }

  /**
   * Whether the gradient is slight beside the objective. Far out along a valley rounding can
   * explain a gradient of any size, and such a point is no solution.
   */
  private boolean isSlight(Iterate iterate) {
    Point point = iterate.point();
    double[] gradient = lagrangianGradient(shape, iterate);
    for (int j = 0; j < gradient.length; j++) {
      double room = room(shape.bounds(), j, point.x[j], gradient[j], Math.abs(point.x[j]));
      if (Math.abs(gradient[j]) * Math.min(size(point, j), room) > SLIGHT * range(point)) {
        return false;
      }
    }
    return true;
  }

  private double range(Point point) {
    return Math.max(
        1, Math.max(Math.abs(point.objective), Math.abs(point.objective - startObjective)));
  }

  /** The largest violation of a constraint. Bounds always hold. */
  public double violation(Point point) {
    return shape.limits().largestExcess(point.constraints);
  }

  /**
   * Whether each constraint holds within the allowance, or the rounding of its own terms. The
   * allowance shrinks with a constraint whose units make it small.
   */
  public boolean isFeasible(Point point, double allowance) {
    if (rowScale.length == 0) {
      return true;
    }
    Pattern pattern = shape.jacobian();
    Arrays.fill(rowTerms, 0);
    if (pattern.isFull()) {
      for (int i = 0, k = 0; i < rowScale.length; i++) {
        for (int j = 0; j < point.x.length; j++) {
          weighTerm(point, i, j, k++);
        }
      }
    } else {
      for (int k = 0; k < point.jacobian.length; k++) {
        weighTerm(point, pattern.row(k), pattern.column(k), k);
      }
    }
    boolean plainly = true;
    boolean remote = isRemote(point);
    for (int i = 0; i < rowScale.length; i++) {
      double excess = Math.abs(shape.limits().excess(i, point.constraints[i]));
      double terms = remote ? Math.abs(point.constraints[i]) : rowTerms[i];
      if (!(excess <= Math.max(allowance * Math.min(1, rowScale[i]), ROUNDING * terms))) {
        return false;
      }
      plainly &= excess <= Math.max(PASSING_VIOLATION, ROUNDING * Math.abs(point.constraints[i]));
    }
    hasBeenFeasible |= plainly;
    return true;
  }

  /** Whether a variable has run far from the start, with no feasible point on the way. */
  public boolean isRemote(Point point) {
    return !hasBeenFeasible && Vectors.largest(point.x) > REMOTE * startSize;
  }

  /** Adds the Jacobian's entry k, at (i, j), to the sizes of its row. */
  private void weighTerm(Point point, int i, int j, int k) {
    double slope = Math.abs(point.jacobian[k]);
    rowTerms[i] += slope * Math.abs(point.x[j]);
    if (rowScale[i] < 1) {
      rowScale[i] = Math.max(rowScale[i], slope * size(point, j));
    }
  }

  public double optimality(Iterate iterate) {
    return optimality(iterate, NO_NOISE);
  }

  /** With each entry of the Lagrangian's gradient first lessened by its noise, if that is given. */
  private double optimality(Iterate iterate, double[] noise) {
    Point point = iterate.point();
    double gradientScale = gradientScale(point);
    double objectiveScale = objectiveScale(point);
    double[] gradient = lagrangianGradient(shape, iterate);
    double[] forces = forces(iterate);
    double leastScale = Math.min(gradientScale, Math.min(objectiveScale, ownScale(0)));
    double worst = 0;
    for (int j = 0; j < gradient.length; j++) {
      double slope = Math.abs(gradient[j]) - (noise.length == 0 ? 0 : noise[j]);
      // No size exceeds 1 + |x|, so this cheap bound rules most entries out.
      if (slope * (1 + Math.abs(point.x[j])) <= worst * leastScale) {
        continue;
      }
      double size = size(point, j);
      double room = room(shape.bounds(), j, point.x[j], gradient[j], Math.abs(point.x[j]));
      double reach = Math.min(size, room * Math.max(1, size));
      double force = Math.abs(forces[j]);
      double absolute = Math.min(1, room) / Math.min(gradientScale, MASKING * Math.max(1, force));
      double relative = reach / Math.min(objectiveScale, ownScale(force * size));
      worst = Math.max(worst, slope * Math.max(absolute, relative));
    }
    return Math.max(worst, complementarity(iterate, Math.min(gradientScale, objectiveScale)));
  }

  /** The most that the objective's size counts for a variable with this sensitivity. */
  private double ownScale(double sensitivity) {
    return MASKING * Math.max(variation > 0 ? variation() : 1, sensitivity);
  }

  /** For each variable, the largest in magnitude of the terms of the Lagrangian's gradient. */
  private double[] forces(Iterate iterate) {
    Point point = iterate.point();
    if (rowScale.length == 0) {
      return point.gradient;
    }
    double[] forces = point.gradient.clone();
    Pattern pattern = shape.jacobian();
    for (int k = 0; k < point.jacobian.length; k++) {
      double force = iterate.multipliers()[pattern.row(k)] * point.jacobian[k];
      int j = pattern.column(k);
      forces[j] = Math.abs(force) > Math.abs(forces[j]) ? force : forces[j];
    }
    return forces;
  }

  private static double gradientScale(Point point) {
    return Math.max(1, Kernels.best().maxAbs(point.gradient.length, point.gradient, 0));
  }

  /** The objective's variation, or its sensitivity to a relative change in one variable. */
  private double objectiveScale(Point point) {
    variation = Math.max(variation, Math.abs(point.objective - startObjective));
    double scale = variation();
    for (int j = 0; j < point.x.length; j++) {
      double sensitivity = Math.abs(point.gradient[j] * point.x[j]);
      scale = sensitivity > scale ? sensitivity : scale;
    }
    return scale > 0 ? scale : 1;
  }

  /** What the product of a multiplier and a distance is compared with. */
  public double complementarityScale(Point point) {
    return Math.min(gradientScale(point), objectiveScale(point));
  }

  /** The violation of constraint i that passes at this tolerance, rounding apart. */
  public double allowedViolation(int i, double tolerance) {
    return Math.min(tolerance, AIMED_VIOLATION) * Math.min(1, rowScale[i]);
  }

  /** The largest product of an inequality's multiplier and the distance to the limit it presses. */
  private double complementarity(Iterate iterate, double scale) {
    double largest = 0;
    for (int i = 0; i < rowScale.length; i++) {
      double multiplier = iterate.multipliers()[i];
      if (multiplier != 0 && !shape.limits().isFixed(i)) {
        double room =
            room(shape.limits(), i, iterate.point().constraints[i], multiplier, rowTerms[i]);
        largest =
            Math.max(
                largest,
                Math.abs(multiplier)
                    * room
                    / Math.min(scale, MASKING * Math.max(1, Math.abs(multiplier))));
      }
    }
    return largest;
  }

  /**
   * The distance, beyond rounding, to the lower limit for a positive multiplier, else the upper.
   */
  private static double room(Box box, int j, double value, double multiplier, double terms) {
    double distance = multiplier > 0 ? value - box.lower(j) : box.upper(j) - value;
    return Math.max(0, distance - ROUNDING * terms);
  }

  /** ∇f − J'y. Without constraints this is the point's own array. */
  public static double[] lagrangianGradient(Shape shape, Iterate iterate) {
    Point point = iterate.point();
    if (shape.constraintCount() == 0) {
      return point.gradient;
    }
    double[] gradient = point.gradient.clone();
    shape.jacobian().addTransposed(-1, point.jacobian, iterate.multipliers(), gradient);
    return gradient;
  }

  public boolean isDivergenceTestDue(long iterations) {
    return iterations % DIVERGENCE_PERIOD == DIVERGENCE_PERIOD - 1;
  }

  /** As {@link #runsAway}, for a solve that crawls, where a smaller size has to do. */
  public boolean nearlyRunsAway(Point point) {
    double fall = startObjective - point.objective;
    boolean far =
        fall > Math.cbrt(NEARLY_INFINITE) * Math.max(1, Math.abs(startObjective))
            && Vectors.largest(point.x) > NEARLY_INFINITE * startSize;
    // At a minimum, however far out, a relative change in x gains nothing to first order.
    double gain = 0;
    for (int j = 0; far && j < point.x.length; j++) {
      double limit = point.x[j] > 0 ? shape.bounds().upper(j) : shape.bounds().lower(j);
      gain -= Double.isInfinite(limit) ? point.gradient[j] * point.x[j] : 0;
    }
    return far && gain > fall / 4;
  }

  /** Whether the objective has fallen, and it or a variable is as good as infinite. */
  public boolean runsAway(Point point) {
    if (!(point.objective < startObjective) || shape.loss() != null) {
      return false;
    }
    boolean infinite =
        point.objective < -INFINITE * INFINITE * Math.max(1, Math.abs(startObjective));
    boolean anyHuge = Vectors.largest(point.x) > INFINITE;
    for (int j = 0; anyHuge && j < point.x.length && !infinite; j++) {
      double magnitude = Math.abs(point.x[j]);
      infinite =
          magnitude > INFINITE
              && magnitude > INFINITE * Math.abs(start[j])
              && Double.isInfinite(
                  point.x[j] > 0 ? shape.bounds().upper(j) : shape.bounds().lower(j));
    }
    return infinite;
  }
}
