package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Judge;

/**
 * The best point seen by a method whose steps are not all improvements: the feasible one with the
 * least objective, or else the least violated.
 */
public final class Incumbent {
  private final Judge judge;
  private Iterate best;
  private double violation = Double.POSITIVE_INFINITY;

  public Incumbent(Run run) {
    this.judge = run.judge();
    this.best = new Iterate(run.program().newPoint());
  }

  /** Keeps a copy of the iterate if it is the best so far. */
  public void offer(Iterate iterate) {
    Point point = iterate.point();
    double itsViolation = violation(judge, point);
    if (itsViolation < violation
        || (itsViolation == violation && point.objective <= best.point().objective)) {
      violation = itsViolation;
      best.point().copy(point);
      best = new Iterate(best.point(), iterate.multipliers().clone());
    }
  }

  /** The point's violation, or 0 if that passes. */
  public static double violation(Judge judge, Point point) {
    return judge.isFeasible(point, Judge.PASSING_VIOLATION) ? 0 : judge.violation(point);
  }

  public Iterate betterOf(Iterate iterate) {
    offer(iterate);
    return best;
  }

  public boolean isFeasible() {
    return violation == 0;
  }
}
