package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;

/**
 * Pairs of infeasibility and objective that later points must better in one or the other (Fletcher
 * and Leyffer), so that no penalty parameter has to be guessed.
 */
final class Filter {
  /** The margins by which a point must be better, as shares of the infeasibility. */
  private static final double FEASIBILITY_MARGIN = 1e-5;

  private static final double OBJECTIVE_MARGIN = 1e-8;

  /** Steps are given up at this share of the length that could just meet a margin. */
  static final double SAFETY = 0.05;

  private static final int FIRST_CAPACITY = 32;

  private double[] infeasibilities = new double[FIRST_CAPACITY];
  private double[] objectives = new double[FIRST_CAPACITY];
  private int count;
  private double ceiling = Double.POSITIVE_INFINITY;

  /** Empties the filter. No point may be more infeasible than the ceiling. */
  void open(double most) {
    ceiling = most;
    clear();
  }

  static boolean betters(
      double infeasibility, double objective, double oldInfeasibility, double oldObjective) {
    return infeasibility < (1 - FEASIBILITY_MARGIN) * oldInfeasibility
        || objective <= oldObjective - OBJECTIVE_MARGIN * oldInfeasibility;
  }

  /** The share of a Newton step with this slope below which it can meet neither margin. */
  static double leastStepSize(double infeasibility, double slope) {
    double forObjective = slope < 0 ? OBJECTIVE_MARGIN * infeasibility / -slope : 1;
    return SAFETY * Math.min(FEASIBILITY_MARGIN, forObjective);
  }

  boolean admits(double infeasibility, double objective) {
    for (int k = 0; k < count; k++) {
      if (!betters(infeasibility, objective, infeasibilities[k], objectives[k])) {
        return false;
      }
    }
    return infeasibility <= ceiling;
  }

  void add(double infeasibility, double objective) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (!(infeasibilities[k] >= infeasibility && objectives[k] >= objective)) {
        infeasibilities[kept] = infeasibilities[k];
        objectives[kept++] = objectives[k];
      }
    }
    if (kept == objectives.length) {
      infeasibilities = Arrays.copyOf(infeasibilities, 2 * kept);
      objectives = Arrays.copyOf(objectives, 2 * kept);
    }
    infeasibilities[kept] = infeasibility;
    objectives[kept] = objective;
    count = kept + 1;
  }

  void clear() {
    count = 0;
  }
}
