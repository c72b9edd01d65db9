package org.horizonsolver.internal.method.plan;

import static org.horizonsolver.internal.method.plan.Attempt.Algorithm.BARRIER;
import static org.horizonsolver.internal.method.plan.Attempt.Algorithm.COMPOSITE_STEP;
import static org.horizonsolver.internal.method.plan.Attempt.Algorithm.EQUATIONS;
import static org.horizonsolver.internal.method.plan.Attempt.Algorithm.LEAST_SQUARES;
import static org.horizonsolver.internal.method.plan.Attempt.Algorithm.SUBSPACE_BFGS;
import static org.horizonsolver.internal.method.plan.Attempt.HALF;
import static org.horizonsolver.internal.method.plan.Attempt.Option.MONOTONE;
import static org.horizonsolver.internal.method.plan.Attempt.Option.NONE;
import static org.horizonsolver.internal.method.plan.Attempt.Option.QUASI_NEWTON;
import static org.horizonsolver.internal.method.plan.Attempt.Option.RESCALED;
import static org.horizonsolver.internal.method.plan.Attempt.Option.TENTATIVE;
import static org.horizonsolver.internal.method.plan.Attempt.Option.THOROUGH;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.BEST;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.DOWNHILL;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.FAR;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.FARTHER;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.GUESS;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.NEAR;
import static org.horizonsolver.internal.method.plan.Attempt.Origin.START;
import static org.horizonsolver.internal.method.plan.Attempt.Trigger.DEGENERATE;
import static org.horizonsolver.internal.method.plan.Attempt.Trigger.FAILURE;
import static org.horizonsolver.internal.method.plan.Attempt.Trigger.FIRST;
import static org.horizonsolver.internal.method.plan.Attempt.Trigger.INFEASIBLE;
import static org.horizonsolver.internal.method.plan.Attempt.Trigger.STALL;
import static org.horizonsolver.internal.method.plan.Attempt.Trigger.UNDETERMINED;
import static org.horizonsolver.internal.method.plan.Condition.ALWAYS;
import static org.horizonsolver.internal.method.plan.Condition.BOUNDS;
import static org.horizonsolver.internal.method.plan.Condition.BUDGET;
import static org.horizonsolver.internal.method.plan.Condition.DENSE_EQUALITIES;
import static org.horizonsolver.internal.method.plan.Condition.HESSIAN;
import static org.horizonsolver.internal.method.plan.Condition.MODERATE_HESSIAN;
import static org.horizonsolver.internal.method.plan.Condition.NO_BOUNDS;
import static org.horizonsolver.internal.method.plan.Condition.NULL_SPACE;
import static org.horizonsolver.internal.method.plan.Condition.SMALL;
import static org.horizonsolver.internal.method.plan.Condition.WARM;

import java.util.ArrayList;
import java.util.List;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.tuning.Settings;

/** The attempts for each class of problem, in order. docs/plan.md has the same tables. */
public final class Plan {
  /** A run of Newton's steps that takes this many steps is lost, and rarely recovers. */
  private static final int LONG = 1000;

  /** A run from near a solution, or one that only has to find the right valley, needs no more. */
  private static final int SHORT = 150;

  /** A search for feasibility that bounds hold back, or that starts at random, gets no more. */
  private static final int BRIEF = 50;

  /** Penalties that may fall can lead composite steps round in a circle. */
  private static final int CYCLING = 5000;

  static final List<Attempt> FOR_FITS =
      List.of(
          new Attempt(LEAST_SQUARES, NONE, WARM, FIRST, START, SHORT),
          new Attempt(LEAST_SQUARES, NONE, ALWAYS, UNDETERMINED, GUESS, HALF));

  static final List<Attempt> FOR_BOUNDS =
      List.of(
          new Attempt(BARRIER, TENTATIVE, MODERATE_HESSIAN, FIRST, START, HALF),
          new Attempt(SUBSPACE_BFGS, NONE, ALWAYS, STALL, BEST, HALF),
          new Attempt(SUBSPACE_BFGS, RESCALED, SMALL, STALL, BEST, HALF),
          new Attempt(SUBSPACE_BFGS, THOROUGH, ALWAYS, STALL, BEST, HALF));

  static final List<Attempt> FOR_EQUATIONS =
      List.of(
          new Attempt(EQUATIONS, NONE, NO_BOUNDS, FIRST, START, LONG),
          new Attempt(EQUATIONS, NONE, BOUNDS, FIRST, START, BRIEF),
          new Attempt(EQUATIONS, RESCALED, SMALL, FAILURE, START, SHORT),
          new Attempt(EQUATIONS, NONE, ALWAYS, FAILURE, FAR, BRIEF),
          new Attempt(EQUATIONS, NONE, ALWAYS, FAILURE, NEAR, BRIEF),
          new Attempt(EQUATIONS, NONE, ALWAYS, FAILURE, FARTHER, BRIEF),
          new Attempt(BARRIER, NONE, ALWAYS, FAILURE, START, HALF));

  static final List<Attempt> FOR_CONSTRAINTS =
      List.of(
          new Attempt(SUBSPACE_BFGS, NONE, NULL_SPACE, FIRST, START, HALF),
          new Attempt(SUBSPACE_BFGS, THOROUGH, NULL_SPACE, STALL, BEST, HALF),
          new Attempt(SUBSPACE_BFGS, NONE, BUDGET, FIRST, START, LONG),
          new Attempt(COMPOSITE_STEP, NONE, DENSE_EQUALITIES, FIRST, START, CYCLING),
          new Attempt(BARRIER, TENTATIVE, WARM, FIRST, START, SHORT),
          new Attempt(BARRIER, TENTATIVE, ALWAYS, FAILURE, GUESS, LONG),
          new Attempt(BARRIER, NONE, ALWAYS, INFEASIBLE, NEAR, BRIEF),
          new Attempt(BARRIER, QUASI_NEWTON, HESSIAN, STALL, START, SHORT),
          new Attempt(BARRIER, RESCALED, SMALL, STALL, BEST, SHORT),
          new Attempt(BARRIER, NONE, ALWAYS, STALL, BEST, LONG),
          new Attempt(SUBSPACE_BFGS, NONE, BUDGET, STALL, BEST, HALF),
          new Attempt(BARRIER, MONOTONE, ALWAYS, STALL, START, HALF),
          new Attempt(BARRIER, MONOTONE, SMALL, DEGENERATE, DOWNHILL, SHORT));

  static final List<Attempt> FOR_EXACT =
      List.of(
          new Attempt(BARRIER, NONE, ALWAYS, FIRST, START, LONG),
          new Attempt(BARRIER, RESCALED, SMALL, STALL, BEST, SHORT),
          new Attempt(BARRIER, NONE, ALWAYS, INFEASIBLE, NEAR, BRIEF),
          new Attempt(BARRIER, MONOTONE, ALWAYS, STALL, START, HALF),
          new Attempt(BARRIER, MONOTONE, SMALL, DEGENERATE, DOWNHILL, SHORT));

  final List<Attempt> rows = new ArrayList<>();

  final Start start;

  private final Program program;
  private final Settings settings;
  private boolean isWarm;

  /** Makes a plan that awaits {@link #choose}. */
  public Plan(Program program, Settings settings) {
    this.program = program;
    this.settings = settings;
    this.start = new Start(program);
  }

  /** Takes the rows that suit the problem. The guess is the start that the user stated. */
  public void choose(double[] guess, boolean warm) {
    start.guess = guess;
    if (!rows.isEmpty() && warm == isWarm) {
      return;
    }
    isWarm = warm;
    rows.clear();
    List<Attempt> table = table();
    for (int row = 0; row < table.size(); row++) {
      if (table.get(row).condition().holds(program.shape(), settings, warm)) {
        rows.add(table.get(row));
      }
    }
  }

  private List<Attempt> table() {
    Shape shape = program.shape();
    if (settings.requiresExact() && settings.usesExact(shape)) {
      return FOR_EXACT;
    } else if (shape.constraintCount() == 0) {
      return shape.loss() == null ? FOR_BOUNDS : FOR_FITS;
    }
    return !program.hasObjective() && shape.limits().isAllFixed() ? FOR_EQUATIONS : FOR_CONSTRAINTS;
  }

  /** Places and evaluates the first row's start; false if the functions are undefined there. */
  public boolean evaluateStart(double[] x, Memory memory, double[] widths, Point first) {
    return start.evaluate(x, rows.get(0).boundPush(memory), widths, first);
  }

  /** Evaluates a start as it stands, but for the bounds. */
  public boolean evaluateUnpushed(double[] x, Point first) {
    return start.evaluate(x, 0, Vectors.NONE, first);
  }

  /** Whether some row is the barrier's, which starts inside the bounds. */
  public boolean mayPush() {
    return program.shape().constraintCount() > 0 || rows.get(0).algorithm() == BARRIER;
  }

  /** The steps that a row may take. One that no other would relieve has all that are left. */
  long allowance(int row, Budget budget) {
    for (int later = row + 1; later < rows.size(); later++) {
      Attempt.Trigger trigger = rows.get(later).trigger();
      if (trigger == STALL || trigger == FAILURE || trigger == UNDETERMINED) {
        return rows.get(row).allowance(budget);
      }
    }
    return rows.get(row).trigger() == DEGENERATE ? rows.get(row).allowance(budget) : Long.MAX_VALUE;
  }
}
