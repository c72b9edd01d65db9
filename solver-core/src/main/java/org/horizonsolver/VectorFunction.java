package org.horizonsolver;

import java.util.List;
import org.horizonsolver.internal.evaluation.Block;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Several functions of the same variables: constraints, equations or residuals. Immutable.
 *
 * <pre>{@code
 * VectorFunction circle = VectorFunction.of(1, (x, values, jacobian) -> {
 *   values[0] = x[0] * x[0] + x[1] * x[1] - 1;
 *   jacobian[0] = 2 * x[0];
 *   jacobian[1] = 2 * x[1];
 * });
 * }</pre>
 *
 * <p>The solver reuses the arrays that it passes, and zeroes the outputs before each call. A NaN
 * among the values says that the functions are undefined at the point.
 */
public final class VectorFunction {
  final Block block;

  VectorFunction(Block block) {
    this.block = block;
  }

  /** Functions without derivatives; the solver takes differences. */
  @FunctionalInterface
  public interface Values {
    /** Writes the functions' values at {@code x}. */
    void evaluate(double[] x, double[] values);
  }

  /** Functions with their Jacobian. */
  @FunctionalInterface
  public interface Derivatives {
    /** Writes the functions' values and first derivatives at {@code x}. */
    void evaluate(double[] x, double[] values, double[] jacobian);
  }

  /** Returns {@code count} functions whose Jacobian is dense and comes from differences. */
  public static VectorFunction of(int count, Values function) {
    Arguments.present(function, "function");
    return new VectorFunction(
        Block.dense(
            Arguments.atLeast(0, count, "count"),
            (x, values, unused) -> function.evaluate(x, values),
            false));
  }

  /**
   * Returns {@code count} functions with a dense Jacobian, by rows: the derivative of function i by
   * variable j is {@code jacobian[i * x.length + j]}.
   */
  public static VectorFunction of(int count, Derivatives function) {
    Arguments.present(function, "function");
    return new VectorFunction(
        Block.dense(Arguments.atLeast(0, count, "count"), function::evaluate, true));
  }

  /**
   * Returns one function for each row of {@code sparsity}. The Jacobian comes from differences, in
   * which variables that share no row move together.
   */
  public static VectorFunction of(Sparsity sparsity, Values function) {
    Arguments.present(function, "function");
    return new VectorFunction(
        Block.sparse(
            Arguments.present(sparsity, "sparsity").pattern,
            (x, values, unused) -> function.evaluate(x, values),
            false));
  }

  /** Returns one function for each row of {@code sparsity}, with a Jacobian in its order. */
  public static VectorFunction of(Sparsity sparsity, Derivatives function) {
    Arguments.present(function, "function");
    return new VectorFunction(
        Block.sparse(Arguments.present(sparsity, "sparsity").pattern, function::evaluate, true));
  }

  /** Returns the linear functions A x, where A has these rows. */
  public static VectorFunction linear(double[]... rows) {
    Arguments.atLeast(1, Arguments.present(rows, "rows").length, "the number of rows");
    int width = Arguments.present(rows[0], "rows[0]").length;
    Pattern pattern = Pattern.full(rows.length, width);
    double[] coefficients = new double[pattern.size()];
    for (int i = 0; i < rows.length; i++) {
      double[] row = Arguments.finite(rows[i], width, "rows[" + i + "]");
      System.arraycopy(row, 0, coefficients, i * width, width);
    }
    return new VectorFunction(Block.linear(pattern, coefficients));
  }

  /** Returns the linear functions A x, where A has this pattern and these entries. */
  public static VectorFunction linear(Sparsity sparsity, double[] coefficients) {
    Pattern pattern = Arguments.present(sparsity, "sparsity").pattern;
    return new VectorFunction(
        Block.linear(pattern, Arguments.finite(coefficients, pattern.size(), "coefficients")));
  }

  /** Returns these functions with a name for each, which messages then use. */
  public VectorFunction names(List<String> names) {
    return new VectorFunction(block.named(Arguments.names(names, block.count())));
  }
}
