package org.horizonsolver.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.horizonsolver.Problem;
import org.horizonsolver.VectorFunction;
import org.horizonsolver.model.internal.Instance.Ranges;
import org.horizonsolver.model.internal.tape.Graph;
import org.horizonsolver.model.internal.tape.Ints;
import org.horizonsolver.model.internal.tape.Jacobian;
import org.horizonsolver.model.internal.tape.Positions;
import org.horizonsolver.model.internal.tape.Squares;
import org.horizonsolver.model.internal.tape.Tape;
import org.horizonsolver.model.internal.tape.Trace;
import org.horizonsolver.model.internal.text.BadInput;

/**
 * An instance as a problem. A linear constraint's constant term is moved into its limits.
 *
 * @param order for each of the problem's constraints, its place in the model
 * @param constraints in the problem's order
 */
public record Translation(
    Problem problem, String objectiveName, Ranges variables, Ranges constraints, int[] order) {

  private static final int MOST_JACOBIAN_ENTRIES = 100_000_000;

  /**
   * Least squares pays while a factorisation is cheap. Its cost is at least the sum of the squared
   * lengths of the Jacobian's rows.
   */
  private static final double MOST_SQUARES_WORK = 2e8;

  private static final int MOST_SQUARES_VARIABLES = 200_000;

  /** With more variables, Newton's smaller system saves more than the residuals' structure does. */
  private static final int MOST_SQUARES_BESIDE_NEWTON = 1000;

  private static final int MOST_SQUARES_ENTRIES = 5_000_000;

  /**
   * Translates an instance, with exact derivatives. Its nonlinear constraints come first and then
   * its linear ones, each in the model's order.
   *
   * @param recogniseSquares whether a sum of squares with at most bounds becomes least squares
   * @param secondDerivatives whether the problem gets them
   */
  public static Translation of(
      Instance instance, boolean recogniseSquares, boolean secondDerivatives) {
    Graph graph = instance.graph();
    int n = instance.start().length;
    boolean[] affine = graph.affineNodes();
    Ints order = new Ints();
    Ints nonlinear = new Ints();
    Ints linear = new Ints();
    nonlinear.add(instance.goal().node());
    select(instance, affine, false, order, nonlinear);
    int split = order.size();
    select(instance, affine, true, order, linear);

    LinearRows rows = LinearRows.of(graph, n, linear.toArray());
    Ranges limits = reordered(instance.constraints(), order, split, rows.constants);
    Tape tape = Tape.of(graph, n, nonlinear.toArray());
    TapeFunctions functions = new TapeFunctions(tape);
    int largest = secondDerivatives ? MOST_SQUARES_BESIDE_NEWTON : MOST_SQUARES_VARIABLES;
    boolean onlyBounds = split == 0 && rows.areBounds();
    Problem problem =
        goal(instance, tape, functions, recogniseSquares && onlyBounds && n <= largest);
    if (split > 0) {
      int[] slots = Arrays.copyOfRange(tape.outputs(), 1, split + 1);
      problem = subjectTo(problem, functions.rows(jacobian(tape, slots)), limits, 0, split);
    }
    if (linear.size() > 0) {
      VectorFunction function =
          VectorFunction.linear(rows.positions.sparsity(linear.size(), n), rows.coefficients);
      problem = subjectTo(problem, function, limits, split, order.size());
    }
    Ranges variables = instance.variables();
    problem = withVariables(problem, variables);
    problem = secondDerivatives ? functions.withSecondDerivatives(problem) : problem;
    return new Translation(problem, instance.goal().name(), variables, limits, order.toArray());
  }

  static Problem withVariables(Problem problem, Ranges variables) {
    Problem bounded = problem.bounds(variables.lower(), variables.upper());
    return variables.names().isEmpty() ? bounded : bounded.names(variables.names());
  }

  private static void select(
      Instance instance, boolean[] affine, boolean wanted, Ints order, Ints nodes) {
    for (int row = 0; row < instance.bodies().length; row++) {
      if (affine[instance.bodies()[row]] == wanted) {
        order.add(row);
        nodes.add(instance.bodies()[row]);
      }
    }
  }

  static Ranges reordered(Ranges given, Ints order, int split, double[] constants) {
    double[] lower = new double[order.size()];
    double[] upper = new double[order.size()];
    List<String> names = new ArrayList<>();
    for (int i = 0; i < lower.length; i++) {
      int row = order.get(i);
      String name = given.names().isEmpty() ? "c[" + row + "]" : given.names().get(row);
      double constant = i < split ? 0 : constants[i - split];
      if (!Double.isFinite(constant)) {
        throw new BadInput("constraint " + name + " has a term that is not a finite number");
      }
      lower[i] = given.lower()[row] - constant;
      upper[i] = given.upper()[row] - constant;
      names.add(name);
    }
    return new Ranges(lower, upper, names);
  }

  private static Problem goal(
      Instance instance, Tape tape, TapeFunctions functions, boolean maybeSquares) {
    if (!instance.hasObjective()) {
      return Problem.equations(VectorFunction.of(0, (x, values, entries) -> {}), instance.start());
    } else if (instance.goal().maximize()) {
      return Problem.maximize(functions.objective(), instance.start());
    }
    Squares squares = maybeSquares ? Squares.in(tape, tape.outputs()[0]).orElse(null) : null;
    if (squares != null) {
      Jacobian residuals = Jacobian.of(tape, squares.slots(), MOST_SQUARES_ENTRIES).orElse(null);
      if (residuals != null && residuals.squaredRowLengths() <= MOST_SQUARES_WORK) {
        return Problem.leastSquares(functions.rows(residuals), instance.start())
            .weights(squares.weights());
      }
    }
    return Problem.minimize(functions.objective(), instance.start());
  }

  static Problem subjectTo(
      Problem problem, VectorFunction function, Ranges limits, int first, int end) {
    return problem.subjectTo(
        function.names(limits.names().subList(first, end)),
        Arrays.copyOfRange(limits.lower(), first, end),
        Arrays.copyOfRange(limits.upper(), first, end));
  }

  /** The problem of minimising the sum of the squares of some nodes. */
  public static Problem leastSquares(Graph graph, int[] residuals, double[] start) {
    Tape tape = Tape.of(graph, start.length, residuals);
    return Problem.leastSquares(
        new TapeFunctions(tape).rows(jacobian(tape, tape.outputs())), start);
  }

  private static Jacobian jacobian(Tape tape, int[] slots) {
    return Jacobian.of(tape, slots, MOST_JACOBIAN_ENTRIES)
        .orElseThrow(() -> new BadInput("the Jacobian has more than the limit of 10^8 entries"));
  }

  /** Affine functions, which their values and gradients at 0 describe. */
  private record LinearRows(Positions positions, double[] coefficients, double[] constants) {
    /** Whether no row has more than one variable. */
    boolean areBounds() {
      int[] rows = positions.rows();
      for (int k = 1; k < rows.length; k++) {
        if (rows[k] == rows[k - 1]) {
          return false;
        }
      }
      return true;
    }

    static LinearRows of(Graph graph, int n, int[] nodes) {
      if (nodes.length == 0) {
        return new LinearRows(new Positions(nodes, nodes), new double[0], new double[0]);
      }
      Tape tape = Tape.of(graph, n, nodes);
      Jacobian jacobian = jacobian(tape, tape.outputs());
      Positions positions = jacobian.positions();
      LinearRows rows =
          new LinearRows(positions, new double[positions.rows().length], new double[nodes.length]);
      Trace trace = new Trace(tape);
      trace.moveTo(new double[n]);
      jacobian.evaluate(trace, jacobian.newStore(), rows.constants, rows.coefficients);
      return rows;
    }
  }
}
