package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.L1Penalty;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Which variables an L1 penalty holds at zero, and which signs the others have. The barrier stops
 * just short of its zeros. With those fixed the penalty is linear, so a smooth solve ends the work.
 *
 * @param x a point on the face
 * @param margin by which the objective may be higher there than the barrier's
 * @param price the most that violations there may be worth
 */
record Face(double[] x, double margin, double price) {
  /** A rise counts from so many times what the tolerance allows, as in the verdict. */
  private static final double CLEARLY = 10;

  /** A zero that is less sure than this is left to show itself, by a change of sign. */
  private static final double SURE = 1e3;

  /**
   * Null for a solution that is on its face already. The barrier keeps a product small: of a
   * variable's share in the penalty, and the share of its weight that holds it. At a zero the first
   * is by far the smaller. Neither depends on the variable's unit.
   *
   * @param x that end in the user's variables
   * @param slopes of the smooth part's Lagrangian there
   */
  static @Nullable Face of(
      Iterate end,
      boolean isSolution,
      Run run,
      L1Penalty penalty,
      Box bounds,
      double[] x,
      double[] slopes) {
    Point point = end.point();
    double scale = run.scales().penalised(point);
    double[] onFace = x;
    for (int j = 0; j < x.length; j++) {
      double weight = penalty.weights()[j];
      double holding = (weight + Math.signum(x[j]) * slopes[j]) / weight;
      double share = weight * Math.abs(x[j]) / scale;
      if (share > 0 && holding > Math.max(share, Tolerances.BALANCE) && bounds.contains(j, 0)) {
        onFace = onFace == x ? x.clone() : onFace;
        onFace[j] = holding > SURE * share ? 0 : x[j];
      }
    }
    if (isSolution && onFace == x) {
      return null;
    }
    double margin = Rounding.of(point.objective) + CLEARLY * run.settings().accuracy() * scale;
    margin += worth(run.program().shape().limits(), point.constraints, end.multipliers());
    return new Face(onFace, margin, margin + Tolerances.BALANCE * scale);
  }

  /** What the violations of some rows are worth, at their multipliers. */
  private static double worth(Box limits, double[] rows, double[] multipliers) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += Math.abs(multipliers[i] * limits.excess(i, rows[i]));
    }
    return sum;
  }

  /**
   * The smooth problem on the face, and beyond it where a variable changes sign. Unless the face is
   * a solution's, that may fall without limit, so a variable then goes no further than its
   * opposite.
   */
  Statement restrict(Statement statement, boolean isOfSolution) {
    double[] lower = statement.bounds().lowers();
    double[] upper = statement.bounds().uppers();
    double[] slopes = statement.penalty().weights().clone();
    for (int j = 0; j < x.length; j++) {
      if (slopes[j] > 0 && x[j] == 0) {
        lower[j] = 0;
        upper[j] = 0;
      } else if (slopes[j] > 0 && !isOfSolution) {
        lower[j] = x[j] > 0 ? Math.max(lower[j], -x[j]) : lower[j];
        upper[j] = x[j] < 0 ? Math.min(upper[j], -x[j]) : upper[j];
      }
      slopes[j] *= Math.signum(x[j]);
    }
    return statement.withBounds(new Box(lower, upper)).withLinearPenalty(slopes);
  }

  /** A start that shows the variables' sizes, and that they matter over all of those. */
  double[] guess() {
    return Arrays.stream(x).map(value -> value / 2).toArray();
  }

  /** The face on which the variables that have changed sign are zero too; null if none has. */
  @Nullable Face narrowed(double[] reached, L1Penalty penalty) {
    double[] next = new double[x.length];
    Arrays.setAll(next, j -> penalty.weights()[j] > 0 && reached[j] * x[j] < 0 ? 0 : reached[j]);
    return Arrays.equals(next, reached) ? null : new Face(next, margin, price);
  }

  /** Whether a solution on the face is as good as the barrier's point. */
  boolean admits(Outcome within, Outcome near, Box limits) {
    return within.objective() <= near.objective() + margin
        && worth(limits, within.constraints(), near.multipliers()) <= price;
  }

  /**
   * A solution on the face as one of the whole problem; null if a slope there outweighs the penalty
   * that should hold its variable at zero.
   */
  @Nullable Outcome asWhole(Outcome within, Statement statement) {
    Box bounds = statement.bounds();
    double[] weights = statement.penalty().weights();
    double[] pressures = Arrays.copyOf(within.boundMultipliers(), x.length);
    double[] left = pressures.clone();
    statement.penalty().addSubgradient(bounds, left);
    for (int j = 0; j < x.length; j++) {
      if (weights[j] > 0 && x[j] == 0) {
        boolean isHeld = (left[j] > 0 ? bounds.lower(j) : bounds.upper(j)) == 0;
        if (!isHeld && Math.abs(left[j]) > Tolerances.BALANCE * weights[j]) {
          return null;
        }
        pressures[j] = isHeld ? left[j] : 0;
      }
    }
    return within.withBoundMultipliers(pressures);
  }
}
