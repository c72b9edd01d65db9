package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Optimality;
import org.horizonsolver.internal.step.Algebra;

/** Moves a solution under bounds alone exactly onto the bounds that hold it. */
final class BoundProjection {
  private BoundProjection() {}

  /** The projected point, if it is as good as the one inside; else that one. */
  static Iterate of(Run run, Iterate inside) {
    Program program = run.program();
    if (program.shape().constraintCount() > 0 || !program.shape().bounds().isLimited()) {
      return inside;
    }
    Point point = inside.point();
    double scale = run.scales().objective(point);
    double[] x = new double[point.x.length];
    Arrays.setAll(x, j -> run.verdict().activeBound(point, j, scale));
    if (Arrays.equals(x, point.x)) {
      return inside;
    }
    Iterate projected = new Iterate(program.newPoint());
    Algebra.assign(1, x, projected.point().x);
    try {
      if (!(program.evaluate(projected.point()) && program.differentiate(projected.point()))) {
        return inside;
      }
    } catch (Halt spent) {
      return inside;
    }
    Optimality optimality = run.verdict().optimality();
    double allowed = Math.max(run.settings().tolerance(), optimality.error(inside));
    double noise = Rounding.of(point.objective) + run.noise().ofObjective(point);
    boolean isNoHigher =
        projected.point().objective <= point.objective + noise + run.settings().tolerance() * scale;
    return isNoHigher && optimality.error(projected) <= allowed ? projected : inside;
  }
}
