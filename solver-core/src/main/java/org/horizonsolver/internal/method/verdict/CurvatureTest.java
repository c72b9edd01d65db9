package org.horizonsolver.internal.method.verdict;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.times;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a way down from a stationary point. Conjugate gradients from a random vector meet
 * negative curvature of the Lagrangian on the tangent space, if there is much. Only a feasible
 * point with a lower objective counts as proof.
 */
final class CurvatureTest {
  /** The length of a difference of gradients, as a share of the variables' sizes. */
  private static final double SPACING = 1e-4;

  /** The lengths at which a direction is tried, likewise. An inflection falls on one side only. */
  private static final double[] LENGTHS = {1e-1, -1e-1, 1e-2, -1e-2, 1e-3, -1e-3};

  /** Each difference costs a gradient; an exact product is far cheaper. */
  private static final int MOST_DIFFERENCES = 12;

  private static final int MOST_PRODUCTS = 60;

  /**
   * The random vector has about 1 along each eigenvector, and positive curvature cannot lessen that
   * along a negative one. So a squared residual below this shows that there is none.
   */
  private static final double CLEARED = 1e-6;

  /** A projection whose squared length is below this is rounding: the point is a vertex. */
  private static final double VERTEX = 1e-14;

  /** Below this share of the objective's scale, higher terms may outweigh the curvature. */
  private static final double FLAT = 1e-2;

  /** Each correction must halve the violation, so these are enough. */
  private static final int MOST_CORRECTIONS = 30;

  private final Program program;
  private final Shape shape;
  private final Scales scales;
  private final Feasibility feasibility;
  private final TangentSpace tangent;
  private final Iterate centre;
  private final double[] gradient;
  private final Iterate probe;
  private final double[] move;

  CurvatureTest(Program program, Scales scales, TangentSpace tangent, Iterate centre) {
    this.program = program;
    this.shape = program.shape();
    this.scales = scales;
    this.feasibility = new Feasibility(shape, scales);
    this.tangent = tangent;
    this.centre = centre;
    this.gradient = centre.lagrangianGradient(shape);
    this.probe = new Iterate(program.newPoint(), centre.multipliers().clone());
    this.move = new double[gradient.length];
  }

  /**
   * Returns a feasible point that is lower by the margin, or null.
   *
   * @param exact the Hessian of the Lagrangian; null to take differences of gradients
   */
  @Nullable Iterate lowerPoint(@Nullable LagrangianCurvature exact, double margin) {
    double[] flattest = new double[move.length];
    double curvature = leastCurvature(exact, flattest);
    // With no slope at the start the objective has no scale, and any curvature may be flat.
    double flat = scales.variation() > 0 ? FLAT * scales.variation() : Double.MAX_VALUE;
    int tries = curvature <= 0 ? LENGTHS.length : curvature <= flat ? 2 : 0;
    for (int k = 0; k < tries; k++) {
      if (evaluates(LENGTHS[k], flattest) && isLower(margin) && restores(margin)) {
        return probe;
      }
    }
    return null;
  }

  /** The least curvature met, over a move by the variables' sizes, and that move. */
  private double leastCurvature(@Nullable LagrangianCurvature exact, double[] flattest) {
    SplittableRandom random = new SplittableRandom(1);
    double[] residual = new double[move.length];
    Arrays.setAll(residual, j -> Vectors.randomMove(random));
    tangent.project(residual);
    double[] direction = residual.clone();
    double[] unitMove = new double[move.length];
    double[] product = new double[move.length];
    double squares = dot(residual, residual);
    double enough = squares > VERTEX ? CLEARED * Math.min(1, squares) : 1;
    double least = Double.POSITIVE_INFINITY;
    int most = exact == null ? Math.min(move.length, MOST_DIFFERENCES) : MOST_PRODUCTS;
    for (int count = 0; count < most && squares > enough && least > 0; count++) {
      double length = normalise(direction, unitMove);
      double curvature = multiply(exact, unitMove, product);
      if (Double.isNaN(curvature)) {
        break;
      }
      if (curvature < least) {
        least = curvature;
        Algebra.assign(1, unitMove, flattest);
      }
      times(tangent.units(), product, product);
      tangent.project(product);
      add(-squares / (length * curvature), product, residual);
      double before = squares;
      squares = dot(residual, residual);
      Algebra.scale(squares / before, direction);
      add(1, residual, direction);
    }
    return least;
  }

  /** Writes the move along u in which the farthest variable goes its size; returns u's length. */
  private double normalise(double[] u, double[] unitMove) {
    times(tangent.units(), u, unitMove);
    double length = 0;
    for (int j = 0; j < u.length; j++) {
      length = Math.max(length, Math.abs(unitMove[j]) / scales.size(centre.point(), j));
    }
    Algebra.scale(1 / length, unitMove);
    return length;
  }

  /** Writes Wd, and returns d'Wd; NaN where that is undefined. */
  private double multiply(@Nullable LagrangianCurvature exact, double[] d, double[] product) {
    if (exact != null) {
      return exact.multiply(d, product) ? dot(d, product) : Double.NaN;
    }
    if (!(evaluates(SPACING, d) && program.differentiate(probe.point()))) {
      return Double.NaN;
    }
    Algebra.assign(1 / SPACING, probe.lagrangianGradient(shape), product);
    add(-1 / SPACING, gradient, product);
    return dot(move, product) / SPACING;
  }

  /** A variable on a bound moves inwards, whichever way the direction points. */
  private boolean evaluates(double t, double[] d) {
    double[] from = centre.point().x;
    double[] to = probe.point().x;
    for (int j = 0; j < to.length; j++) {
      to[j] = shape.bounds().mirror(j, from[j], t * d[j]);
      move[j] = to[j] - from[j];
    }
    return Vectors.largest(move) > 0 && program.evaluate(probe.point());
  }

  /** Whether the Lagrangian has fallen by the margin, beyond what its slope explains. */
  private boolean isLower(double margin) {
    double change = probe.point().objective - centre.point().objective;
    for (int i = 0; i < shape.constraintCount(); i++) {
      double shift = probe.point().constraints[i] - centre.point().constraints[i];
      change -= centre.multipliers()[i] * shift;
    }
    return change < Math.min(0, dot(gradient, move)) - margin;
  }

  /** Brings the probe back to the constraints, and returns whether it is still lower. */
  private boolean restores(double margin) {
    Point point = probe.point();
    double allowance = Math.max(Tolerances.AIMED_VIOLATION, feasibility.violation(centre.point()));
    for (int count = 0; !feasibility.holds(point, allowance); count++) {
      double before = feasibility.violation(point);
      tangent.correct(point);
      if (count == MOST_CORRECTIONS
          || !program.evaluate(point)
          || !(feasibility.violation(point) <= before / 2)) {
        return false;
      }
    }
    return point.objective < centre.point().objective - margin && program.differentiate(point);
  }
}
