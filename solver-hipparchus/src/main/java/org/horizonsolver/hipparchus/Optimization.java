package org.horizonsolver.hipparchus;

import java.util.Arrays;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.horizonsolver.Problem;
import org.horizonsolver.Progress;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.horizonsolver.VectorFunction;
import org.jspecify.annotations.Nullable;

/**
 * One call of the optimizer. Horizon's solve begins again whenever the validator shows a bound, or
 * leads elsewhere.
 */
final class Optimization {
  /** A step that gains less than this share of the sum, and of the whole step's gain, is slight. */
  private static final double SLIGHT = 1e-3;

  /** Noise only adds to a step's squared effect on the residuals, so this share of it must show. */
  private static final double LEAST_EFFECT = 0.1;

  private final Iterates points;
  private final ShownBounds bounds;
  private final Deflections deflections;
  private boolean isSatisfied;

  /** Unwinds a solve whose point the validator has changed. */
  private static final class Diverted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Diverted() {
      super(null, null, false, false);
    }
  }

  /** Evaluates the start. */
  Optimization(LeastSquaresProblem problem) {
    this.bounds = new ShownBounds(problem.getParameterSize());
    this.points = new Iterates(problem);
    this.deflections = new Deflections(points.first);
  }

  Optimum run() {
    if (!Arrays.stream(points.first.x()).allMatch(Double::isFinite)) {
      throw failure("The start has an entry that is not a finite number.");
    }
    while (true) {
      double[] x = isSatisfied ? points.current.x() : solve();
      if (x != null && endsAt(x)) {
        return points.optimum();
      }
    }
  }

  /** Returns a solution, or null if the validator has intervened. */
  private double @Nullable [] solve() {
    Sample start = points.current;
    Solver solver = Solver.builder().listener(this::noteStep).build();
    Problem fit =
        Problem.leastSquares(
            VectorFunction.of(start.residuals().length, this::evaluate), start.x());
    Result result;
    try {
      result = solver.solve(bounds.confine(fit, new double[start.x().length]));
    } catch (Diverted diverted) {
      return deflections.areTooMany()
          ? afterStall("No step makes progress, yet the point is no solution: check the Jacobian.")
          : null;
    }
    String cause = result.status() + ": " + result.message();
    if (isSatisfied) {
      return points.current.x();
    } else if (result.status() == Status.CONVERGED) {
      return result.x();
    } else if (result.status() == Status.STALLED) {
      return afterStall(cause);
    }
    throw failure(cause);
  }

  private double @Nullable [] afterStall(String cause) {
    LinearModel model = modelAt(points.current);
    if (deflections.hasChangedLast() && model.isInsignificant()) {
      return points.current.x();
    } else if (deflections.hasChangedLast() && isBlocked(model)) {
      if (!new Boundary(deflections.beyond, points).leadsDown()) {
        return points.current.x();
      }
      deflections.noteGain();
      return null;
    } else if (isWithinNoise(model)) {
      return points.current.x();
    }
    throw failure(cause);
  }

  /** A validator that leaves the whole step alone is not in the way, though it rounds tiny ones. */
  private boolean isBlocked(LinearModel model) {
    Sample end = points.evaluate(model.end());
    return points.current.squaredEffect(end.asked(), end.x()) > SLIGHT * model.gain();
  }

  /** Slopes that are far too steep make any step short, and then it changes next to nothing. */
  private boolean hasLittleEffect() {
    double change = points.last.squaredDistanceTo(points.current);
    double foretold = points.current.squaredEffect(points.current.x(), points.last.x());
    return change > 0 && change < LEAST_EFFECT * foretold;
  }

  private static MathIllegalStateException failure(String cause) {
    return new MathIllegalStateException(
        new IllegalStateException(cause), LocalizedCoreFormats.CONVERGENCE_FAILED);
  }

  private void evaluate(double[] x, double[] residuals, double[] jacobian) {
    if (points.current.isAt(x)) {
      points.current.write(residuals, jacobian);
      return;
    }
    Sample tried = points.tryStep(x);
    boolean wasClipping = bounds.clips();
    boolean isLower = points.isLastLower();
    if (bounds.learn(points.current.x(), x, tried.x())) {
      // The checker would take a step that a new bound cut short for a sign of convergence.
      if (!bounds.clips()) {
        deflections.noteChanged(tried);
        isSatisfied = isLower && satisfies();
      }
      if (isLower) {
        acceptLast();
      }
      if (isLower || wasClipping || deflections.areTooMany()) {
        throw new Diverted();
      }
    }
    tried.write(residuals, jacobian);
  }

  private void noteStep(Progress progress) {
    double[] x = progress.x();
    Sample current = points.current;
    if (points.last.isAt(x) && !current.isAt(x)) {
      isSatisfied = satisfies();
      deflections.noteAccepted();
      acceptLast();
    } else if (points.hasChecker()
        && !current.isAt(points.last.asked())
        && current.isLevelWith(points.last.sum())
        && current.isLevelWith(current.sum() - modelAt(current).gain())
        && points.passesLast()) {
      // Noise has rejected a last, short step, which Gauss and Newton's method would have taken.
      isSatisfied = true;
      acceptLast();
    }
    if (isSatisfied) {
      progress.cancel();
    }
  }

  private void acceptLast() {
    if (!points.current.isLevelWith(points.last.sum())) {
      deflections.noteGain();
    }
    points.acceptLast();
  }

  /**
   * A checker takes a small change for a sign of a minimum. It is none if the trust region has kept
   * the step from a far larger gain; or if a term has died out, or two that began alike still are.
   */
  private boolean satisfies() {
    double gain = points.current.sum() - points.last.sum();
    boolean passes = points.passesLast() && !hasLittleEffect();
    if (!passes || gain > SLIGHT * points.current.sum()) {
      return passes;
    }
    LinearModel model = modelAt(points.current);
    boolean isHeldBack = gain < SLIGHT * model.gain() && !model.isInsignificant();
    boolean isDependent = model.hasDependentColumns();
    boolean areAlike = points.last.hasEqualParameters();
    if (isHeldBack || !(isDependent || areAlike)) {
      return !isHeldBack;
    }
    return modelAt(points.first).hasDependentColumns() ? !areAlike : !isDependent;
  }

  /**
   * An integrator's errors, or a Jacobian that leaves out small terms, end the steps early. The
   * point stands if the whole Gauss–Newton step is insignificant, or passes the checker. Where the
   * columns of a curved model are dependent that step says nothing: so they are on an asymptote, or
   * if one is missing.
   */
  private boolean isWithinNoise(LinearModel model) {
    if (model.isInsignificant()
        && (model.hasStandardErrors() || points.current.isLinearFrom(points.first))) {
      return true;
    } else if (!points.hasChecker()
        || (model.hasDependentColumns() && !modelAt(points.first).hasDependentColumns())) {
      return false;
    }
    points.evaluate(model.end());
    return !hasLittleEffect() && points.passesLast();
  }

  private LinearModel modelAt(Sample sample) {
    return new LinearModel(sample, bounds);
  }

  /**
   * Makes the last evaluation that of a point, as callers with a stateful model expect. It is asked
   * for beyond any bounds that it lies on, and this returns false if they prove to be none.
   */
  private boolean endsAt(double[] x) {
    double[] asked = bounds.beyond(x);
    if (!points.last.isAt(asked)) {
      points.evaluate(asked);
    }
    if (!bounds.isBack(x, points.last.x())) {
      bounds.refute();
      isSatisfied = false;
      return false;
    } else if (bounds.isOnMirror(x)) {
      points.evaluate(x);
    }
    return true;
  }
}
