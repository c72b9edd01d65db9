package org.horizonsolver.hipparchus;

import java.util.Arrays;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem.Evaluation;
import org.hipparchus.util.Incrementor;
import org.horizonsolver.Problem;
import org.horizonsolver.Progress;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.horizonsolver.VectorFunction;
import org.jspecify.annotations.Nullable;

/**
 * One call of the optimizer. It counts as Hipparchus does: an iteration ends with an accepted step.
 * Horizon's solve begins again whenever the validator shows a bound, or leads elsewhere.
 */
final class Optimization {
  /**
   * A step that would gain this share of the residuals' variance is a tenth of a standard error.
   */
  private static final double INSIGNIFICANT = 0.01;

  /** A change of this share of the sum is none, as under Horizon's default tolerance. */
  private static final double TOLERANCE = 1e-8;

  /** A step that gains less than this share of the sum, and of the whole step's gain, is slight. */
  private static final double SLIGHT = 1e-3;

  /** Noise only adds to a step's squared effect on the residuals, so this share of it must show. */
  private static final double LEAST_EFFECT = 0.1;

  /** Each of these at least halves the next, so a validator that blocks them all leaves no way. */
  private static final int MOST_BLOCKED = 20;

  private final LeastSquaresProblem problem;
  private final Incrementor iterations;
  private final Incrementor evaluations;
  private final @Nullable ConvergenceChecker<Evaluation> checker;
  private final ShownBounds bounds;
  private final Sample first;

  /** The point of the last accepted step, and the last that was evaluated. */
  private Sample current;

  private Sample last;
  private boolean isIterationOver;
  private boolean isSatisfied;

  /** Whether a validator that does more than clip has changed the last step. */
  private boolean isDeflected;

  /** The steps that it has changed since the last gain. */
  private int blockedSteps;

  /**
   * Whether a step that it left alone failed before those. Then it is not what blocks the way,
   * though its rounding swallows the ever shorter steps that follow.
   */
  private boolean hasFailedUnchanged;

  /** Unwinds a solve whose point the validator has changed. */
  private static final class Diverted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Diverted() {
      super(null, null, false, false);
    }
  }

  /** Evaluates the start. Orekit needs each counter to be asked for once, and before that. */
  Optimization(LeastSquaresProblem problem) {
    this.problem = problem;
    this.iterations = problem.getIterationCounter();
    this.evaluations = problem.getEvaluationCounter();
    this.checker = problem.getConvergenceChecker();
    this.bounds = new ShownBounds(problem.getParameterSize());
    this.first = sample(problem, evaluations, problem.getStart().toArray());
    this.current = first;
    this.last = first;
  }

  private static Sample sample(LeastSquaresProblem problem, Incrementor evaluations, double[] x) {
    evaluations.increment();
    return Sample.of(problem.evaluate(new ArrayRealVector(x)), x.clone());
  }

  Optimum run() {
    if (!Arrays.stream(first.x()).allMatch(Double::isFinite)) {
      throw failure("The start has an entry that is not a finite number.");
    }
    iterations.increment();
    while (true) {
      double[] x = isSatisfied ? current.x() : solve();
      if (x != null && endsAt(x)) {
        return Optimum.of(last.evaluation(), evaluations.getCount(), iterations.getCount());
      }
    }
  }

  /** Returns a solution, or null if the validator has intervened. */
  private double @Nullable [] solve() {
    Solver solver = Solver.builder().listener(this::noteStep).build();
    Problem fit =
        Problem.leastSquares(
            VectorFunction.of(current.residuals().length, this::evaluate), current.x());
    Result result;
    try {
      result = solver.solve(bounds.confine(fit, new double[current.x().length]));
    } catch (Diverted diverted) {
      if (blockedSteps <= MOST_BLOCKED) {
        return null;
      } else if (isBlocked() || isWithinNoise()) {
        return current.x();
      }
      throw failure("No step makes progress, yet the point is not a solution. Check the Jacobian.");
    }
    if (isSatisfied || (result.status() == Status.STALLED && (isBlocked() || isWithinNoise()))) {
      return current.x();
    } else if (result.status() == Status.CONVERGED) {
      return result.x();
    }
    throw failure(result.status() + ": " + result.message());
  }

  /** Whether it is the validator that has ended the steps. */
  private boolean isBlocked() {
    return isDeflected && (!hasFailedUnchanged || isWithinError(wholeStep(current)));
  }

  private static MathIllegalStateException failure(String cause) {
    return new MathIllegalStateException(
        new IllegalStateException(cause), LocalizedCoreFormats.CONVERGENCE_FAILED);
  }

  private void evaluate(double[] x, double[] residuals, double[] jacobian) {
    if (current.isAt(x)) {
      current.write(residuals, jacobian);
      return;
    } else if (isIterationOver) {
      isIterationOver = false;
      iterations.increment();
    }
    last = sample(problem, evaluations, x);
    boolean wasClipping = bounds.clips();
    if (bounds.learn(current.x(), x, last.x())) {
      isDeflected = !bounds.clips();
      blockedSteps += isDeflected ? 1 : 0;
      boolean isLower = last.sum() < current.sum();
      // The checker would take a step that a new bound cut short for a sign of convergence.
      isSatisfied = isDeflected && isLower && passes(last) && !isHeldBack(last);
      if (isLower) {
        moveTo(last);
      }
      if (isLower || wasClipping || blockedSteps > MOST_BLOCKED) {
        throw new Diverted();
      }
    } else if (blockedSteps == 0 && !(last.sum() < current.sum())) {
      hasFailedUnchanged = true;
    }
    last.write(residuals, jacobian);
  }

  private void noteStep(Progress progress) {
    double[] x = progress.x();
    if (last.isAt(x) && !current.isAt(x)) {
      isSatisfied = passes(last) && !isHeldBack(last);
      isDeflected = false;
      moveTo(last);
    } else if (checker != null
        && !current.isAt(last.asked())
        && isInsignificant(last.sum(), TOLERANCE)
        && isInsignificant(wholeStep(current).objective(), TOLERANCE)
        && passes(last)) {
      // Noise has rejected a last, short step, which Gauss and Newton's method would have taken.
      isSatisfied = true;
      moveTo(last);
    }
    if (isSatisfied) {
      progress.cancel();
    }
  }

  private boolean passes(Sample next) {
    return checker != null
        && checker.converged(iterations.getCount(), current.evaluation(), next.evaluation());
  }

  /**
   * A checker takes a small change for a sign of a minimum. It is none if the trust region has kept
   * the step from a far larger gain; or if a term has died out, or two that began alike still are.
   */
  private boolean isHeldBack(Sample next) {
    double gain = current.sum() - next.sum();
    if (gain > SLIGHT * current.sum()) {
      return false;
    }
    Result step = wholeStep(current);
    return (gain < SLIGHT * (current.sum() - step.objective()) && !isWithinError(step))
        || (step.rankDeficient() && !wholeStep(first).rankDeficient())
        || (next.hasEqualParameters()
            && (step.rankDeficient() || wholeStep(first).rankDeficient()));
  }

  private void moveTo(Sample next) {
    if (!isInsignificant(next.sum(), TOLERANCE)) {
      blockedSteps = 0;
      hasFailedUnchanged = false;
    }
    current = next;
    isIterationOver = true;
  }

  /**
   * An integrator's errors, or a Jacobian that leaves out small terms, end the steps early. The
   * point stands if the whole Gauss–Newton step is insignificant, or passes the checker. Where the
   * columns of a curved model are dependent that step says nothing: so they are on an asymptote, or
   * if one is missing.
   */
  private boolean isWithinNoise() {
    Result step = wholeStep(current);
    if ((step.standardErrorsOf(0).isPresent() || current.isLinearFrom(first))
        && isWithinError(step)) {
      return true;
    } else if (checker == null) {
      return false;
    }
    double[] end = step.x();
    Arrays.setAll(end, j -> current.x()[j] + end[j]);
    last = sample(problem, evaluations, end);
    // Slopes that are far too steep make any step short, and then it changes next to nothing.
    double foretold = current.sum() - step.objective();
    double change = last.squaredDistanceTo(current);
    return !(change > 0 && change < LEAST_EFFECT * foretold) && passes(last);
  }

  private Result wholeStep(Sample from) {
    return Solver.builder().build().solve(bounds.confine(from.linearised(), from.x()));
  }

  private boolean isWithinError(Result step) {
    int freedom = Math.max(1, current.residuals().length - current.x().length);
    return isInsignificant(step.objective(), INSIGNIFICANT / freedom);
  }

  /** Whether a sum is within a share of the current one. */
  private boolean isInsignificant(double sum, double share) {
    return Math.abs(current.sum() - sum) <= share * current.sum();
  }

  /**
   * Makes the last evaluation that of a point, as callers with a stateful model expect. It is asked
   * for beyond any bounds that it lies on, and this returns false if they prove to be none.
   */
  private boolean endsAt(double[] x) {
    double[] asked = bounds.beyond(x);
    if (!last.isAt(asked)) {
      last = sample(problem, evaluations, asked);
    }
    if (bounds.isBack(x, last.x())) {
      last = bounds.isOnMirror(x) ? sample(problem, evaluations, x) : last;
      return true;
    }
    bounds.refute();
    isSatisfied = false;
    return false;
  }
}
