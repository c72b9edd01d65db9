package org.horizonsolver.bench.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The sets of problems on which minimisers are timed. */
public enum Suite {
  /**
   * Four cheap functions from perturbed starts, four problems like users', and three in which each
   * block of variables leaves a saddle at its own pace.
   */
  PERTURBED,
  /** The papers' starts, which repeat one block and so flatter a subspace method. */
  STANDARD,
  /** Problems that end with about a third of their variables on a bound. */
  BOUNDED,
  /** The first eight under a sparse equality for each four variables. */
  SPARSE_ROWS,

  /** The same under a full one for each ten. */
  DENSE_ROWS,

  /** Problems with bounds, whose variables keep their sum. */
  BUDGET,

  /** Classic functions of 2 to 20 variables, whatever size is asked for. */
  SMALL;

  /** Returns the problems whose names match a regular expression. */
  public List<Task> tasks(int n, String names) {
    List<Task> tasks = tasks(n).stream().filter(task -> task.name().matches(names)).toList();
    if (tasks.isEmpty()) {
      throw new IllegalArgumentException("no problem of the suite matches " + names);
    }
    return tasks;
  }

  /** Returns the problems with n variables, a multiple of 4. */
  public List<Task> tasks(int n) {
    return switch (this) {
      case PERTURBED -> Stream.concat(usual(n), Saddles.tasks(n)).toList();
      case SPARSE_ROWS -> usual(n).map(task -> task.under(Plane::sparse)).toList();
      case DENSE_ROWS -> usual(n).map(task -> task.under(Plane::dense)).toList();
      case BUDGET ->
          Stream.concat(
                  BOUNDED.tasks(n).stream().filter(task -> !task.name().equals("logistic")),
                  Simplices.tasks(n))
              .map(task -> task.under(Plane::budget))
              .toList();
      case STANDARD ->
          Stream.of(
                  Classic.ROSENBROCK,
                  Classic.POWELL,
                  Classic.BEALE,
                  Classic.BROYDEN_TRIDIAGONAL,
                  Classic.CUBE,
                  Classic.CRAGG_LEVY)
              .map(function -> function.standard(n))
              .toList();
      case BOUNDED ->
          List.of(
              cappedRosenbrock(n),
              boxed(LogisticRegression.task(n), 0, Double.POSITIVE_INFINITY),
              boxed(Images.denoising(n), 0, 1));
      case SMALL ->
          List.of(
              small(Classic.ROSENBROCK, 2),
              small(Classic.BEALE, 2),
              small(Classic.POWELL, 4),
              small(Classic.TRIGONOMETRIC, 6),
              small(Classic.BROYDEN_TRIDIAGONAL, 10),
              small(Classic.ROSENBROCK, 10),
              small(Classic.BOUNDARY_VALUE, 20),
              small(Classic.POWELL, 20));
    };
  }

  private static Stream<Task> usual(int n) {
    return Stream.of(
        Classic.ROSENBROCK.perturbed(n),
        Classic.POWELL.perturbed(n),
        Classic.BEALE.perturbed(n),
        Classic.BROYDEN_TRIDIAGONAL.perturbed(n),
        LogisticRegression.task(n),
        Images.minimalSurface(n),
        Images.denoising(n),
        MatrixCompletion.task(n));
  }

  private static Task small(Classic function, int n) {
    Task task = function.perturbed(n);
    return new Task(task.name() + "-" + n, task.objective(), task.start());
  }

  /** In two blocks of three, the first variable is held below its optimal value of 1. */
  private static Task cappedRosenbrock(int n) {
    Random random = new Random(n);
    double[] upper = new double[n];
    Arrays.setAll(upper, j -> j % 2 == 0 && j % 6 != 0 ? random.nextDouble(0.3, 0.9) : 3);
    return Classic.ROSENBROCK.perturbed(n).within(filled(n, -3), upper);
  }

  static Task boxed(Task task, double lower, double upper) {
    int n = task.start().length;
    return task.within(filled(n, lower), filled(n, upper));
  }

  private static double[] filled(int n, double value) {
    double[] values = new double[n];
    Arrays.fill(values, value);
    return values;
  }
}
