package org.horizonsolver.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.horizonsolver.VectorFunction;
import org.horizonsolver.model.internal.tape.Graph;
import org.horizonsolver.model.internal.tape.Jacobian;
import org.horizonsolver.model.internal.tape.Positions;
import org.horizonsolver.model.internal.tape.Tape;
import org.horizonsolver.model.internal.tape.Trace;

/** Affine functions, which their values and gradients at 0 describe. */
final class LinearRows {
  final double[] constants;

  private final Tape tape;
  private final Jacobian jacobian;
  private final Positions positions;
  private final Trace trace;
  private final double[] store;
  private final double[] origin;
  private double[] coefficients;
  private double[] former;

  LinearRows(Graph graph, int n, int[] nodes) {
    this.tape = Tape.of(graph, n, nodes);
    this.jacobian = Recording.jacobian(tape, tape.outputs());
    this.positions = jacobian.positions();
    this.trace = new Trace(tape);
    this.store = jacobian.newStore();
    this.origin = new double[n];
    this.constants = new double[nodes.length];
    this.coefficients = new double[positions.rows().length];
    this.former = new double[tape.data().length == 0 ? 0 : coefficients.length];
    evaluate();
  }

  private void evaluate() {
    trace.forget();
    trace.moveTo(origin);
    jacobian.evaluate(trace, store, constants, coefficients);
  }

  /** Takes the present values of the graph's data, and returns whether a coefficient changed. */
  boolean refresh(Graph graph) {
    if (!tape.refresh(graph)) {
      return false;
    }
    double[] spare = former;
    former = coefficients;
    coefficients = spare;
    Arrays.fill(coefficients, 0);
    evaluate();
    return !Arrays.equals(former, coefficients);
  }

  /** Whether no row has more than one variable. */
  boolean areBounds() {
    int[] rows = positions.rows();
    return IntStream.range(1, rows.length).noneMatch(k -> rows[k] == rows[k - 1]);
  }

  VectorFunction function() {
    return VectorFunction.linear(positions.sparsity(constants.length, origin.length), coefficients);
  }
}
