package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.wrapper.Reduced;
import org.horizonsolver.internal.wrapper.Split;
import org.jspecify.annotations.Nullable;

/**
 * The program that the methods get in place of the user's: without fixed variables and rows that
 * are bounds, and with an L1 penalty made smooth.
 */
final class Reformulation {
  final Program program;

  private final Statement statement;
  private final @Nullable Reduced reduced;
  private final @Nullable Split split;
  private final double[] kept;

  Reformulation(Statement statement, Evaluator evaluator, BoundRows boundRows) {
    this.statement = statement;
    this.reduced = Reduced.of(evaluator, boundRows);
    Program smooth = reduced == null ? evaluator : reduced;
    int n = smooth.shape().variableCount();
    double[] weights = statement.penalty().weights();
    this.split =
        weights.length == 0
            ? null
            : new Split(
                smooth, reduced == null ? weights : reduced.keptVariables(weights, new double[n]));
    this.kept = Vectors.of(split == null || reduced == null ? 0 : n);
    this.program = split == null ? smooth : split;
  }

  /** Room for what {@link #variables} writes. */
  double[] newVariables() {
    return Vectors.of(reduced == null && split == null ? 0 : program.shape().variableCount());
  }

  /** The program's variables for the user's: written into the room, unless they are the same. */
  double[] variables(double[] x, double[] room) {
    double[] free = reduced == null ? x : reduced.keptVariables(x, split == null ? room : kept);
    return split == null ? free : split.parts(free, room);
  }

  /** The same point with all the user's variables and rows, and no penalty. */
  Point whole(Point point) {
    Point smooth = split == null ? point : point.source();
    return reduced == null ? smooth : smooth.source();
  }

  /** The user's objective at a point. */
  double objective(Point point) {
    Point whole = whole(point);
    return statement.goal().sense() * whole.objective + statement.penalty().at(whole.x);
  }

  /** Writes the entries of a vector over all rows that belong to the program's. */
  void keptRows(double[] all, double[] ofProgram) {
    if (reduced == null) {
      Algebra.assign(1, all, ofProgram);
    } else {
      reduced.keptRows(all, ofProgram);
    }
  }

  /** A new vector over all rows. */
  double[] allRows(double[] ofProgram) {
    return reduced == null ? Vectors.copyOf(ofProgram) : reduced.allRows(ofProgram);
  }

  /** Follows a change in place of the bounds and limits. */
  void relimit() {
    if (reduced != null) {
      reduced.relimit();
    }
    if (split != null) {
      split.relimit();
    }
  }
}
