package org.horizonsolver.bench.peer;

import org.horizonsolver.Solver;
import org.horizonsolver.bench.problem.Task;

/** The minimisers that are compared. */
public enum Entrant {
  HORIZON("Horizon"),
  ONE_THREAD("Horizon on one thread"),
  BARRIER("Horizon's barrier"),
  BREEZE("Breeze"),
  PLAIN("plain L-BFGS"),
  SQP("Hipparchus SQP"),
  CG("Hipparchus CG");

  private final String label;

  Entrant(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Whether this solver can keep to a task's bounds and equalities. */
  public boolean takes(Task task) {
    return switch (this) {
      case HORIZON, ONE_THREAD, BARRIER -> true;
      case BREEZE -> task.plane() == null;
      case PLAIN -> !task.isBounded();
      case SQP, CG -> task.plane() == null && !task.isBounded();
    };
  }

  /** Returns the minimiser; only Horizon's takes the settings. */
  public Minimizer minimizer(Solver.Builder settings) {
    return switch (this) {
      case HORIZON, BARRIER -> new HorizonMinimizer(settings, this == HORIZON);
      case ONE_THREAD -> new HorizonMinimizer(settings.threads(1), true);
      case BREEZE -> new BreezeMinimizer();
      case PLAIN -> PlainLbfgs::minimize;
      case SQP -> HipparchusMinimizers::sqp;
      case CG -> HipparchusMinimizers::conjugateGradients;
    };
  }
}
