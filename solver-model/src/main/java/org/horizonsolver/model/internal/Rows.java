package org.horizonsolver.model.internal;

import java.util.Arrays;
import java.util.List;
import org.horizonsolver.Problem;
import org.horizonsolver.VectorFunction;
import org.horizonsolver.internal.source.Limits;
import org.horizonsolver.model.internal.Instance.Ranges;
import org.horizonsolver.model.internal.tape.Graph;
import org.horizonsolver.model.internal.text.BadInput;

/** A model's constraints in the order of its problem, with their present limits. */
final class Rows {
  /** For each row, its place in the model. */
  final int[] order;

  final Limits limits;

  private final Ranges given;
  private final Limits unordered;
  private final List<String> names;

  Rows(Ranges given, int[] order) {
    this.given = given;
    this.order = order;
    this.limits = given.newLimits();
    this.unordered = given.newLimits();
    this.names = Arrays.stream(order).mapToObj(row -> given.name("c", row)).toList();
  }

  /** Takes the limits that the graph's data give, less the constant terms of the last rows. */
  void refresh(Graph graph, double[] constants) {
    given.now(graph, unordered);
    int first = order.length - constants.length;
    for (int i = 0; i < order.length; i++) {
      double constant = i < first ? 0 : constants[i - first];
      if (!Double.isFinite(constant)) {
        throw new BadInput(
            "constraint " + names.get(i) + " has a term that is not a finite number");
      }
      limits.lower()[i] = unordered.lower()[order[i]] - constant;
      limits.upper()[i] = unordered.upper()[order[i]] - constant;
    }
  }

  /** For each of the model's constraints, its row. */
  int[] places() {
    int[] places = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      places[order[i]] = i;
    }
    return places;
  }

  Ranges ranges() {
    return new Ranges(limits.lower().clone(), limits.upper().clone(), names);
  }

  /** Adds a function that gives some of the rows. */
  Problem subjectTo(Problem problem, VectorFunction function, int first, int end) {
    return problem.subjectTo(
        function.names(names.subList(first, end)),
        Arrays.copyOfRange(limits.lower(), first, end),
        Arrays.copyOfRange(limits.upper(), first, end));
  }
}
