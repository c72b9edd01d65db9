package org.horizonsolver.hipparchus;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem.Evaluation;
import org.hipparchus.util.Incrementor;
import org.jspecify.annotations.Nullable;

/** The points of one solve, counted as Hipparchus does: an iteration ends with an accepted step. */
final class Iterates {
  final Sample first;

  /** The point of the last accepted step, and the last that was evaluated. */
  Sample current;

  Sample last;

  private final LeastSquaresProblem problem;
  private final Incrementor iterations;
  private final Incrementor evaluations;
  private final @Nullable ConvergenceChecker<Evaluation> checker;
  private boolean isIterationOver;

  /** Evaluates the start. Orekit needs each counter to be asked for once, and before that. */
  Iterates(LeastSquaresProblem problem) {
    this.problem = problem;
    this.iterations = problem.getIterationCounter();
    this.evaluations = problem.getEvaluationCounter();
    this.checker = problem.getConvergenceChecker();
    this.first = sample(problem, evaluations, problem.getStart().toArray());
    this.current = first;
    this.last = first;
    iterations.increment();
  }

  private static Sample sample(LeastSquaresProblem problem, Incrementor evaluations, double[] x) {
    evaluations.increment();
    return Sample.of(problem.evaluate(new ArrayRealVector(x)), x.clone());
  }

  /** Evaluates within the present iteration. */
  Sample evaluate(double[] x) {
    last = sample(problem, evaluations, x);
    return last;
  }

  /** Evaluates the end of a step, which begins an iteration if the last step was accepted. */
  Sample tryStep(double[] x) {
    if (isIterationOver) {
      isIterationOver = false;
      iterations.increment();
    }
    return evaluate(x);
  }

  void acceptLast() {
    current = last;
    isIterationOver = true;
  }

  boolean isLastLower() {
    return last.sum() < current.sum();
  }

  boolean hasChecker() {
    return checker != null;
  }

  /** Asks the checker about the step from the current point to the last. */
  boolean passesLast() {
    return checker != null
        && checker.converged(iterations.getCount(), current.evaluation(), last.evaluation());
  }

  /** The last point. */
  Optimum optimum() {
    return Optimum.of(last.evaluation(), evaluations.getCount(), iterations.getCount());
  }
}
