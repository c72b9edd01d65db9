package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.statistics.Uncertainty;

/** The outcome for limits that no number satisfies. The user's functions are not called. */
final class Contradiction {
  private Contradiction() {}

  static Outcome outcome(Statement statement, BoundRows boundRows, double[] start) {
    int row = statement.limits().firstEmpty();
    Box box = row >= 0 ? statement.limits() : boundRows.bounds();
    int entry = box.firstEmpty();
    String name = row >= 0 ? statement.constraintName(entry) : statement.variableName(entry);
    List<String> conflict =
        row >= 0
            ? List.of(name)
            : Stream.of(true, false)
                .map(lower -> boundRows.nameOfBound(entry, lower))
                .distinct()
                .toList();
    List<String> causes = conflict.stream().filter(cause -> !cause.equals(name)).toList();
    int rowCount = statement.limits().size();
    String message =
        "No value of "
            + name
            + " is at least "
            + box.lower(entry)
            + " and at most "
            + box.upper(entry)
            + (causes.isEmpty() ? "." : "; see " + String.join(", ", causes) + ".");
    double[] unknown = new double[rowCount];
    Arrays.fill(unknown, Double.NaN);
    double gap = box.lower(entry) - box.upper(entry);
    return new Outcome(
        Finding.INFEASIBLE.ending(null),
        message,
        conflict,
        "none",
        start.clone(),
        Double.NaN,
        unknown,
        new double[rowCount],
        new double[0],
        gap > 0 ? gap : Double.POSITIVE_INFINITY,
        Double.NaN,
        new double[rowCount],
        Uncertainty.NONE);
  }
}
