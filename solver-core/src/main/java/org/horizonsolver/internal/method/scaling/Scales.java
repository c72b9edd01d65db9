package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;

/**
 * The sizes of the variables, the objective and the rows, by which a point is judged. They come
 * from this problem alone: from its start, and from the points that the loop accepts.
 */
public final class Scales {
  /**
   * Beyond this multiple of the start, rounding can hide a contradiction among the constraints. It
   * excuses a violation there only if some point has been feasible without that excuse.
   */
  private static final double REMOTE = 1e12;

  /** The move that shows the objective's curvature, as a share of the variables' sizes. */
  private static final double SAMPLE = 0.1;

  private final Shape shape;
  private final double[] guess;
  private final double firstObjective;
  private final double startSize;
  private final double[] rows;
  private boolean hasSmallRows = true;
  private boolean hasBeenFeasible;
  private double variation;

  /**
   * Takes the scales from the start.
   *
   * @param guess the start that the user stated, even if the solve is warm; kept, not copied
   * @param first the first evaluated point
   */
  public Scales(Shape shape, double[] guess, Point first) {
    this.shape = shape;
    this.guess = guess;
    this.firstObjective = first.objective;
    this.startSize = Math.max(1, Math.max(Vectors.largest(guess), Vectors.largest(first.x)));
    this.rows = new double[shape.constraintCount()];
    for (int j = 0; j < guess.length && variation < 1; j++) {
      variation = Math.max(variation, Math.abs(first.gradient[j]) * size(first, j));
    }
    // A row whose variables are all fixed has nothing to show its scale.
    Arrays.fill(rows, 1);
    for (int k = 0; k < first.jacobian.length; k++) {
      int i = shape.jacobian().row(k);
      rows[i] = Math.abs(shape.limits().excess(i, first.constraints[i]));
    }
    update(first);
    hasSmallRows &= !shape.isAllLinear();
  }

  /**
   * Near a solution the slopes say nothing of how much the objective varies. This spends an
   * evaluation to learn that from its curvature, unless it is known to be large.
   */
  public void sampleCurvature(Program program, Point first) {
    if (variation >= 1 || !program.hasObjective()) {
      return;
    }
    Point sample = program.newPoint();
    SplittableRandom random = new SplittableRandom(1);
    double linear = first.objective;
    for (int j = 0; j < guess.length; j++) {
      double move = SAMPLE * size(first, j) * Vectors.randomMove(random);
      sample.x[j] = shape.bounds().mirror(j, first.x[j], move);
      linear += first.gradient[j] * (sample.x[j] - first.x[j]);
    }
    if (program.evaluateNonlinear(sample)) {
      variation = Math.max(variation, Math.abs(sample.objective - linear) / (SAMPLE * SAMPLE));
    }
  }

  /** Takes in an accepted point. */
  public void update(Point point) {
    variation = Math.max(variation, Math.abs(point.objective - firstObjective));
    hasBeenFeasible = hasBeenFeasible || isPlainlyFeasible(point);
    if (!hasSmallRows) {
      return;
    }
    Pattern pattern = shape.jacobian();
    for (int k = 0; k < point.jacobian.length; k++) {
      int i = pattern.row(k);
      if (rows[i] < 1) {
        rows[i] = Math.max(rows[i], Math.abs(point.jacobian[k]) * size(point, pattern.column(k)));
      }
    }
    hasSmallRows = false;
    for (double row : rows) {
      hasSmallRows |= row < 1;
    }
  }

  private boolean isPlainlyFeasible(Point point) {
    for (int i = 0; i < rows.length; i++) {
      double value = point.constraints[i];
      double allowed = Math.max(Tolerances.ACCEPTABLE_VIOLATION, Rounding.of(value));
      if (!(Math.abs(shape.limits().excess(i, value)) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** The size of variable j: its magnitude, or near zero that of its start or its range. */
  public double size(Point point, int j) {
    double width = shape.bounds().upper(j) - shape.bounds().lower(j);
    return Math.max(Math.abs(point.x[j]), Math.min(width, Vectors.typicalSize(guess[j])));
  }

  /** The largest variable at the start, and at least 1. */
  public double startSize() {
    return startSize;
  }

  /** Whether a variable has run far from the start, with no feasible point on the way. */
  public boolean isRemote(Point point) {
    return !hasBeenFeasible && Vectors.largest(point.x) > REMOTE * startSize;
  }

  /** How large the values and slopes of constraint i have been, up to 1. */
  public double row(int i) {
    return Math.min(1, rows[i]);
  }

  public double firstObjective() {
    return firstObjective;
  }

  /** How much the objective has varied, up to 1: the unit in which small objectives are judged. */
  public double variation() {
    return Math.min(1, variation);
  }

  /** The objective's variation, or its sensitivity to a relative change in one variable. */
  public double objective(Point point) {
    double scale = variation();
    for (int j = 0; j < point.x.length; j++) {
      double sensitivity = Math.abs(point.gradient[j] * point.x[j]);
      scale = sensitivity > scale ? sensitivity : scale;
    }
    return scale > 0 ? scale : 1;
  }

  /** The objective's magnitude, or its change since the start; at least 1. */
  public double range(Point point) {
    return Math.max(
        1, Math.max(Math.abs(point.objective), Math.abs(point.objective - firstObjective)));
  }
}
