package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Optimality;

/** Moves a solution under bounds alone exactly onto the bounds that hold it. */
final class BoundProjection {
  private final Run run;
  private final Iterate projected;

  /** For a program with bounds and no other constraint. */
  BoundProjection(Run run) {
    this.run = run;
    this.projected = new Iterate(run.program().newPoint());
  }

  /** The projected point, if it is as good as the one inside; else that one. */
  Iterate of(Iterate inside) {
    Program program = run.program();

    Point point = inside.point();
    double scale = run.scales().objective(point);
    double[] x = projected.point().x;
    for (int j = 0; j < x.length; j++) {
      x[j] = run.verdict().activeBound(point, j, point.gradient[j] / scale);
    }
    if (Arrays.equals(x, point.x)) {
      return inside;
    }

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
