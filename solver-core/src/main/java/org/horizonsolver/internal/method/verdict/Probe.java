package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** Tries points near a stationary one. Only a feasible point with a lower objective is proof. */
final class Probe {
  /** Each correction must halve the violation, so these are enough. */
  private static final int MOST_CORRECTIONS = 30;

  final Program program;
  final Scales scales;
  Iterate centre;

  /** Of the Lagrangian, at the centre. */
  double[] gradient = Vectors.NONE;

  /** The point last tried, and the move to it. */
  final Iterate tried;

  final double[] move;

  private final Feasibility feasibility;
  private final Context context;
  private final Iterate elsewhere;
  private Evidence evidence = Evidence.NONE;
  private @Nullable TangentSpace tangent;
  private @Nullable ActiveConstraints active;

  Probe(Program program, Scales scales, Feasibility feasibility, Context context) {
    this.program = program;
    this.scales = scales;
    this.feasibility = feasibility;
    this.context = context;
    this.tried = new Iterate(program.newPoint());
    this.centre = tried;
    this.elsewhere = new Iterate(tried.point(), tried.multipliers());
    this.move = new double[tried.point().x.length];
  }

  void moveTo(Iterate stationary, Evidence known) {
    centre = stationary;
    evidence = known;
    gradient = centre.lagrangianGradient(program.shape());
    Algebra.assign(1, centre.multipliers(), tried.multipliers());
    tangent = null;
  }

  /** It is factored at the first call. */
  TangentSpace tangent() {
    tangent = tangent == null ? evidence.tangentSpace() : tangent;
    if (tangent == null) {
      active = active == null ? new ActiveConstraints(program.shape(), scales, context) : active;
      active.moveTo(centre);
      tangent = active;
    }
    return tangent;
  }

  /** The Lagrangian's gradient at another point, in an array that is good until the next call. */
  double[] gradientAt(Point point) {
    return elsewhere.at(point).lagrangianGradient(program.shape());
  }

  Iterate copyOfTried() {
    Point copy = program.newPoint();
    copy.copy(tried.point());
    return new Iterate(copy, tried.multipliers().clone());
  }

  /** Evaluates at centre + t d. A variable on a bound moves inwards, whichever way d points. */
  boolean evaluates(double t, double[] d) {
    double[] from = centre.point().x;
    double[] to = tried.point().x;
    for (int j = 0; j < to.length; j++) {
      to[j] = program.shape().bounds().mirror(j, from[j], t * d[j]);
      move[j] = to[j] - from[j];
    }
    return Vectors.largest(move) > 0 && program.evaluate(tried.point());
  }

  /** Writes the change of the gradient from the centre to centre + t d, over t. */
  boolean differencesGradient(double t, double[] d, double[] quotient) {
    if (!(evaluates(t, d) && program.differentiate(tried.point()))) {
      return false;
    }
    Algebra.assign(1, gradientAt(tried.point()), quotient);
    Algebra.add(-1, gradient, quotient);
    Algebra.scale(1 / t, quotient);
    return true;
  }

  /** How much the Lagrangian has risen from the centre to the tried point. */
  double change() {
    double change = tried.point().objective - centre.point().objective;
    for (int i = 0; i < tried.multipliers().length; i++) {
      double shift = tried.point().constraints[i] - centre.point().constraints[i];
      change -= centre.multipliers()[i] * shift;
    }
    return change;
  }

  /**
   * Brings the tried point back to the constraints, and returns whether it is lower by a margin.
   */
  boolean restores(double margin) {
    Point point = tried.point();
    if (!reachesFeasibility(point)) {
      return false;
    } else if (gain() <= margin && change() < -margin) {
      // The tangent has left an active inequality on its feasible side, and the fall lies on it.
      tangent().correct(point);
      if (!(program.evaluate(point) && reachesFeasibility(point))) {
        return false;
      }
    }
    return gain() > margin && program.differentiate(point);
  }

  private boolean reachesFeasibility(Point point) {
    double allowance = Math.max(Tolerances.AIMED_VIOLATION, feasibility.violation(centre.point()));
    for (int count = 0; !feasibility.holds(point, allowance); count++) {
      double before = feasibility.violation(point);
      tangent().correct(point);
      if (count == MOST_CORRECTIONS
          || !program.evaluate(point)
          || !(feasibility.violation(point) <= before / 2)) {
        return false;
      }
    }
    return true;
  }

  /** How much lower the tried point is, less what a larger violation has bought. */
  double gain() {
    Box limits = program.shape().limits();
    double gain = centre.point().objective - tried.point().objective;
    for (int i = 0; i < limits.size(); i++) {
      double more =
          Math.abs(limits.excess(i, tried.point().constraints[i]))
              - Math.abs(limits.excess(i, centre.point().constraints[i]));
      gain -= Math.abs(centre.multipliers()[i]) * Math.max(0, more);
    }
    return gain;
  }
}
