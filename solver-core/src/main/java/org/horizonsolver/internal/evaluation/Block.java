package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Functions that one call of the user's code evaluates together, or linear ones.
 *
 * @param sparsity null when the Jacobian is dense
 * @param coefficients the Jacobian of linear functions; null for others
 * @param names empty when none were given
 */
public record Block(
    int count,
    @Nullable Pattern sparsity,
    Function function,
    boolean hasDerivatives,
    double @Nullable [] coefficients,
    List<String> names) {

  /** Fills the values, and the Jacobian. Without derivatives that is a work array as long as x. */
  @FunctionalInterface
  public interface Function {
    void evaluate(double[] x, double[] values, double[] jacobian);
  }

  public static Block dense(int count, Function function, boolean hasDerivatives) {
    return new Block(count, null, function, hasDerivatives, null, List.of());
  }

  public static Block sparse(Pattern sparsity, Function function, boolean hasDerivatives) {
    return new Block(sparsity.rowCount(), sparsity, function, hasDerivatives, null, List.of());
  }

  /** A full matrix that is mostly zeros is kept as a sparse one. */
  public static Block linear(Pattern pattern, double[] coefficients) {
    if (pattern.isFull()) {
      int[] nonzero = pattern.entriesWhere(k -> coefficients[k] != 0);
      if (nonzero.length < pattern.size() / 2) {
        int[] rows = Arrays.stream(nonzero).map(pattern::row).toArray();
        int[] columns = Arrays.stream(nonzero).map(pattern::column).toArray();
        return linear(
            new Pattern(pattern.rowCount(), pattern.columnCount(), rows, columns),
            Arrays.stream(nonzero).mapToDouble(k -> coefficients[k]).toArray());
      }
    }
    Function product = (x, values, unused) -> pattern.multiply(coefficients, x, values);
    return new Block(pattern.rowCount(), pattern, product, true, coefficients, List.of());
  }

  public Block named(List<String> rowNames) {
    return new Block(count, sparsity, function, hasDerivatives, coefficients, rowNames);
  }

  /** These functions of n variables, as functions of more. */
  public Block widened(int n, int width) {
    if (width == n) {
      return this;
    }
    Pattern narrow = pattern(n);
    Pattern wide = new Pattern(count, width, narrow.rows(), narrow.columns());
    Function leading =
        (x, values, jacobian) ->
            function.evaluate(
                Arrays.copyOf(x, n), values, hasDerivatives ? jacobian : new double[n]);
    return new Block(count, wide, leading, hasDerivatives, coefficients, names);
  }

  public Pattern pattern(int variableCount) {
    return sparsity == null ? Pattern.full(count, variableCount) : sparsity;
  }
}
