package org.horizonsolver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.horizonsolver.model.internal.Instance;
import org.horizonsolver.model.internal.Instance.Goal;
import org.horizonsolver.model.internal.Instance.Limit;
import org.horizonsolver.model.internal.Instance.Ranges;
import org.horizonsolver.model.internal.tape.Graph;
import org.horizonsolver.model.internal.tape.Operation;

/** Writes a formulation as the readers write a model. */
final class InstanceWriter {
  private final Graph graph = new Graph();
  private final GraphWriter writer =
      new GraphWriter(
          graph,
          leaf ->
              leaf instanceof Parameter parameter
                  ? graph.parameter(parameter.index, parameter.value())
                  : graph.variable(((Variable) leaf).index));

  Goal goal(Expression objective, boolean maximize, List<Expression> residuals) {
    return new Goal(
        writer.node(objective), maximize, "", residuals.stream().mapToInt(writer::node).toArray());
  }

  Instance instance(List<Variable> variables, Goal goal, List<Constraint> constraints) {
    Ranges bounds = unlimited(variables.stream().map(Variable::name).toList());
    for (Variable variable : variables) {
      limit(bounds, variable.index, true, variable.lower);
      limit(bounds, variable.index, false, variable.upper);
    }
    Ranges limits = unlimited(constraints.stream().map(Constraint::name).toList());
    int[] bodies = new int[constraints.size()];
    Arrays.setAll(bodies, row -> body(constraints.get(row).relation, limits, row));
    double[] start = variables.stream().mapToDouble(variable -> variable.start).toArray();
    return new Instance(graph, start, bounds, goal, bodies, limits);
  }

  /** A right side without variables is the limit, and so shows the row's size. */
  private int body(Relation relation, Ranges limits, int row) {
    boolean moves = relation.right.hasVariables;
    Expression limit = moves ? Expression.constant(0) : relation.right;
    if (relation.isLower) {
      limit(limits, row, true, limit);
    }
    if (relation.isUpper) {
      limit(limits, row, false, limit);
    }
    int left = writer.node(relation.left);
    return moves ? graph.apply(Operation.SUBTRACT, left, writer.node(relation.right)) : left;
  }

  private static Ranges unlimited(List<String> names) {
    Ranges ranges =
        new Ranges(new double[names.size()], new double[names.size()], names, new ArrayList<>());
    Arrays.fill(ranges.lower(), Double.NEGATIVE_INFINITY);
    Arrays.fill(ranges.upper(), Double.POSITIVE_INFINITY);
    return ranges;
  }

  private void limit(Ranges ranges, int entry, boolean isLower, Expression limit) {
    double value = limit.number;
    if (limit.operation != Operation.CONSTANT) {
      int node = writer.node(limit);
      value = graph.value(node);
      ranges.changing().add(new Limit(entry, isLower, node));
    }
    (isLower ? ranges.lower() : ranges.upper())[entry] = value;
  }
}
