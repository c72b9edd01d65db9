package org.horizonsolver.bench.problem;

import java.util.function.Function;
import org.horizonsolver.Objective;
import org.horizonsolver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A function to minimise from a start. The function writes every entry of the gradient, so no
 * solver has to clear it first.
 *
 * @param lower the lower bounds, or an empty array if there are no bounds
 * @param upper the upper bounds, likewise
 * @param plane linear equalities, if there are any
 */
public record Task(
    String name,
    Objective objective,
    double[] start,
    double[] lower,
    double[] upper,
    @Nullable Plane plane) {
  /** A task without bounds. */
  public Task(String name, Objective objective, double[] start) {
    this(name, objective, start, new double[0], new double[0], null);
  }

  public boolean isBounded() {
    return lower.length > 0;
  }

  /** Returns this task with bounds, and its start moved into them. */
  public Task within(double[] least, double[] most) {
    double[] inside = new double[start.length];
    for (int j = 0; j < inside.length; j++) {
      inside[j] = Math.max(least[j], Math.min(most[j], start[j]));
    }
    return new Task(name, objective, inside, least, most, null);
  }

  /** Returns this task under equalities that are made for its start. */
  Task under(Function<double[], Plane> rows) {
    return new Task(name, objective, start, lower, upper, rows.apply(start));
  }

  /** Returns this task as Horizon takes it, with {@code function} in place of the objective. */
  public Problem problem(Objective function, boolean declaresRows) {
    Problem free = Problem.minimize(function, start);
    Problem problem = isBounded() ? free.bounds(lower, upper) : free;
    return plane == null ? problem : plane.constrain(problem, declaresRows);
  }
}
