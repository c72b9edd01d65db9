package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Whether a point with small residuals is a root. By Oettli and Prager's backward error it is, if a
 * slight relative change in the variables would satisfy each row. No unit changes that.
 */
record RootTest(Program program, Scales scales, Feasibility feasibility, double accuracy) {
  /** The relative change that is slight, over the tolerance. */
  private static final double SLIGHT = 100;

  /** A variable below this share of its size may be on its way to exactly 0. */
  private static final double VANISHING = 1e-3;

  /** A flat row is tried this share of the way from the start further on. */
  private static final double FURTHER = 0.1;

  /**
   * Returns the point, or a root beside it at which some variables are 0; or null.
   *
   * @param isLast whether no step is left, so that rounding in the variables' sizes is excused
   */
  @Nullable Point root(Point point, boolean isLast) {
    boolean[] failing = failingRows(point, isLast);
    Point root = isAny(failing) ? withZeros(point, failing, isLast) : point;
    return root == null || isAsymptote(root) ? null : root;
  }

  private static boolean isAny(boolean[] flags) {
    for (boolean flag : flags) {
      if (flag) {
        return true;
      }
    }
    return false;
  }

  private double[] terms(Point point, double[] sizes) {
    double[] terms = new double[point.constraints.length];
    program.shape().jacobian().rowTerms(point.jacobian, sizes, terms);
    return terms;
  }

  private double[] sizes(Point point) {
    double[] sizes = new double[point.x.length];
    Arrays.setAll(sizes, j -> Math.max(Math.abs(point.x[j]), scales.size(point, j)));
    return sizes;
  }

  private double excess(Point point, int i) {
    return Math.abs(program.shape().limits().excess(i, point.constraints[i]));
  }

  private boolean[] failingRows(Point point, boolean isLast) {
    double[] lengths = new double[point.x.length];
    Arrays.setAll(lengths, j -> Math.min(Math.abs(point.x[j]), scales.reach(point, j)));
    double[] terms = terms(point, lengths);
    double[] wide = isLast ? terms(point, sizes(point)) : terms;
    double[] errors = feasibility.errors(point, false);
    boolean[] failing = new boolean[terms.length];
    for (int i = 0; i < terms.length; i++) {
      failing[i] =
          excess(point, i) > SLIGHT * accuracy * terms[i] + Rounding.of(wide[i]) + errors[i];
    }
    return failing;
  }

  /** No relative change takes a variable to 0, so that is tried: for all tiny ones, then fewer. */
  private @Nullable Point withZeros(Point point, boolean[] failing, boolean isLast) {
    Pattern pattern = program.shape().jacobian();
    double[] terms = terms(point, point.x);
    boolean[] needed = new boolean[point.x.length];
    Point zeroed = program.newPoint();
    double[] before = point.x;
    for (int attempt = 0; attempt < 2; attempt++) {
      for (int j = 0; j < needed.length; j++) {
        boolean vanishes = !needed[j] && Math.abs(point.x[j]) <= VANISHING * scales.size(point, j);
        zeroed.x[j] = vanishes ? program.shape().bounds().clip(j, 0) : point.x[j];
      }
      if (!Arrays.equals(before, zeroed.x) && program.evaluate(zeroed)) {
        if (program.usesDifferences()) {
          Algebra.assign(1, point.jacobian, zeroed.jacobian);
        }
        if (!isAny(failingRows(zeroed, isLast)) && isNoWorse(zeroed, point)) {
          return zeroed;
        }
      }
      before = zeroed.x.clone();
      for (int k = 0; k < pattern.size(); k++) {
        int i = pattern.row(k);
        int j = pattern.column(k);
        needed[j] |= !failing[i] && Math.abs(point.jacobian[k] * point.x[j]) > VANISHING * terms[i];
      }
    }
    return null;
  }

  private boolean isNoWorse(Point zeroed, Point point) {
    for (int i = 0; i < point.constraints.length; i++) {
      if (excess(zeroed, i) > Math.max(excess(point, i), accuracy * scales.leastRow(i))) {
        return false;
      }
    }
    return true;
  }

  /** An equation that rounding or underflow has satisfied holds further on too. */
  private boolean isAsymptote(Point point) {
    double[] moves = new double[point.x.length];
    Arrays.setAll(moves, j -> scales.move(point, j));
    double[] terms = terms(point, moves);
    double[] errors = feasibility.errors(point, false);
    int[] flat =
        IntStream.range(0, terms.length)
            .filter(i -> program.shape().limits().isFixed(i))
            .filter(i -> scales.firstViolation(i) > Math.max(errors[i], terms[i] / VANISHING))
            .toArray();
    if (flat.length == 0) {
      return false;
    }
    Point further = program.newPoint();
    Arrays.setAll(further.x, j -> point.x[j] + FURTHER * moves[j]);
    return program.shape().bounds().largestExcess(further.x) == 0
        && program.evaluate(further)
        && Arrays.stream(flat)
            .anyMatch(
                i ->
                    excess(further, i)
                        <= Math.max(excess(point, i), Math.ulp(point.constraints[i])));
  }
}
