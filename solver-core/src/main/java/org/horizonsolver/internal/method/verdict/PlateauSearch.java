package org.horizonsolver.internal.method.verdict;

import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Looks beyond a plateau of the violation, such as the foot of a steep sigmoid. It goes out along
 * each variable that shows no slope until the violated rows cross their limits, and then bisects.
 * So it does along one whose slopes do not balance, which a method can overlook beside far steeper
 * ones.
 */
record PlateauSearch(Program program, Scales scales, Iterate balance) {
  /** A variable is flat if a move by its size changes the violation by less than this share. */
  private static final double FLAT = 1e-3;

  private static final int MOST_VARIABLES = 4;

  /** The moves grow tenfold from a variable's size, so many times. */
  private static final int DECADES = 12;

  private static final int MOST_HALVINGS = 60;

  /** The search ends where this share of the violation is left. */
  private static final double LEFT = 0.05;

  /** Returns a point that is off the plateau and less violated, or null. */
  @Nullable Point lessViolated() {
    Point centre = balance.point();
    Pattern pattern = program.shape().jacobian();
    double[] slopes = new double[centre.x.length];
    double[] pulls = new double[slopes.length];
    boolean[] involved = new boolean[slopes.length];
    for (int k = 0; k < pattern.size(); k++) {
      double multiplier = balance.multipliers()[pattern.row(k)];
      slopes[pattern.column(k)] += Math.abs(multiplier * centre.jacobian[k]);
      pulls[pattern.column(k)] += multiplier * centre.jacobian[k];
      involved[pattern.column(k)] |= multiplier != 0;
    }
    Point tried = program.newPoint();
    double slight = FLAT * shortfall(centre);
    IntStream flat =
        IntStream.range(0, slopes.length)
            .filter(j -> involved[j] && slopes[j] * scales.size(centre, j) < slight);
    IntStream unbalanced =
        IntStream.range(0, slopes.length)
            .filter(j -> Math.abs(pulls[j]) > slopes[j] / 2 && gain(j, pulls[j]) >= slight);
    boolean isFound =
        flat.limit(MOST_VARIABLES).anyMatch(j -> crosses(j, 1, tried) || crosses(j, -1, tried))
            || unbalanced
                .limit(MOST_VARIABLES)
                .anyMatch(j -> crosses(j, Math.signum(pulls[j]), tried));
    return isFound ? tried : null;
  }

  /**
   * What a move by variable j's size, within its bounds, takes off the shortfall to first order.
   */
  private double gain(int j, double pull) {
    double x = balance.point().x[j];
    double move = Math.copySign(scales.size(balance.point(), j), pull);
    return pull * (program.shape().bounds().clip(j, x + move) - x);
  }

  /** The rows' violations, weighted by the multipliers; negative beyond their limits. */
  private double shortfall(Point point) {
    Box limits = program.shape().limits();
    double sum = 0;
    for (int i = 0; i < limits.size(); i++) {
      double nearest = limits.clip(i, balance.point().constraints[i]);
      sum +=
          nearest == balance.point().constraints[i]
              ? 0
              : balance.multipliers()[i] * (nearest - point.constraints[i]);
    }
    return sum;
  }

  private boolean crosses(int j, double sign, Point tried) {
    Point centre = balance.point();
    Box limits = program.shape().limits();
    double first = shortfall(centre);
    double near = centre.x[j];
    double far = Double.NaN;
    Algebra.assign(1, centre.x, tried.x);
    for (int k = 0; k <= DECADES + (Double.isNaN(far) ? 0 : MOST_HALVINGS); k++) {
      double outward = centre.x[j] + sign * scales.size(centre, j) * Math.pow(10, k);
      tried.x[j] = Double.isNaN(far) ? program.shape().bounds().clip(j, outward) : (near + far) / 2;
      if (tried.x[j] == near || !program.evaluate(tried) || shortfall(tried) > 2 * first) {
        return false;
      } else if (Math.abs(shortfall(tried)) <= LEFT * first) {
        return limits.largestExcess(tried.constraints) < limits.largestExcess(centre.constraints)
            && program.differentiate(tried);
      } else if (shortfall(tried) > 0) {
        near = tried.x[j];
      } else {
        far = tried.x[j];
      }
    }
    return false;
  }
}
