package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.Objects;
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

  /** Only the few variables that are nearly free to leave zero make another face necessary. */
  private static final int MOST_FACES = 4;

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
    Face face = solve.face;
    for (int count = 0; count < MOST_RESCALINGS && (solve.hasTinyRow || solve.hasTrace); count++) {
      boolean stands = !solve.hasTinyRow;
      String reason = "some quantities have become tiny: going on in their units";
      Outcome closer = solve.run(outcome.x(), outcome.x(), multipliers, Memory.NONE, reason);
      if (!stands || closer.ending() == outcome.ending()) {
        outcome = closer;
        face = solve.face;
      }
    }
    memory = solve.memory;
    return face == null ? outcome : onFace(face, outcome);
  }

  /** A solution's multipliers stay those of the whole problem, since a face may have others. */
  private Outcome onFace(Face first, Outcome near) {
    String reason = "the penalty holds some variables at zero: going on with those fixed";
    boolean isSolved = near.isSolution();
    Face face = first;
    for (int count = 0; count < MOST_FACES; count++) {
      Statement smooth = face.restrict(statement, isSolved);
      Outcome within =
          new Solve(smooth, settings, budget, new BoundRows(smooth, true), listener)
              .run(face.x(), face.guess(), near.ownMultipliers(), Memory.POINT, reason);
      Face next = face.narrowed(within.x(), statement.penalty());
      if (!within.isSolution()) {
        break;
      } else if (next != null) {
        face = next;
      } else if (!face.admits(within, near, statement.limits())) {
        break;
      } else {
        return isSolved
            ? near.movedTo(within)
            : Objects.requireNonNullElse(face.asWhole(within, statement), near);
      }
    }
    String inexact = " Variables that the penalty holds at zero are only close to it.";
    return isSolved ? near.saying(near.message() + inexact) : near;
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
