package org.horizonsolver.internal.linalg.sparse;

import org.horizonsolver.internal.linalg.Blocks;

/**
 * The stack of Schur complements that wait for their parents, each a packed lower triangle. Delayed
 * variables come first in a front, so the rows of a child keep their order in its parent.
 */
final class Contributions {
  private final AssemblyTree tree;
  private final int[] owners;
  private final int[] delays;
  private double[] entries = {};
  private int[] delayedVariables = {};
  private int[] places = {};
  private int count;
  private int entryCount;
  private int delayedCount;

  Contributions(AssemblyTree tree) {
    this.tree = tree;
    this.owners = new int[tree.fronts];
    this.delays = new int[tree.fronts];
  }

  void clear() {
    count = 0;
    entryCount = 0;
    delayedCount = 0;
  }

  /** Keeps what is left of front f. */
  void push(int f, Front front) {
    int m = front.size;
    int left = m - front.eliminated;
    int delayed = left - (tree.rowStart[f + 1] - tree.rowStart[f]);
    owners[count] = f;
    delays[count++] = delayed;
    if (delayed > 0) {
      delayedVariables = Blocks.grown(delayedVariables, delayedCount + delayed);
      System.arraycopy(front.variables, front.eliminated, delayedVariables, delayedCount, delayed);
      delayedCount += delayed;
    }
    entries = Blocks.grown(entries, entryCount + left * (left + 1L) / 2);
    for (int j = front.eliminated; j < m; j++) {
      System.arraycopy(front.entries, j + j * m, entries, entryCount, m - j);
      entryCount += m - j;
    }
  }

  /** Returns how many variables the topmost fronts delayed. */
  int delayedBy(int children) {
    int sum = 0;
    for (int c = count - children; c < count; c++) {
      sum += delays[c];
    }
    return sum;
  }

  /** Moves the topmost complements into a front that starts with their delayed variables. */
  void addTo(Front front, int children, int allDelayed) {
    if (places.length < front.size) {
      places = new int[front.variables.length];
    }
    int free = allDelayed;
    for (int c = 0; c < children; c++) {
      int child = owners[--count];
      int delayed = delays[count];
      free -= delayed;
      delayedCount -= delayed;
      int size = 0;
      for (; size < delayed; size++) {
        places[size] = free + size;
        front.variables[free + size] = delayedVariables[delayedCount + size];
      }
      for (int s = tree.rowStart[child]; s < tree.rowStart[child + 1]; s++) {
        places[size++] = allDelayed + tree.placeInParent[s];
      }
      entryCount -= (int) (size * (size + 1L) / 2);
      add(size, front.entries, front.size);
    }
  }

  private void add(int size, double[] target, int stride) {
    double[] source = entries;
    int[] rows = places;
    int at = entryCount;
    for (int j = 0; j < size; j++) {
      int column = rows[j] * stride;
      for (int i = j; i < size; i++) {
        target[column + rows[i]] += source[at + i];
      }
      at += size - j - 1;
    }
  }
}
