package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.L1Penalty;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Where a solution under an L1 penalty lies: which variables are zero, and which signs the others
 * have. The barrier stops just short of its zeros, so the problem is solved once more with those
 * fixed.
 *
 * @param x the solution, with the variables that the penalty holds at zero
 * @param margin by which the objective may be higher there
 */
record Face(double[] x, double margin) {
  /** A rise counts from so many times what the tolerance allows, as in the verdict. */
  private static final double CLEARLY = 10;

  /** Null if the solution is on its face already. */
  static @Nullable Face of(Iterate solution, Run run, Reformulation form, L1Penalty penalty) {
    Point point = solution.point();
    double scale = run.scales().objective(point);
    double[] gradient = solution.lagrangianGradient(run.program().shape());
    int first = 0;
    while (first < gradient.length
        && run.verdict().activeBound(point, first, gradient[first] / scale) == point.x[first]) {
      first++;
    }
    if (first == gradient.length) {
      return null;
    }
    double[] held = new double[gradient.length];
    Arrays.setAll(held, j -> run.verdict().activeBound(point, j, gradient[j] / scale));
    double[] x = form.whole(point).x;
    double[] onFace = form.usersVariables(point, held);
    Arrays.setAll(onFace, j -> onFace[j] == 0 && penalty.weights()[j] > 0 ? 0 : x[j]);
    double margin = Rounding.of(point.objective) + CLEARLY * run.settings().accuracy() * scale;
    for (int i = 0; i < point.constraints.length; i++) {
      margin +=
          Math.abs(
              solution.multipliers()[i]
                  * run.program().shape().limits().excess(i, point.constraints[i]));
    }
    return Arrays.equals(onFace, x) ? null : new Face(onFace, margin);
  }

  /** A statement, within the face. */
  Statement restrict(Statement statement) {
    double[] lower = statement.bounds().lowers();
    double[] upper = statement.bounds().uppers();
    for (int j = 0; j < x.length; j++) {
      if (statement.penalty().weights()[j] > 0) {
        lower[j] = x[j] >= 0 ? Math.max(lower[j], 0) : lower[j];
        upper[j] = x[j] <= 0 ? Math.min(upper[j], 0) : upper[j];
      }
    }
    return statement.withBounds(new Box(lower, upper));
  }

  /**
   * The solution that was found within the face, if it is as good. The multipliers stay those of
   * the whole problem, since a face may have others.
   */
  Outcome choose(Outcome near, Outcome within) {
    return within.ending() == near.ending() && within.objective() <= near.objective() + margin
        ? near.movedTo(within)
        : near.saying(
            near.message() + " The variables that the penalty holds at zero are only close to it.");
  }
}
