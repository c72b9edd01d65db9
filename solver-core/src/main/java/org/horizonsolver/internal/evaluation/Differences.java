package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Finite differences that never leave the bounds. They are forward at first, and of second order
 * once refined: central where there is room and the functions are defined, else one-sided.
 */
final class Differences {
  /** Relative steps that balance truncation against rounding, at first and second order. */
  private static final double FORWARD_STEP = Math.sqrt(Math.ulp(1.0));

  private static final double CENTRAL_STEP = Math.cbrt(Math.ulp(1.0));

  /** How fast the assumed size of a variable grows when a step of that size changes nothing. */
  private static final double GROWTH = 1e3;

  /** The side to try first, then the other, then both much closer to the point. */
  private static final double[] ATTEMPTS = {1, -1, 1e-3, -1e-3};

  private final List<Differenced> blocks;
  private final Box bounds;
  private final Budget budget;
  private final int[][] groups;
  private final double[] typical;
  private final double[] largestSeen;
  private final double[] moved;
  private final double[][] steps;
  private boolean central;
  private boolean calibrated;
  private double stretch = 1;

  Differences(List<Differenced> blocks, Box bounds, double[] start, Budget budget) {
    int n = start.length;
    this.blocks = blocks;
    this.bounds = bounds;
    this.budget = budget;
    List<Pattern> patterns = blocks.stream().map(block -> block.call.pattern).toList();
    boolean dense = patterns.stream().anyMatch(Pattern::isFull);
    this.groups = dense ? Colouring.singletons(n) : Colouring.groups(Pattern.stacked(patterns, n));
    this.typical = Arrays.stream(start).map(Vectors::typicalSize).toArray();
    this.largestSeen = new double[n];
    this.moved = new double[n];
    this.steps = new double[2][n];
  }

  boolean isCentral() {
    return central;
  }

  /** Turns to second order, with steps that suit the sizes the variables have shown. */
  void refine() {
    for (int j = 0; j < typical.length; j++) {
      typical[j] = Math.min(typical[j], Vectors.typicalSize(largestSeen[j]));
    }
    central = true;
    calibrated = false;
  }

  void stretch(double factor) {
    stretch = factor;
  }

  /** Fills the missing derivatives, given the goal's values and where its derivatives go. */
  boolean fill(Point point, double[] goalValues, double[] goalJacobian) {
    System.arraycopy(point.x, 0, moved, 0, moved.length);
    for (int[] group : groups) {
      boolean again = true;
      while (again) {
        if (!sampleWhereDefined(group, point.x)) {
          return false;
        }
        again = false;
        for (int j : group) {
          largestSeen[j] = Math.max(largestSeen[j], Math.abs(point.x[j]));
          boolean resolved = fillColumn(j, point, goalValues, goalJacobian);
          if (!calibrated && !resolved && typical[j] < 1 && steps[0][j] != 0) {
            typical[j] = Math.min(1, GROWTH * typical[j]);
            again = true;
          }
        }
      }
    }
    calibrated = true;
    return true;
  }

  /** The slope at 0 of the line or parabola through the samples at the steps a and b. */
  private boolean fillColumn(int j, Point point, double[] goalValues, double[] goalJacobian) {
    double a = steps[0][j];
    double b = steps[1][j];
    boolean parabola = central && a != 0 && b != 0 && a != b;
    double weightA = parabola ? b / (b - a) / a : a == 0 ? 0 : 1 / a;
    double weightB = parabola ? a / (a - b) / b : 0;
    boolean resolved = false;
    for (Differenced block : blocks) {
      resolved |=
          block.isGoal
              ? block.fillColumn(j, weightA, weightB, goalValues, goalJacobian)
              : block.fillColumn(j, weightA, weightB, point.constraints, point.jacobian);
    }
    return resolved;
  }

  private boolean sampleWhereDefined(int[] group, double[] x) {
    if (central && sample(group, x, 1, true)) {
      return true;
    }
    for (double attempt : ATTEMPTS) {
      if (sample(group, x, attempt, false)) {
        return true;
      }
    }
    return false;
  }

  private boolean sample(int[] group, double[] x, double factor, boolean bothSides) {
    for (int j : group) {
      double size = Math.max(Math.abs(x[j]), typical[j]);
      chooseSteps(
          j, x[j], factor * stretch * size * (central ? CENTRAL_STEP : FORWARD_STEP), bothSides);
    }
    return sample(0, group, x) && (!central || sample(1, group, x));
  }

  private void chooseSteps(int j, double x, double wanted, boolean bothSides) {
    double above = bounds.upper(j) - x;
    double below = x - bounds.lower(j);
    double length = Math.abs(wanted);
    if (bothSides && Math.min(above, below) >= length) {
      steps[0][j] = length;
      steps[1][j] = -length;
      return;
    }
    int reach = central ? 2 : 1;
    boolean fits = (wanted > 0 ? above : below) >= reach * length;
    boolean upward = fits ? wanted > 0 : above > below;
    length = Math.min(length, (upward ? above : below) / reach);
    steps[0][j] = upward ? length : -length;
    steps[1][j] = 2 * steps[0][j];
  }

  private boolean sample(int which, int[] group, double[] x) {
    boolean movesAny = false;
    for (int j : group) {
      moved[j] = bounds.clip(j, x[j] + steps[which][j]);
      steps[which][j] = moved[j] - x[j]; // the step as rounded
      movesAny |= moved[j] != x[j];
    }
    boolean defined = true;
    if (movesAny) {
      budget.spendEvaluation();
      for (Differenced block : blocks) {
        defined = defined && block.sample(which, moved);
      }
    }
    for (int j : group) {
      moved[j] = x[j];
    }
    return defined;
  }
}
