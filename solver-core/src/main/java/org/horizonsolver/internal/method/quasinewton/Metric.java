package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.scaling.Equilibration;
import org.horizonsolver.internal.method.scaling.SecantDiagonal;
import org.horizonsolver.internal.method.scaling.SecantUnits;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** The units in which {@link QuasiNewton} measures its steps, and the search for better ones. */
final class Metric {
  private final Run run;
  private final @Nullable SecantUnits early;
  private final SecantDiagonal diagonal = new SecantDiagonal();
  private @Nullable Equilibration equilibration;
  private double[] room = Vectors.NONE;
  private double[] units = Vectors.NONE;

  /** One that is {@code watchful} also learns from the first steps. */
  Metric(Run run, boolean watchful) {
    this.run = run;
    Shape shape = run.program().shape();
    // Differences have measured the units, and equalities would have to be factored again. In few
    // dimensions BFGS soon learns any units, unless variables keep leaving and entering its model.
    boolean pays =
        !run.program().usesDifferences()
            && shape.constraintCount() == 0
            && (shape.variableCount() > BasisPlan.MOST_DENSE || shape.splitVariables().length > 0);
    this.early = watchful && pays ? new SecantUnits(run.program()) : null;
  }

  /** The largest is 1. Empty for the user's own. */
  double[] units() {
    return units;
  }

  /** Begins with units in proportion to these; or the user's, if there are none. */
  void start(double[] lengths) {
    take(lengths);
    if (early != null) {
      early.start();
      diagonal.start();
    }
  }

  private boolean take(double[] lengths) {
    if (lengths.length > 0) {
      room = Vectors.sized(room, lengths.length);
      Algebra.assign(1 / Vectors.largest(lengths), lengths, room);
    }
    units = lengths.length > 0 ? room : Vectors.NONE;
    return true;
  }

  /** Returns whether a step with this s'y has led to better units. */
  boolean changesAfter(Point from, Point to, double curvature) {
    if (early == null) {
      return false;
    } else if (early.improves(from, to, curvature, units)) {
      return take(early.units());
    } else if (units.length == 0 && diagonal.improves(from, to, curvature)) {
      early.beginRound();
      return take(diagonal.units());
    }
    return false;
  }

  /** Returns whether some evaluations round a point have. The probe is overwritten. */
  boolean changesAt(Point centre, Point probe) {
    equilibration =
        equilibration == null ? new Equilibration(run.program(), run.scales()) : equilibration;
    return equilibration.improves(centre, probe, units) && take(equilibration.units());
  }
}
