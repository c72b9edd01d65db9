package org.horizonsolver.model.internal;

import java.util.List;
import org.horizonsolver.model.internal.tape.Graph;

/**
 * A model with all its data put in, as either reader gives it.
 *
 * @param bodies each constraint's node in the graph, which its limits apply to
 */
public record Instance(
    Graph graph, double[] start, Ranges variables, Goal goal, int[] bodies, Ranges constraints) {

  boolean hasObjective() {
    return !graph.isConstant(goal.node()) || graph.value(goal.node()) != 0;
  }

  /**
   * The bounds of the variables, or the limits of the constraints.
   *
   * @param names empty when the model gives none
   */
  public record Ranges(double[] lower, double[] upper, List<String> names) {}

  /**
   * The objective. A model without one minimises the constant 0.
   *
   * @param name empty when the model gives none
   */
  public record Goal(int node, boolean maximize, String name) {}
}
