package org.horizonsolver.internal.wrapper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * A matrix of derivatives by the parts of a {@link Split}.
 *
 * @param sources for each value, the one by the variables that it repeats
 * @param odd the values that are derivatives by just one negative part
 */
public record SplitMatrix(Pattern pattern, int[] sources, BitSet odd) {
  /** For first derivatives, given the variable of each negative part. */
  static SplitMatrix ofColumns(Pattern whole, int[] variables) {
    int n = whole.columnCount();
    int[] negative = negativeParts(n, variables);
    Entries entries = new Entries();
    for (int i = 0; whole.isFull() && i < whole.rowCount(); i++) {
      for (int j = 0; j < n + variables.length; j++) {
        entries.add(i, j, i * n + (j < n ? j : variables[j - n]), j >= n);
      }
    }
    for (int k = 0; !whole.isFull() && k < whole.size(); k++) {
      entries.add(whole.row(k), whole.column(k), k, false);
      entries.add(whole.row(k), negative[whole.column(k)], k, true);
    }
    return entries.matrix(whole.rowCount(), n + variables.length, whole.isFull());
  }

  /** For the lower triangle of second derivatives by n variables. Any further rows stay last. */
  public static SplitMatrix ofTriangle(Pattern whole, int n, int[] variables) {
    int[] negative = negativeParts(n, variables);
    Entries entries = new Entries();
    for (int k = 0; k < whole.size(); k++) {
      int i = whole.row(k);
      int j = whole.column(k);
      if (i < n) {
        entries.add(i, j, k, false);
        entries.add(negative[i], j, k, true);
        entries.add(i == j ? -1 : negative[j], i, k, true);
        entries.add(negative[i], negative[j], k, false);
      } else {
        entries.add(i + variables.length, j < n ? j : j + variables.length, k, false);
        entries.add(i + variables.length, j < n ? negative[j] : -1, k, true);
      }
    }
    int order = whole.columnCount() + variables.length;
    return entries.matrix(order, order, false);
  }

  /** For each variable, its negative part or −1. */
  private static int[] negativeParts(int n, int[] variables) {
    int[] parts = new int[n];
    Arrays.fill(parts, -1);
    for (int k = 0; k < variables.length; k++) {
      parts[variables[k]] = n + k;
    }
    return parts;
  }

  /** Writes the values, the odd ones with a sign. */
  public void spread(double[] byVariables, double sign, double[] byParts) {
    for (int k = 0; k < sources.length; k++) {
      byParts[k] = (odd.get(k) ? sign : 1) * byVariables[sources[k]];
    }
  }

  private static final class Entries {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final IntStream.Builder sources = IntStream.builder();
    private final BitSet odd = new BitSet();
    private int count;

    /** Passes over a part that does not exist. */
    void add(int row, int column, int source, boolean isOdd) {
      if (row >= 0 && column >= 0) {
        rows.add(row);
        columns.add(column);
        sources.add(source);
        odd.set(count++, isOdd);
      }
    }

    SplitMatrix matrix(int rowCount, int columnCount, boolean isFull) {
      Pattern pattern =
          isFull
              ? Pattern.full(rowCount, columnCount)
              : new Pattern(
                  rowCount, columnCount, rows.build().toArray(), columns.build().toArray());
      return new SplitMatrix(pattern, sources.build().toArray(), odd);
    }
  }
}
