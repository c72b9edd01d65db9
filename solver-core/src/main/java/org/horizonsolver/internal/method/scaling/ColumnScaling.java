package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;

/**
 * Moré's scaling for a model of residuals: units in which the Jacobian's columns are equally long.
 * A short column must not let its variable leap, so its length has a floor.
 */
public final class ColumnScaling {
  /** A move by a variable's own size counts as at least this share of the residuals' length. */
  private static final double LEAST_EFFECT = 0.1;

  /** And as at least this share of the largest such move's effect. */
  private static final double LEAST_SHARE = 0.03;

  /**
   * But as at most this multiple of the residuals' length. A size may be a far origin, or a guess
   * at a variable that starts from zero, and its effect would hold all the others still.
   */
  private static final double MOST_EFFECT = 10;

  /** The share of a column's former length that still counts after a step. */
  private static final double FADING = 0.5;

  /**
   * The same for a few steps after one that failed. A column that shrinks as its variable moves
   * shows curvature which the model lacks, and its former length is what damps the steps there.
   */
  private static final double SLOW_FADING = 0.9;

  private static final int WARY_STEPS = 3;

  private final Scales scales;
  private final double[] lengths;
  private int wary;

  public ColumnScaling(Scales scales, int variableCount) {
    this.scales = scales;
    this.lengths = new double[variableCount];
  }

  /** Forgets the former lengths. */
  public void reset() {
    Arrays.fill(lengths, 0);
    wary = 0;
  }

  /** Notes a rejected step. */
  public void noteFailure() {
    wary = WARY_STEPS;
  }

  /** A fit's widths come from its columns, so a short column's would let it leap after all. */
  private double size(Point point, int j) {
    double size = scales.size(point, j);
    return point.residuals.length > 0 ? Math.min(size, scales.statedSize(point, j)) : size;
  }

  /** Writes the units for a point whose columns and residuals have these lengths. */
  public void choose(Point point, double[] columns, double residuals, double[] units) {
    double effect = LEAST_EFFECT * residuals;
    double fading = wary > 0 ? SLOW_FADING : FADING;
    wary = Math.max(0, wary - 1);
    for (int j = 0; j < lengths.length; j++) {
      effect = Math.max(effect, LEAST_SHARE * columns[j] * size(point, j));
    }
    effect = Math.min(effect, MOST_EFFECT * residuals);
    for (int j = 0; j < lengths.length; j++) {
      lengths[j] = Math.max(fading * lengths[j], columns[j]);
      double length = Math.max(lengths[j], effect / size(point, j));
      units[j] = length > Double.MIN_NORMAL && length < Double.MAX_VALUE ? 1 / length : 1;
    }
  }
}
