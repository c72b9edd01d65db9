package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.Pseudoinverse;
import org.horizonsolver.internal.step.ScaledJacobian;
import org.jspecify.annotations.Nullable;

/**
 * Follows a fall of the objective along curved constraints, where steps only crawl. Variables that
 * grow as powers of one another lie on a line in logarithms, so each is multiplied on, and Newton's
 * steps restore the constraints.
 */
record Extrapolation(
    Program program, Feasibility feasibility, Divergence divergence, Context context) {
  /** The fastest variable must have grown by the first factor, and goes on by the second. */
  private static final double GROWN = 1.2;

  private static final double LEAP = 10;

  private static final int MOST_LEAPS = 100;
  private static final int MOST_CORRECTIONS = 12;

  /** Returns a feasible point that is as good as infinite, or null if the fall ends. */
  @Nullable Point from(double[] earlier, Point later) {
    double[] before = earlier;
    Point point = program.newPoint();
    point.copy(later);
    if (fastest(before, point.x) < GROWN || !restores(point) || feasibility.shortfall(point) > 0) {
      return null;
    }
    for (int leap = 0; leap < MOST_LEAPS && fastest(before, point.x) >= GROWN; leap++) {
      double power = Math.log(LEAP) / Math.log(fastest(before, point.x));
      double[] x = point.x.clone();
      double objective = point.objective;
      for (int j = 0; j < x.length; j++) {
        double ratio = x[j] / before[j];
        point.x[j] =
            program
                .shape()
                .bounds()
                .clip(
                    j, ratio > 0 && Double.isFinite(ratio) ? x[j] * Math.pow(ratio, power) : x[j]);
      }
      double fall = leap == 0 ? 0 : later.objective - objective;
      // An objective that falls ever less has a limit.
      if (!evaluates(point)
          || !restores(point)
          || !(objective - point.objective > fall / (4 * leap + 1))) {
        return null;
      } else if (divergence.isInfinite(point)) {
        return point;
      }
      before = x;
    }
    return null;
  }

  private static double fastest(double[] before, double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> x[j] / before[j])
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private boolean evaluates(Point point) {
    return program.evaluate(point) && program.differentiate(point);
  }

  /** By the least relative changes in the variables. */
  private boolean restores(Point point) {
    Shape shape = program.shape();
    ScaledJacobian matrix = new ScaledJacobian(shape.jacobian());
    Pseudoinverse inverse = Pseudoinverse.of(matrix, false, context);
    double[] excess = new double[shape.constraintCount()];
    double[] step = new double[point.x.length];
    for (int count = 0; count < MOST_CORRECTIONS; count++) {
      double[] errors = feasibility.errors(point, false);
      Arrays.setAll(excess, i -> shape.limits().excess(i, point.constraints[i]));
      if (IntStream.range(0, excess.length).allMatch(i -> Math.abs(excess[i]) <= errors[i])
          || feasibility.holds(point, Tolerances.AIMED_VIOLATION)) {
        return true;
      }
      Arrays.setAll(
          matrix.units,
          j -> shape.bounds().distance(j, point.x[j]) == 0 ? 0 : Math.max(1, Math.abs(point.x[j])));
      matrix.use(point.jacobian);
      matrix.rowTerms(matrix.units, matrix.weights);
      Arrays.setAll(
          matrix.weights,
          i ->
              matrix.weights[i] > 0 && (excess[i] != 0 || shape.limits().isFixed(i))
                  ? 1 / matrix.weights[i]
                  : 0);
      Algebra.times(matrix.weights, excess, excess);
      if (Vectors.largest(excess) == 0) {
        return false;
      }
      inverse.factor();
      inverse.solve(excess, step);
      Arrays.setAll(point.x, j -> shape.bounds().clip(j, point.x[j] - matrix.units[j] * step[j]));
      if (!evaluates(point)) {
        return false;
      }
    }
    return false;
  }
}
