package org.horizonsolver.internal.method.verdict;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.times;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a way down from a stationary point. Conjugate gradients from a random vector meet
 * negative curvature of the Lagrangian on the tangent space, if there is much.
 */
final class CurvatureTest {
  /** The length of a difference of gradients, as a share of the variables' sizes. */
  static final double SPACING = 1e-6;

  /** The same for gradients that are differences themselves. */
  private static final double COARSE_SPACING = 1e-4;

  /** The lengths at which a direction is tried, likewise. An inflection falls on one side only. */
  private static final double[] LENGTHS = {1e-1, -1e-1, 1e-2, -1e-2, 1e-3, -1e-3, 1e-5, 1e-7};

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

  /** A negative curvature below this share of the largest may be the error of a difference. */
  private static final double CLEARLY_NEGATIVE = 1e-7;

  /** A step creeps if it leaves more than this share of its slope, and takes as much. */
  private static final double CREEPING = 0.1;

  private static final double LONGER = 30;
  private static final double LONGEST = 1e12;

  private final Probe probe;
  private final Scales scales;
  private final double[] move;
  private double[] flattest = Vectors.NONE;
  private double[] residual = Vectors.NONE;
  private double[] direction = Vectors.NONE;
  private double[] unitMove = Vectors.NONE;
  private double[] product = Vectors.NONE;
  private double mostCurvature;

  CurvatureTest(Probe probe) {
    this.probe = probe;
    this.scales = probe.scales;
    this.move = probe.move;
  }

  /**
   * Returns whether it has led the probe to a feasible point that is lower by the margin.
   *
   * @param exact the Hessian of the Lagrangian; null to take differences of gradients
   */
  boolean findsLower(@Nullable LagrangianCurvature exact, double margin) {
    double curvature = leastCurvature(exact);
    // With no slope at the start the objective has no scale, and any curvature may be flat.
    double flat = scales.variation() > 0 ? FLAT * scales.variation() : Double.MAX_VALUE;
    return fallsAlongFlattest(curvature <= 0 ? LENGTHS.length : curvature <= flat ? 2 : 0, margin)
        || (curvature < -CLEARLY_NEGATIVE * mostCurvature
            && turnsToLeast(exact)
            && fallsAlongFlattest(LENGTHS.length, margin));
  }

  /**
   * The first negative curvature that conjugate gradients meet may lie mostly along a flat valley,
   * whose bend hides the fall. The least eigenvector has none of that.
   */
  private boolean turnsToLeast(@Nullable LagrangianCurvature exact) {
    double[] units = probe.tangent().units();
    for (int j = 0; j < units.length; j++) {
      direction[j] = units[j] == 0 ? 0 : flattest[j] / units[j];
    }
    Lanczos.improve(
        direction,
        (vector, image) -> {
          double length = normalise(vector);
          boolean isDefined = !Double.isNaN(multiply(exact, unitMove));
          times(units, product, image);
          probe.tangent().project(image);
          Algebra.scale(length, image);
          return isDefined;
        },
        Math.min(move.length, MOST_DIFFERENCES));
    boolean isFinite = Double.isFinite(1 / normalise(direction));
    Algebra.assign(1, unitMove, flattest);
    return isFinite;
  }

  private boolean fallsAlongFlattest(int tries, double margin) {
    for (int k = 0; k < tries; k++) {
      double fall = 0;
      // Along a flat valley, a slight fall may be the beginning of a long one.
      for (double length = LENGTHS[k];
          Math.abs(length) < LONGEST && probe.evaluates(length, flattest);
          length *= LONGER) {
        double slope = Math.abs(length) > LENGTHS[0] ? 0 : Math.min(0, dot(probe.gradient, move));
        if (probe.change() < slope - margin && probe.restores(margin)) {
          return true;
        } else if (k >= 2 || !(probe.change() < 2 * fall - margin / LONGER / LONGER)) {
          break;
        }
        fall = probe.change();
      }
    }
    return false;
  }

  /**
   * Steps creep towards an inflection: each leaves a good share of the slope, along a direction
   * that is ever flatter. If the last was such a step, this looks for a lower point beyond it. So
   * it does after a step that the slopes do not explain.
   */
  boolean fallsBeyond(Point previous, double margin) {
    Point point = probe.centre.point();
    direction = Vectors.sized(direction, move.length);
    double[] step = direction;
    double length = 0;
    for (int j = 0; j < step.length; j++) {
      double last = point.x[j] - previous.x[j];
      step[j] = probe.program.shape().bounds().distance(j, point.x[j]) > Math.abs(last) ? last : 0;
      double way = Math.max(Math.abs(scales.move(point, j)), Math.abs(last) / FLAT / FLAT);
      length =
          step[j] == 0
              ? length
              : Math.max(length, Math.abs(step[j]) / Math.min(way, probe.scales.size(point, j)));
    }
    double slope = dot(step, probe.gradient);
    double before = dot(step, probe.gradientAt(previous));
    boolean creeps =
        slope < CREEPING * before
            && slope > (1 - CREEPING) * before
            && slope - before <= FLAT * probe.scales.change() * length * length;
    if (length > 0 && outrunsSlopes(previous, margin)) {
      return fallsAt(LENGTHS[0] / length, step, margin)
          || fallsAt(LENGTHS[4] / length, step, margin);
    }
    return creeps && fallsAt(LENGTHS[0] / length, step, margin);
  }

  private boolean fallsAt(double t, double[] step, double margin) {
    return probe.evaluates(t, step) && probe.change() < -margin && probe.restores(margin);
  }

  /**
   * Whether the last step fell by more than its first slope foretold. Near a minimum none does,
   * unless the caller's gradient is wrong.
   */
  private boolean outrunsSlopes(Point previous, double margin) {
    Point point = probe.centre.point();
    double foretold = 0;
    for (int j = 0; j < point.x.length; j++) {
      foretold += previous.gradient[j] * (previous.x[j] - point.x[j]);
    }
    double blur = FLAT * FLAT * margin + Rounding.of(point.objective);
    return point.constraints.length == 0
        && !probe.program.usesDifferences()
        && previous.objective - point.objective > Math.abs(foretold) + blur;
  }

  /** The least curvature met, over a move by the variables' sizes. It keeps that move. */
  private double leastCurvature(@Nullable LagrangianCurvature exact) {
    flattest = Vectors.sized(flattest, move.length);
    residual = Vectors.sized(residual, move.length);
    direction = Vectors.sized(direction, move.length);
    unitMove = Vectors.sized(unitMove, move.length);
    product = Vectors.sized(product, move.length);
    TangentSpace tangent = probe.tangent();
    Algebra.assign(1, scales.randomMoves(), residual);
    tangent.project(residual);
    Algebra.assign(1, residual, direction);
    Arrays.fill(flattest, 0);
    double squares = dot(residual, residual);
    double enough = squares > VERTEX ? CLEARED * Math.min(1, squares) : 1;
    double least = Double.POSITIVE_INFINITY;
    mostCurvature = 0;
    int most = exact == null ? Math.min(move.length, MOST_DIFFERENCES) : MOST_PRODUCTS;
    for (int count = 0; count < most && squares > enough && least > 0; count++) {
      double length = normalise(direction);
      double curvature = multiply(exact, unitMove);
      if (Double.isNaN(curvature)) {
        break;
      }
      mostCurvature = Math.max(mostCurvature, curvature);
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
  private double normalise(double[] u) {
    times(probe.tangent().units(), u, unitMove);
    double length = 0;
    for (int j = 0; j < u.length; j++) {
      length = Math.max(length, Math.abs(unitMove[j]) / scales.size(probe.centre.point(), j));
    }
    Algebra.scale(1 / length, unitMove);
    return length;
  }

  /** Writes Wd, and returns d'Wd; NaN where that is undefined. */
  private double multiply(@Nullable LagrangianCurvature exact, double[] d) {
    if (exact != null) {
      return exact.multiply(d, product) ? dot(d, product) : Double.NaN;
    }
    double spacing = probe.program.usesDifferences() ? COARSE_SPACING : SPACING;
    return probe.differencesGradient(spacing, d, product)
        ? dot(move, product) / spacing
        : Double.NaN;
  }
}
