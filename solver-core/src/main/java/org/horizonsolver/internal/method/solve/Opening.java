package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.plan.Plan;
import org.horizonsolver.internal.method.scaling.Equilibration;
import org.jspecify.annotations.Nullable;

/** Evaluates the first point of a solve, and takes the scales from it. */
final class Opening {
  private final Run run;
  private final Plan plan;
  private final boolean isPenalised;
  private @Nullable Equilibration equilibration;
  private @Nullable Point probe;

  Opening(Run run, Plan plan, boolean isPenalised) {
    this.run = run;
    this.plan = plan;
    this.isPenalised = isPenalised;
  }

  /**
   * Returns false if the functions are undefined at the start.
   *
   * <p>The barrier pushes both parts of a penalised variable off zero. In odd units the penalty
   * there would dwarf the objective, and its fall would pass for the problem's scale. So the start
   * is first evaluated as it stands, and shows the widths to push by.
   */
  boolean evaluates(double[] start, double[] guess, Memory earlier, Point first) {
    Program program = run.program();
    boolean looksFirst = isPenalised && plan.mayPush() && plan.evaluateUnpushed(start, first);
    double unpushed = first.objective;
    double[] slopes = looksFirst ? smoothSlopes(first) : Vectors.NONE;
    double[] widths = looksFirst ? widthsAt(first, slopes, guess) : Vectors.NONE;
    if (!(looksFirst
        ? pushes(start, earlier, widths, first)
        : plan.evaluateStart(start, earlier, widths, first))) {
      return false;
    }
    run.scales().start(guess, first, program.calibration());
    if (looksFirst) {
      run.scales().rebase(unpushed, slopes, widths, first);
    }
    if (earlier.isWarm()) {
      run.scales().sampleCurvature(program, first);
    }
    return true;
  }

  /** A limit that cuts this short leaves the point as it was, with its own values. */
  private boolean pushes(double[] start, Memory earlier, double[] widths, Point point) {
    Point pushed = probe();
    boolean isDefined = plan.evaluateStart(start, earlier, widths, pushed);
    point.copy(pushed);
    return isDefined;
  }

  private Point probe() {
    probe = probe == null ? run.program().newPoint() : probe;
    return probe;
  }

  private double[] widthsAt(Point point, double[] slopes, double[] guess) {
    Program program = run.program();
    run.scales().start(guess, point, program.calibration());
    if (program.usesDifferences()) {
      return run.scales().widths();
    }
    equilibration =
        equilibration == null ? new Equilibration(program, run.scales()) : equilibration;
    double[] widths = equilibration.widths(point, slopes, probe());
    return widths.length > 0 ? widths : widthsFromRows(point);
  }

  /** A weight may be of any size where it holds its variable at zero, and so shows no length. */
  private double[] smoothSlopes(Point point) {
    Shape shape = run.program().shape();
    double[] slopes = Arrays.copyOf(point.source().gradient, point.x.length);
    for (int k = 0; k < shape.splitVariables().length; k++) {
      slopes[shape.negativePart(k)] = slopes[shape.splitVariables()[k]];
    }
    return slopes;
  }

  /**
   * Where nothing curves, as in basis pursuit, each variable may move until it has cost as much as
   * the dearest row does, met by its cheapest variable. Empty if no violated row has a slope.
   */
  private double[] widthsFromRows(Point point) {
    Shape shape = run.program().shape();
    Pattern pattern = shape.jacobian();
    double[] yields = new double[shape.constraintCount()];
    for (int k = 0; k < pattern.size(); k++) {
      double perCost = Math.abs(point.jacobian[k] / point.gradient[pattern.column(k)]);
      yields[pattern.row(k)] =
          Math.max(yields[pattern.row(k)], Double.isFinite(perCost) ? perCost : 0);
    }
    double cost = 0;
    for (int i = 0; i < yields.length; i++) {
      double excess = Math.abs(shape.limits().excess(i, point.constraints[i]));
      cost = yields[i] > 0 ? Math.max(cost, excess / yields[i]) : cost;
    }
    double[] widths = Vectors.of(cost > 0 ? point.x.length : 0);
    for (int j = 0; j < widths.length; j++) {
      double width = Math.max(Math.abs(point.x[j]), cost / Math.abs(point.gradient[j]));
      widths[j] = Double.isFinite(width) ? width : run.scales().size(point, j);
    }
    return widths;
  }
}
