package org.horizonsolver.hipparchus;

import java.util.Arrays;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.VectorFunction;

/** The residuals' linear model at a point, and its whole Gauss–Newton step within the bounds. */
final class LinearModel {
  /**
   * A step that would gain this share of the residuals' variance is a tenth of a standard error.
   */
  private static final double INSIGNIFICANT = 0.01;

  private final Sample from;
  private final Result step;

  LinearModel(Sample from, ShownBounds bounds) {
    int n = from.x().length;
    VectorFunction residuals =
        VectorFunction.of(
            from.residuals().length,
            (move, values, slopes) -> {
              from.write(values, slopes);
              for (int k = 0; k < slopes.length; k++) {
                values[k / n] += slopes[k] * move[k % n];
              }
            });
    Problem fit = bounds.confine(Problem.leastSquares(residuals, new double[n]), from.x());
    this.from = from;
    this.step = Solver.builder().build().solve(fit);
  }

  /** What the step would take off the sum of squares. */
  double gain() {
    return from.sum() - step.objective();
  }

  /** The point that it leads to. */
  double[] end() {
    double[] end = step.x();
    Arrays.setAll(end, j -> from.x()[j] + end[j]);
    return end;
  }

  boolean isInsignificant() {
    int freedom = Math.max(1, from.residuals().length - from.x().length);
    return Math.abs(gain()) <= INSIGNIFICANT / freedom * from.sum();
  }

  boolean hasDependentColumns() {
    return step.rankDeficient();
  }

  boolean hasStandardErrors() {
    return step.standardErrorsOf(0).isPresent();
  }
}
