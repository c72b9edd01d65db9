package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.jspecify.annotations.Nullable;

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

  /** A size that is off its calibrated width by this factor is of the wrong unit or origin. */
  private static final double MISLEADING = 1e3;

  /** A variable is known to matter over so many times its move, and this share of its size. */
  private static final double BEYOND_MOVE = 100;

  private static final double LEAST_REACH = 1e-7;

  /** The least share of its former scale that a penalised objective keeps as it tends to zero. */
  private static final double LEAST_VARIATION = 1e-8;

  private final Shape shape;
  private final double[] start;

  private final double[] leastRows;

  private final double[] firstViolations;

  private final double[] rows;
  private final FirstColumns firstColumns = new FirstColumns();
  private double[] guess = Vectors.NONE;
  private double[] firstJacobian = Vectors.NONE;
  private double[] reaches = Vectors.NONE;
  private double[] randomMoves = Vectors.NONE;
  private @Nullable Widths widthSearch;
  private @Nullable Point sample;
  private double firstObjective;
  private double startSize;
  private boolean hasBeenFeasible;

  /** The objective's change: at the last point, in a sample, and as the first slopes foretell. */
  private double change;

  private double sampled;
  private double expected;
  private double[] widths = Vectors.NONE;

  /** Makes scales that await {@link #start}. */
  public Scales(Shape shape) {
    this.shape = shape;
    this.start = new double[shape.variableCount()];
    this.leastRows = Vectors.of(shape.constraintCount());
    this.firstViolations = Vectors.of(leastRows.length);
    this.rows = Vectors.of(leastRows.length);
  }

  /**
   * Takes the scales from the start of a solve, and forgets all others.
   *
   * @param stated the start that the user stated, even if the solve is warm; kept, not copied
   * @param first the first evaluated point
   * @param calibration at that point, if differences have made one
   */
  public void start(double[] stated, Point first, @Nullable Calibration calibration) {
    guess = stated;
    System.arraycopy(first.x, 0, start, 0, start.length);
    firstObjective = first.objective;
    startSize = Math.max(1, Math.max(Vectors.largest(guess), Vectors.largest(first.x)));
    if (shape.isAllLinear()) {
      firstJacobian = first.jacobian;
    } else {
      firstJacobian = Vectors.sized(firstJacobian, first.jacobian.length);
      System.arraycopy(first.jacobian, 0, firstJacobian, 0, firstJacobian.length);
    }
    hasBeenFeasible = false;
    firstColumns.forget();
    sampled = 0;
    expected = 0;
    widths = Vectors.NONE;
    if (calibration != null) {
      calibrate(first, calibration);
    }
    for (int j = 0; j < guess.length && expected < 1; j++) {
      expected = Math.max(expected, fallOver(first, j, size(first, j)));
    }
    if (leastRows.length > 0) {
      shape.jacobian().rowTerms(first.jacobian, reaches(first), leastRows);
    }
    for (int i = 0; i < leastRows.length; i++) {
      leastRows[i] = Math.max(leastRows[i], shape.limits().distance(i, first.constraints[i]));
      firstViolations[i] = Math.abs(shape.limits().excess(i, first.constraints[i]));
    }
    update(first);
  }

  /**
   * What variable j's slope foretells over a length: nothing on a bound, or past a penalty's zero.
   */
  private double fallOver(Point point, int j, double length) {
    double slope = point.gradient[j];
    double room =
        slope > 0 ? point.x[j] - shape.bounds().lower(j) : shape.bounds().upper(j) - point.x[j];
    return Math.abs(slope) * (shape.isPenalised(j) || room == 0 ? Math.min(room, length) : length);
  }

  /** Takes the variables' widths from a calibration at a point. */
  public void calibrate(Point point, Calibration calibration) {
    widths = Vectors.NONE;
    widthSearch = widthSearch == null ? new Widths(shape, start) : widthSearch;
    double[] found = widthSearch.at(point, calibration);
    for (int j = 0; j < found.length; j++) {
      found[j] = found[j] > 0 ? found[j] : size(point, j);
    }
    widths = found;
  }

  /**
   * Measures the objective's change from another value than the first point's.
   *
   * @param slopes of the smooth part, where it has that value
   * @param found widths to take, if no calibration has given any; kept, not copied
   */
  public void rebase(double objective, double[] slopes, double[] found, Point first) {
    firstObjective = objective;
    widths = widths.length > 0 ? widths : found;
    change = Math.abs(first.objective - firstObjective);
    double overWidths = 0;
    for (int j = 0; j < slopes.length; j++) {
      double width = widths.length > 0 ? widths[j] : size(first, j);
      overWidths = Math.max(overWidths, Math.abs(slopes[j]) * width);
    }
    expected = overWidths > 0 ? overWidths : expected;
    // Where that value is already the least, the change tends to nothing.
    sampled = LEAST_VARIATION * overWidths;
  }

  /** The calibrated widths; empty if there are none. The array must not be changed. */
  public double[] widths() {
    return widths;
  }

  /**
   * Near a solution the slopes say nothing of how much the objective varies. This spends an
   * evaluation to learn that from its curvature.
   */
  public void sampleCurvature(Program program, Point first) {
    for (int j = 0; j < guess.length; j++) {
      sampled = Math.max(sampled, fallOver(first, j, reach(first, j)));
    }
    if (sampled >= 1 || !program.hasObjective()) {
      return;
    }
    sample = sample == null ? program.newPoint() : sample;
    double linear = first.objective;
    for (int j = 0; j < guess.length; j++) {
      // A penalised variable has zero for its origin, and no size but its own magnitude.
      double own = shape.isPenalised(j) ? Math.abs(first.x[j]) : Double.MAX_VALUE;
      double move = SAMPLE * Math.min(own, reach(first, j)) * randomMoves()[j];
      sample.x[j] = shape.bounds().mirror(j, first.x[j], move);
      linear += first.gradient[j] * (sample.x[j] - first.x[j]);
    }
    if (program.evaluateNonlinear(sample)) {
      sampled = Math.max(sampled, Math.abs(sample.objective - linear) / (SAMPLE * SAMPLE));
    }
  }

  /** For each variable, a seeded {@link Vectors#randomMove}. The array must not be changed. */
  public double[] randomMoves() {
    if (randomMoves.length < start.length) {
      SplittableRandom random = new SplittableRandom(1);
      randomMoves = new double[start.length];
      for (int j = 0; j < start.length; j++) {
        randomMoves[j] = Vectors.randomMove(random);
      }
    }
    return randomMoves;
  }

  /** Takes in an accepted point. An excursion on the way to it says nothing of the scale here. */
  public void update(Point point) {
    change = Math.abs(point.objective - firstObjective);
    hasBeenFeasible = hasBeenFeasible || isPlainlyFeasible(point);
  }

  private boolean isPlainlyFeasible(Point point) {
    for (int i = 0; i < leastRows.length; i++) {
      double value = point.constraints[i];
      double allowed = Math.max(Tolerances.ACCEPTABLE_VIOLATION, Rounding.of(value));
      if (!(Math.abs(shape.limits().excess(i, value)) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The size of variable j: its magnitude, or near zero that of its start or its range. A width
   * takes their place where it shows them to mislead.
   */
  public double size(Point point, int j) {
    double size = statedSize(point, j);
    if (widths.length == 0) {
      return size;
    }
    if (widths[j] > MISLEADING * Math.max(typical(j), Math.abs(start[j]))) {
      return Math.max(size, widths[j]);
    }
    return size > MISLEADING * widths[j]
        ? Math.min(size, Math.max(BEYOND_MOVE * widths[j], Math.abs(move(point, j))))
        : size;
  }

  public FirstColumns firstColumns() {
    return firstColumns;
  }

  /** Where variable j stood at the start of the solve. */
  public double start(int j) {
    return start[j];
  }

  /** How far variable j has come from the start. */
  public double move(Point point, int j) {
    return point.x[j] - start[j];
  }

  /** The size that a variable's value, start and bounds show, whatever its width. */
  double statedSize(Point point, int j) {
    return Math.max(Math.abs(point.x[j]), typical(j));
  }

  private double typical(int j) {
    double range = shape.bounds().upper(j) - shape.bounds().lower(j);
    return Math.min(range, Vectors.typicalSize(guess[j]));
  }

  /** The part of its size over which variable j is known to matter: the rest may be its origin. */
  public double reach(Point point, int j) {
    double move = Math.max(Math.abs(move(point, j)), Math.abs(point.x[j] - guess[j]));
    double size = size(point, j);
    return Math.min(size, Math.max(LEAST_REACH * size, BEYOND_MOVE * move));
  }

  /** Writes the size of each variable. */
  public void sizes(Point point, double[] sizes) {
    for (int j = 0; j < start.length; j++) {
      sizes[j] = size(point, j);
    }
  }

  /** The largest variable at the start, and at least 1. */
  public double startSize() {
    return startSize;
  }

  /** Whether a variable has run far from the start, with no feasible point on the way. */
  public boolean isRemote(Point point) {
    return !hasBeenFeasible && Vectors.largest(point.x) > REMOTE * startSize;
  }

  /** The least scale that constraint i has at any point. */
  public double leastRow(int i) {
    return Math.min(1, leastRows[i]);
  }

  /**
   * The scale of each constraint, up to 1: its first distance from its limits, or its largest term
   * over the variables' reaches. A row without variables has nothing to show one, and gets 1. The
   * array is good until the next call.
   */
  public double[] rows(Point point) {
    Pattern pattern = shape.jacobian();
    reaches(point);
    Arrays.fill(rows, -1);
    for (int k = 0; k < pattern.size(); k++) {
      double slope = Math.max(Math.abs(point.jacobian[k]), Math.abs(firstJacobian[k]));
      rows[pattern.row(k)] = Math.max(rows[pattern.row(k)], slope * reaches[pattern.column(k)]);
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i] = rows[i] < 0 ? 1 : Math.min(1, Math.max(rows[i], leastRows[i]));
    }
    return rows;
  }

  private double[] reaches(Point point) {
    reaches = Vectors.sized(reaches, start.length);
    for (int j = 0; j < reaches.length; j++) {
      reaches[j] = reach(point, j);
    }
    return reaches;
  }

  public double firstViolation(int i) {
    return firstViolations[i];
  }

  /** How far the objective has moved, in its own units. */
  public double change() {
    return Math.max(change, sampled);
  }

  public double firstObjective() {
    return firstObjective;
  }

  /**
   * How much the objective has varied, up to 1: the unit in which small objectives are judged. What
   * the first slopes foretold counts only until the steps show it to be far too much.
   */
  public double variation() {
    double seen = change();
    return Math.min(
        1, seen == 0 ? expected : Math.max(seen, Math.min(expected, BEYOND_MOVE * seen)));
  }

  /** The same, or what it has cost to meet a constraint that was far from its limit. */
  public double variation(double[] multipliers) {
    double cost = 0;
    for (int i = 0; i < multipliers.length; i++) {
      cost = Math.max(cost, Math.abs(multipliers[i]) * leastRows[i]);
    }
    return Math.max(variation(), Math.min(cost, Math.min(1, expected)));
  }

  /** The same, or ten variables' share of it where many vary little each. */
  public double variationPerVariable() {
    double seen = change();
    return Math.min(variation(), 10 * (seen == 0 ? expected : seen) / guess.length);
  }

  /** The objective's variation, or its sensitivity to a relative change in one variable. */
  public double objective(Point point) {
    double scale = variation();
    for (int j = 0; j < point.x.length; j++) {
      if (Math.abs(point.gradient[j] * point.x[j]) > scale) {
        double length = Math.min(Math.abs(point.x[j]), reach(point, j));
        scale = Math.max(scale, Math.abs(point.gradient[j]) * length);
      }
    }
    // An L1 penalty cancels the slope that shows this.
    for (int k = 0; k < shape.splitVariables().length; k++) {
      int j = shape.splitVariables()[k];
      int part = shape.negativePart(k);
      double reach = Math.max(reach(point, j), reach(point, part));
      double length = Math.min(Math.abs(point.x[j] - point.x[part]), reach);
      scale = Math.max(scale, shape.weights()[j] * length);
    }
    return scale > 0 ? scale : 1;
  }

  /** The value of an L1 penalty, or else the objective's as far as that is no constant offset. */
  public double penalised(Point point) {
    return Math.max(penalty(point), Math.min(Math.abs(point.objective), variation()));
  }

  /** The value of an L1 penalty, with a floor where that tends to zero. */
  public double penalty(Point point) {
    double penalty = 0;
    for (int j = 0; j < shape.weights().length; j++) {
      penalty += shape.weights()[j] * Math.abs(point.x[j]);
    }
    return Math.max(penalty, LEAST_VARIATION * variation());
  }

  /** The objective's magnitude, or its change since the start; at least 1. */
  public double range(Point point) {
    return Math.max(
        1, Math.max(Math.abs(point.objective), Math.abs(point.objective - firstObjective)));
  }
}
