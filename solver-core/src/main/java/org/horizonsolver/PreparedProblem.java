package org.horizonsolver;

import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.solve.ModelSolves;
import org.horizonsolver.internal.method.solve.Outcome;
import org.horizonsolver.internal.method.solve.Solves;
import org.horizonsolver.internal.method.solve.Solving;
import org.horizonsolver.internal.method.solve.Watch;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.search.Multistart;
import org.horizonsolver.internal.search.RandomStarts;
import org.horizonsolver.internal.source.Starts;
import org.jspecify.annotations.Nullable;

/**
 * A problem with the work arrays and orderings that solve it, for solving it again and again.
 *
 * <pre>{@code
 * PreparedProblem prepared = solver.prepare(problem);
 * Result first = prepared.solve();
 * // change the data that the problem's functions read
 * Result next = prepared.solveAgain();
 * }</pre>
 *
 * <p>Nothing that a function returned is trusted from one solve to the next, and the solver's
 * limits count each solve apart. Once the work arrays exist, a solve that its first method ends
 * allocates only its {@link Result}, which stays valid. It is for one thread at a time.
 */
public final class PreparedProblem {
  private final Problem problem;
  private final Budget budget;
  private final Solving solves;
  private final int starts;
  private double[] ownStart = Vectors.NONE;

  /** The start that was last stated, the last point worth going on from, and what was learnt. */
  private double[] guess;

  private @Nullable Outcome last;
  private Memory memory = Memory.NONE;
  private boolean isSolving;

  /** The last solve's search, if it was one. */
  private @Nullable Multistart search;

  PreparedProblem(
      Problem problem, Settings settings, Budget budget, int starts, Consumer<Watch> listener) {
    this.starts = starts;
    this.problem = problem;
    this.budget = budget;
    this.solves =
        problem.origin == null
            ? new Solves(problem.statement, settings, budget, listener)
            : new ModelSolves(problem.statement, problem.origin, settings, budget, listener);
    this.guess = problem.statement.guess();
  }

  /** Solves from the problem's start, to the same bits as {@link Solver#solve}. */
  public Result solve() {
    return detached(fromOwnStart());
  }

  /**
   * Solves from another start, and forgets the earlier solves.
   *
   * @throws IllegalArgumentException if the start has another length, or is not finite
   */
  public Result solve(double[] start) {
    requireIdle();
    ownStart = Vectors.sized(ownStart, guess.length);
    guess = Arguments.finite(start, ownStart, "start");
    last = null;
    return detached(run(guess, Vectors.NONE, Memory.NONE, from(guess)));
  }

  /**
   * Solves from the last result's point, multipliers and curvature. A result that was infeasible,
   * unbounded or undefined is passed over for the one before it, or else for the last start.
   */
  public Result solveAgain() {
    requireIdle();
    if (last != null) {
      return detached(run(last.x(), last.ownMultipliers(), memory, null));
    }
    return guess == ownStart
        ? detached(run(guess, Vectors.NONE, Memory.NONE, from(guess)))
        : solve();
  }

  /** The result of an only solve may keep the curvature, since nothing will overwrite that. */
  Result solveOnce() {
    return result(fromOwnStart(), learnt());
  }

  /** Searches from a model's own starts, in place of random ones. */
  Result solveFrom(Starts others) {
    return detached(run(Vectors.NONE, Vectors.NONE, Memory.NONE, others));
  }

  private Result result(Outcome outcome, Memory kept) {
    int minima = outcome.ending() == Ending.CONVERGED ? 1 : 0;
    return new Result(
        outcome,
        budget,
        kept,
        solves.parameters(),
        search == null ? minima : search.distinctMinima());
  }

  /** What the last solve of a search has learnt need not belong to its best point. */
  private Memory learnt() {
    return search == null ? solves.memory() : Memory.POINT;
  }

  private Result detached(Outcome outcome) {
    return result(outcome, learnt().isWarm() ? Memory.POINT : Memory.NONE);
  }

  private Outcome fromOwnStart() {
    requireIdle();
    guess = problem.statement.guess();
    last = null;
    double[] start = problem.statement.start();
    return run(start, problem.earlier.multipliers(), problem.earlier.memory(), from(start));
  }

  private @Nullable Starts from(double[] start) {
    return starts == 1
        ? null
        : new RandomStarts(start, guess, new BoundRows(problem.statement, true).bounds(), starts);
  }

  private void requireIdle() {
    if (isSolving) {
      throw new IllegalStateException("this problem is being solved; prepare one for each thread");
    }
  }

  private Outcome search(Starts others, double[] multipliers, Memory earlier) {
    Multistart multistart =
        new Multistart(solves, budget, problem.statement.goal().sense(), others);
    search = multistart;
    Outcome best = multistart.search(multipliers, earlier);
    return others instanceof RandomStarts
        ? best.saying(best.message() + multistart.summary())
        : best;
  }

  /** If there are others, they give the first start too. */
  private Outcome run(
      double[] start, double[] multipliers, Memory earlier, @Nullable Starts others) {
    search = null;
    isSolving = true;
    memory = Memory.POINT;
    budget.enter();
    try {
      budget.restart();
      Outcome outcome =
          others == null
              ? solves.run(start, guess, multipliers, earlier)
              : search(others, multipliers, earlier);
      Ending ending = outcome.ending();
      if (ending != Ending.INFEASIBLE
          && ending != Ending.UNBOUNDED
          && ending != Ending.EVALUATION_ERROR) {
        last = outcome;
        memory = learnt();
      }
      return outcome;
    } finally {
      budget.leave();
      isSolving = false;
    }
  }
}
