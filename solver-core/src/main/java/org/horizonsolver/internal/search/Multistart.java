package org.horizonsolver.internal.search;

import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.solve.Outcome;
import org.horizonsolver.internal.method.solve.Solving;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.source.Starts;

/** Solves from one start after another, within one budget, and keeps the best outcome. */
public final class Multistart {
  /** A later start gets so many times the steps of the first, lest a hopeless one take them all. */
  private static final int PATIENCE = 3;

  private static final int LEAST_STEPS = 300;

  /** The share by which a later solution must be lower. Otherwise the earlier one stays. */
  private static final double TIE = 1e-6;

  /** The same for a point that is no solution, since a slight violation can buy as much. */
  private static final double CLEAR = 1e-4;

  private final Solving solves;
  private final Budget budget;
  private final double sense;
  private final Starts starts;
  private final Minima minima = new Minima();
  private int count;
  private int winner;

  /** The sense is 1 to minimise, and −1 to maximise. */
  public Multistart(Solving solves, Budget budget, double sense, Starts starts) {
    this.solves = solves;
    this.budget = budget;
    this.sense = sense;
    this.starts = starts;
  }

  /** Searches once. The first start may be warm, as for {@link Solving#run}. */
  public Outcome search(double[] multipliers, Memory earlier) {
    double[] start = starts.first(budget::isSpent);
    minima.noteStart(start);
    budget.allow(starts.firstSteps());
    Outcome best =
        noted(
            solves.run(
                start, starts.guess(), multipliers, starts.isWarm() ? Memory.POINT : earlier));
    winner = count;
    long steps = Math.max(LEAST_STEPS, PATIENCE * budget.iterations());
    while (!budget.isSpent() && best.ending() != Ending.UNBOUNDED) {
      start =
          starts.next(
              new Starts.Best(best.x(), best.objective(), best.isSolution()), budget::isSpent);
      if (start == null || budget.isSpent()) {
        break;
      }
      Outcome outcome = solve(start, steps);
      if (isBetter(outcome, best)) {
        best = outcome;
        winner = count;
      }
    }
    int tried = count;
    boolean wasCutShort = budget.isSpent();
    if (best.ending() == Ending.ITERATION_LIMIT && !wasCutShort) {
      best = solve(best.x(), Long.MAX_VALUE);
    }
    count = tried;
    return wasCutShort ? cutShort(best) : best;
  }

  /** The number of distinct solutions that the search met. */
  public int distinctMinima() {
    return minima.count();
  }

  /** Which start led to the best outcome, in a sentence. */
  public String summary() {
    return " Start "
        + winner
        + " of "
        + count
        + " led here, and the search met "
        + (minima.count() == 1 ? "1 minimum." : minima.count() + " distinct minima.");
  }

  private Outcome solve(double[] start, long steps) {
    minima.noteStart(start);
    budget.allow(steps);
    Memory memory = starts.isWarm() ? Memory.POINT : Memory.NONE;
    return noted(solves.run(start, starts.guess(), Vectors.NONE, memory));
  }

  private Outcome noted(Outcome outcome) {
    count++;
    if (outcome.isSolution()) {
      minima.add(outcome.x());
    }
    return outcome;
  }

  /** A solution stays one when a limit ends the search, but a caller who cancels is told so. */
  private Outcome cutShort(Outcome best) {
    if (budget.isCancelled()) {
      return best.cutShort(Ending.CANCELLED, "The solve was cancelled.");
    }
    return best.isSolution() ? best.saying(best.message() + " A limit ended the search.") : best;
  }

  private boolean isBetter(Outcome later, Outcome earlier) {
    if (!isFeasible(later) || !isFeasible(earlier)) {
      return isFeasible(later) || (!isFeasible(earlier) && isLessViolated(later, earlier));
    }
    double gain = sense * (earlier.objective() - later.objective());
    double size = Math.abs(earlier.objective());
    if (later.isSolution() == earlier.isSolution()) {
      return gain > TIE * size + starts.resolution();
    }
    double margin = CLEAR * size + starts.resolution();
    return gain > (later.isSolution() ? -margin : margin);
  }

  private static boolean isLessViolated(Outcome later, Outcome earlier) {
    return later.ending() != Ending.EVALUATION_ERROR
        && (earlier.ending() == Ending.EVALUATION_ERROR
            || later.violation() < (1 - CLEAR) * earlier.violation());
  }

  /** Far out, rounding may hide a violation, so an unbounded end too must plainly be feasible. */
  private static boolean isFeasible(Outcome outcome) {
    return switch (outcome.ending()) {
      case CONVERGED -> true;
      case INFEASIBLE, EVALUATION_ERROR -> false;
      default ->
          outcome.violation() <= Tolerances.AIMED_VIOLATION && Double.isFinite(outcome.objective());
    };
  }
}
