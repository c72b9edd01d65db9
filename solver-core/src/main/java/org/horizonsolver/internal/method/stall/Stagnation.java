package org.horizonsolver.internal.method.stall;

/** Notices barrier steps that are accepted, one after another, and yet lead nowhere. */
public final class Stagnation {
  /** Quasi-Newton steps converge more slowly, and less evenly. */
  private static final int MOST_IDLE = 15;

  private static final int MOST_IDLE_SECANT = 60;

  /** Progress is a new low, by this factor, in the infeasibility or the error. */
  private static final double ERROR_GAIN = 0.9;

  /** Or it is an objective that leaves the range seen so far by this share of itself. */
  private static final double OBJECTIVE_GAIN = 1e-9;

  /**
   * A step that changes the objective by this share, or by a tiny amount, starts the count anew.
   */
  private static final double LARGE_MOVE = 1e-6;

  private static final double TINY_MOVE = 1e-9;

  private final int patience;
  private double latest;
  private double lowest;
  private double highest;
  private double infeasibility;
  private double error;
  private int idle;

  public Stagnation(boolean secant) {
    this.patience = secant ? MOST_IDLE_SECANT : MOST_IDLE;
    reset();
  }

  public void reset() {
    lowest = Double.POSITIVE_INFINITY;
    highest = Double.NEGATIVE_INFINITY;
    infeasibility = Double.POSITIVE_INFINITY;
    error = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  public void note(double objective, double newInfeasibility, double newError) {
    if (Math.abs(objective - latest) > Math.max(TINY_MOVE, LARGE_MOVE * Math.abs(objective))) {
      reset();
    }
    latest = objective;
    idle++;
    double margin = OBJECTIVE_GAIN * Math.abs(objective);
    if (objective < lowest - margin || objective > highest + margin) {
      lowest = Math.min(lowest, objective);
      highest = Math.max(highest, objective);
      idle = 0;
    }
    if (newInfeasibility < ERROR_GAIN * infeasibility) {
      infeasibility = newInfeasibility;
      idle = 0;
    }
    if (newError < ERROR_GAIN * error) {
      error = newError;
      idle = 0;
    }
  }

  public boolean isLasting() {
    return idle >= patience;
  }
}
