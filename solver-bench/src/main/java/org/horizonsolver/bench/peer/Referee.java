package org.horizonsolver.bench.peer;

import org.horizonsolver.Objective;
import org.horizonsolver.bench.problem.Plane;
import org.horizonsolver.bench.problem.Task;

/**
 * The callback that every solver gets. It counts and times the function, and applies the one
 * stopping test: a point no higher than the start, where the projected gradient's largest entry has
 * fallen to {@link #REDUCTION} times the start's. The test's time counts as the function's.
 */
public final class Referee implements Objective {
  /** A line search that compares values can still get this far before rounding stops it. */
  public static final double REDUCTION = 1e-6;

  /** Below this size a reading of the clock costs as much as the function. */
  private static final int LEAST_TIMED_SIZE = 100;

  private final Task task;
  private final int maxEvaluations;
  private double firstValue;
  private double target;
  private int evaluations;
  private long functionNanos;
  private boolean reached;
  private final double[] inPlane;

  Referee(Task task, int maxEvaluations) {
    this.task = task;
    this.maxEvaluations = maxEvaluations;
    this.inPlane = new double[task.plane() == null ? 0 : task.start().length];
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    boolean timed = x.length >= LEAST_TIMED_SIZE;
    long began = timed ? System.nanoTime() : 0;
    double value = task.objective().evaluate(x, gradient);
    Plane plane = task.plane();
    if (plane == null) {
      judge(x, value, gradient);
    } else if (!task.isBounded()) {
      judgeInPlane(plane, x, value, gradient);
    }
    evaluations++;
    functionNanos += timed ? System.nanoTime() - began : 0;
    return value;
  }

  /**
   * The slope along the last projected gradient mostly shows a failure, and spares a projection.
   */
  private void judgeInPlane(Plane plane, double[] x, double value, double[] gradient) {
    double slope = 0;
    double length = 0;
    for (int j = 0; j < x.length; j++) {
      slope += inPlane[j] * gradient[j];
      length += Math.abs(inPlane[j]);
    }
    if (Math.abs(slope) <= target * length) {
      System.arraycopy(gradient, 0, inPlane, 0, x.length);
      plane.projection().project(inPlane);
      judge(x, value, inPlane);
    }
  }

  private void judge(double[] x, double value, double[] gradient) {
    if (evaluations == 0) {
      firstValue = value;
      for (int j = 0; j < x.length; j++) {
        target = Math.max(target, REDUCTION * projected(x, gradient, j));
      }
    }
    reached |= value <= firstValue && passes(x, gradient);
  }

  /** With both bounds and equalities only Horizon's methods race, and its verdict is the test. */
  void noteClaim(boolean converged) {
    reached |= converged && task.isBounded() && task.plane() != null;
  }

  private boolean passes(double[] x, double[] gradient) {
    for (int j = 0; j < x.length; j++) {
      if (!(projected(x, gradient, j) <= target)) {
        return false;
      }
    }
    return true;
  }

  private double projected(double[] x, double[] gradient, int j) {
    if (!task.isBounded()) {
      return Math.abs(gradient[j]);
    }
    double room = gradient[j] > 0 ? x[j] - task.lower()[j] : task.upper()[j] - x[j];
    return Math.min(Math.abs(gradient[j]), room);
  }

  /** Whether the solver should stop: the test has passed, or the evaluations are spent. */
  boolean isOver() {
    return reached || evaluations >= maxEvaluations;
  }

  /** Evaluates for a solver that cannot be told to stop, and throws when the run is over. */
  double evaluateOrStop(double[] x, double[] gradient) {
    double value = evaluate(x, gradient);
    if (isOver()) {
      throw Over.INSTANCE;
    }
    return value;
  }

  Lap lap(long wholeNanos, long bytes) {
    return new Lap(wholeNanos, wholeNanos - functionNanos, evaluations, bytes, reached);
  }

  /** Ends a peer's run. It has no stack trace, so that throwing it costs next to nothing. */
  static final class Over extends RuntimeException {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("StaticAssignmentOfThrowable")
    static final Over INSTANCE = new Over();

    private Over() {
      super(null, null, false, false);
    }
  }
}
