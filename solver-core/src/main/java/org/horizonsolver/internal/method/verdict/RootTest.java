package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.step.Algebra;

/**
 * Whether a point with small residuals is a root. By Oettli and Prager's backward error it is, if a
 * slight relative change in the variables would satisfy each row. No unit changes that.
 */
final class RootTest {
  /** The relative change that is slight, over the tolerance. */
  private static final double SLIGHT = 100;

  /** A variable below this share of its size may be on its way to exactly 0. */
  private static final double VANISHING = 1e-3;

  /** A flat row is tried this share of the way from the start further on. */
  private static final double FURTHER = 0.1;

  private final Program program;
  private final Scales scales;
  private final Feasibility feasibility;
  private final double accuracy;
  private final Pattern pattern;
  private final double[] lengths;
  private final double[] terms;
  private final double[] wideTerms;
  private final boolean[] failing;
  private final boolean[] needed;
  private final boolean[] flat;
  private final Point zeroed;
  private final Point further;
  private final Assessment atZeroed;

  RootTest(Program program, Scales scales, Feasibility feasibility, double accuracy) {
    this.program = program;
    this.scales = scales;
    this.feasibility = feasibility;
    this.accuracy = accuracy;
    this.pattern = program.shape().jacobian();
    this.lengths = new double[pattern.columnCount()];
    this.terms = new double[pattern.rowCount()];
    this.wideTerms = new double[terms.length];
    this.failing = new boolean[terms.length];
    this.needed = new boolean[lengths.length];
    this.flat = new boolean[terms.length];
    this.zeroed = program.newPoint();
    this.further = program.newPoint();
    this.atZeroed = new Assessment(Finding.SOLUTION, new Iterate(zeroed));
  }

  /**
   * Assesses a point, and may find a root beside it at which some variables are 0.
   *
   * @param isLast whether no step is left, so that rounding in the variables' sizes is excused
   */
  Assessment of(Point point, boolean isLast) {
    boolean isRoot = !hasFailingRow(point, isLast);
    if (!(isRoot || hasRootWithZeros(point, isLast)) || isAsymptote(isRoot ? point : zeroed)) {
      return Assessment.unfinished(Doubt.SMALL_TERMS);
    }
    return isRoot ? Assessment.SOLUTION : atZeroed;
  }

  private double excess(Point point, int i) {
    return Math.abs(program.shape().limits().excess(i, point.constraints[i]));
  }

  /** Marks the rows that fail. */
  private boolean hasFailingRow(Point point, boolean isLast) {
    for (int j = 0; j < lengths.length; j++) {
      lengths[j] = Math.min(Math.abs(point.x[j]), scales.reach(point, j));
    }
    pattern.rowTerms(point.jacobian, lengths, terms);
    for (int j = 0; isLast && j < lengths.length; j++) {
      lengths[j] = Math.max(Math.abs(point.x[j]), scales.size(point, j));
    }
    pattern.rowTerms(point.jacobian, lengths, wideTerms);
    double[] errors = feasibility.errors(point, false);
    boolean any = false;
    for (int i = 0; i < terms.length; i++) {
      failing[i] =
          excess(point, i) > SLIGHT * accuracy * terms[i] + Rounding.of(wideTerms[i]) + errors[i];
      any |= failing[i];
    }
    return any;
  }

  /**
   * No relative change takes a variable to 0, so that is tried: for all tiny ones, and then for
   * those that no passing row needs.
   */
  private boolean hasRootWithZeros(Point point, boolean isLast) {
    pattern.rowTerms(point.jacobian, point.x, terms);
    Arrays.fill(needed, false);
    for (int k = 0; k < pattern.size(); k++) {
      int i = pattern.row(k);
      int j = pattern.column(k);
      needed[j] |= !failing[i] && Math.abs(point.jacobian[k] * point.x[j]) > VANISHING * terms[i];
    }
    Algebra.assign(1, point.x, zeroed.x);
    return isRootWithZeros(point, false, isLast) || isRootWithZeros(point, true, isLast);
  }

  private boolean isRootWithZeros(Point point, boolean sparesNeeded, boolean isLast) {
    boolean isNew = false;
    for (int j = 0; j < needed.length; j++) {
      boolean vanishes =
          !(sparesNeeded && needed[j]) && Math.abs(point.x[j]) <= VANISHING * scales.size(point, j);
      double x = vanishes ? program.shape().bounds().clip(j, 0) : point.x[j];
      isNew |= x != zeroed.x[j];
      zeroed.x[j] = x;
    }
    if (!isNew || !program.evaluate(zeroed)) {
      return false;
    }
    if (program.usesDifferences() && !program.shape().isAllLinear()) {
      Algebra.assign(1, point.jacobian, zeroed.jacobian);
    }
    return !hasFailingRow(zeroed, isLast) && isNoWorseThan(point);
  }

  private boolean isNoWorseThan(Point point) {
    for (int i = 0; i < point.constraints.length; i++) {
      if (excess(zeroed, i) > Math.max(excess(point, i), accuracy * scales.leastRow(i))) {
        return false;
      }
    }
    return true;
  }

  /** An equation that rounding or underflow has satisfied holds further on too. */
  private boolean isAsymptote(Point point) {
    for (int j = 0; j < lengths.length; j++) {
      lengths[j] = scales.move(point, j);
      further.x[j] = point.x[j] + FURTHER * lengths[j];
    }
    pattern.rowTerms(point.jacobian, lengths, terms);
    double[] errors = feasibility.errors(point, false);
    boolean anyFlat = false;
    for (int i = 0; i < terms.length; i++) {
      flat[i] =
          program.shape().limits().isFixed(i)
              && scales.firstViolation(i) > Math.max(errors[i], terms[i] / VANISHING);
      anyFlat |= flat[i];
    }
    if (!anyFlat
        || program.shape().bounds().largestExcess(further.x) > 0
        || !program.evaluate(further)) {
      return false;
    }
    for (int i = 0; i < terms.length; i++) {
      if (flat[i]
          && excess(further, i) <= Math.max(excess(point, i), Math.ulp(point.constraints[i]))) {
        return true;
      }
    }
    return false;
  }
}
