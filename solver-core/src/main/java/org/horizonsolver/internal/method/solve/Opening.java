package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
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
    double[] widths = looksFirst ? widthsAt(first, guess) : Vectors.NONE;
    if (!plan.evaluateStart(start, earlier, widths, first)) {
      return false;
    }
    run.scales().start(guess, first, program.calibration());
    if (looksFirst) {
      run.scales().rebase(unpushed, widths, first);
    }
    if (earlier.isWarm()) {
      run.scales().sampleCurvature(program, first);
    }
    return true;
  }

  private double[] widthsAt(Point point, double[] guess) {
    Program program = run.program();
    run.scales().start(guess, point, program.calibration());
    if (program.usesDifferences()) {
      return run.scales().widths();
    }
    equilibration =
        equilibration == null ? new Equilibration(program, run.scales()) : equilibration;
    probe = probe == null ? program.newPoint() : probe;
    return equilibration.widths(point, probe);
  }
}
