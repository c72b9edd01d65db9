package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Finding;
import org.jspecify.annotations.Nullable;

/**
 * The solves of one statement, on work arrays that they share. One may begin again: with its rows
 * on one variable left as rows, or in the units of quantities that have become tiny.
 */
public final class Solves implements Solving {
  /** Each new start in smaller units gains some eight digits. */
  private static final int MOST_RESCALINGS = 4;

  private final Statement statement;
  private final Settings settings;
  private final Budget budget;
  private final Consumer<Watch> listener;
  private final BoundRows boundRows;
  private @Nullable Solve withBounds;
  private @Nullable Solve withRows;
  private Memory memory = Memory.NONE;

  /** The listener is told after each iteration. */
  public Solves(Statement statement, Settings settings, Budget budget, Consumer<Watch> listener) {
    this.statement = statement.penalty().isPresent() ? statement.withOneObjective() : statement;
    this.settings = settings;
    this.budget = budget;
    this.listener = listener;
    this.boundRows = new BoundRows(statement, true);
  }

  @Override
  public Outcome run(double[] start, double[] guess, double[] multipliers, Memory earlier) {
    int rows = statement.limits().size();
    if (earlier.isWarm() && multipliers.length > rows) {
      return run(start, guess, Arrays.copyOf(multipliers, rows), Memory.POINT);
    }
    memory = Memory.NONE;
    if (boundRows.bounds().firstEmpty() >= 0 || statement.limits().firstEmpty() >= 0) {
      return Contradiction.outcome(statement, boundRows, start);
    }
    withBounds = withBounds == null ? newSolve(boundRows) : withBounds;
    Solve solve = withBounds;
    Outcome outcome = solve.run(start, guess, multipliers, earlier, "");
    if (outcome.ending() == Finding.UNDEFINED.ending(null) && movesStart(start)) {
      withRows = withRows == null ? newSolve(new BoundRows(statement, false)) : withRows;
      solve = withRows;
      outcome = solve.run(start, guess, multipliers, earlier, "");
    }
    for (int count = 0; count < MOST_RESCALINGS && (solve.hasTinyRow || solve.hasTrace); count++) {
      boolean stands = !solve.hasTinyRow;
      String reason = "some quantities have become tiny: going on in their units";
      Outcome closer = solve.run(outcome.x(), outcome.x(), multipliers, Memory.NONE, reason);
      outcome = stands && closer.ending() != outcome.ending() ? outcome : closer;
    }
    memory = solve.memory;
    return solve.face == null ? outcome : onFace(solve.face, outcome, guess);
  }

  private Outcome onFace(Face face, Outcome near, double[] guess) {
    Statement restricted = face.restrict(statement);
    BoundRows rows = new BoundRows(restricted, true);
    String reason = "the penalty holds some variables at zero: going on with those fixed";
    return face.choose(
        near,
        new Solve(restricted, settings, budget, rows, listener)
            .run(face.x(), guess, near.ownMultipliers(), Memory.POINT, reason));
  }

  @Override
  public Memory memory() {
    return memory;
  }

  /** The statement's bounds, tightened by its rows on one variable. */
  Box bounds() {
    return boundRows.bounds();
  }

  /** Reads the statement's bounds and limits again, after a change in place. */
  void relimit() {
    boundRows.relimit();
    if (withBounds != null) {
      withBounds.relimit();
    }
    if (withRows != null) {
      withRows.relimit();
    }
  }

  /**
   * Reads the linear rows again, after a change in place that leaves those on one variable alone.
   */
  void takeCoefficients() {
    if (withBounds != null) {
      withBounds.takeCoefficients();
    }
    if (withRows != null) {
      withRows.takeCoefficients();
    }
  }

  private Solve newSolve(BoundRows rows) {
    return new Solve(statement, settings, budget, rows, listener);
  }

  /** A row that is taken for a bound can move a valid start to where a function is undefined. */
  private boolean movesStart(double[] x) {
    return IntStream.range(0, x.length)
        .anyMatch(j -> boundRows.bounds().clip(j, x[j]) != statement.bounds().clip(j, x[j]));
  }
}
