package org.horizonsolver.internal.method.barrier;

import java.util.ArrayList;
import java.util.List;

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

  private record Entry(double infeasibility, double objective) {}

  private final List<Entry> entries = new ArrayList<>();
  private final double ceiling;

  /** No point may be more infeasible than the ceiling. */
  Filter(double ceiling) {
    this.ceiling = ceiling;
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
    for (Entry entry : entries) {
      if (!betters(infeasibility, objective, entry.infeasibility, entry.objective)) {
        return false;
      }
    }
    return infeasibility <= ceiling;
  }

  void add(double infeasibility, double objective) {
    entries.removeIf(entry -> entry.infeasibility >= infeasibility && entry.objective >= objective);
    entries.add(new Entry(infeasibility, objective));
  }

  void clear() {
    entries.clear();
  }
}
