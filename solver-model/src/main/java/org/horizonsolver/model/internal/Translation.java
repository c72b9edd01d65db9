package org.horizonsolver.model.internal;

import org.horizonsolver.Problem;
import org.horizonsolver.model.internal.Instance.Ranges;
import org.horizonsolver.model.internal.tape.Graph;
import org.horizonsolver.model.internal.tape.Tape;

/**
 * An instance as a problem. A linear constraint's constant term is moved into its limits.
 *
 * @param order for each of the problem's constraints, its place in the model
 * @param constraints in the problem's order
 */
public record Translation(
    Problem problem, String objectiveName, Ranges variables, Ranges constraints, int[] order) {

  /**
   * Translates an instance, with exact derivatives. Its nonlinear constraints come first and then
   * its linear ones, each in the model's order.
   *
   * @param recogniseSquares whether a sum of squares with at most bounds becomes least squares
   * @param secondDerivatives whether the problem gets them
   */
  public static Translation of(
      Instance instance, boolean recogniseSquares, boolean secondDerivatives) {
    ModelSource source =
        new ModelSource(instance, new Parameters(), recogniseSquares, secondDerivatives);
    Rows rows = source.rows();
    return new Translation(
        source.problem(), instance.goal().name(), instance.variables(), rows.ranges(), rows.order);
  }

  /** The problem of an instance that follows its parameters. */
  public static Problem following(Instance instance, Parameters parameters) {
    return new ModelSource(instance, parameters, true, true).problem();
  }

  /** The problem of minimising the sum of the squares of some nodes. */
  public static Problem leastSquares(Graph graph, int[] residuals, double[] start) {
    Tape tape = Tape.of(graph, start.length, residuals);
    return Problem.leastSquares(
        new TapeFunctions(tape).rows(Recording.jacobian(tape, tape.outputs())), start);
  }
}
