package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Groups of columns that share no row, so that one difference serves a whole group (Curtis, Powell
 * and Reid). Each column takes the first group that it fits.
 */
final class Colouring {
  private Colouring() {}

  static int[][] groups(Pattern pattern) {
    int columnCount = pattern.columnCount();
    int[][] byColumn = buckets(pattern.size(), columnCount, pattern::column);
    int[][] byRow = buckets(pattern.size(), pattern.rowCount(), pattern::row);
    if (Arrays.stream(byRow).anyMatch(entries -> entries.length > columnCount / 2)) {
      return singletons(columnCount); // little to gain, and the search would take n² steps
    }
    int[] colour = new int[columnCount];
    int[] barredFor = new int[columnCount];
    Arrays.fill(barredFor, -1);
    int colourCount = 0;
    for (int j = 0; j < columnCount; j++) {
      for (int entry : byColumn[j]) {
        for (int neighbour : byRow[pattern.row(entry)]) {
          if (pattern.column(neighbour) < j) {
            barredFor[colour[pattern.column(neighbour)]] = j;
          }
        }
      }
      while (barredFor[colour[j]] == j) {
        colour[j]++;
      }
      colourCount = Math.max(colourCount, colour[j] + 1);
    }
    return buckets(columnCount, colourCount, j -> colour[j]);
  }

  static int[][] singletons(int columnCount) {
    int[][] groups = new int[columnCount][];
    for (int j = 0; j < columnCount; j++) {
      groups[j] = new int[] {j};
    }
    return groups;
  }

  /** For each key, the items from 0 to itemCount − 1 that have it, in order. */
  static int[][] buckets(int itemCount, int keyCount, IntUnaryOperator key) {
    int[] sizes = new int[keyCount];
    for (int item = 0; item < itemCount; item++) {
      sizes[key.applyAsInt(item)]++;
    }
    int[][] buckets = new int[keyCount][];
    Arrays.setAll(buckets, k -> new int[sizes[k]]);
    for (int item = itemCount - 1; item >= 0; item--) {
      int k = key.applyAsInt(item);
      buckets[k][--sizes[k]] = item;
    }
    return buckets;
  }
}
