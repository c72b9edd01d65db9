package org.horizonsolver.internal.linalg.sparse;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Blocks;

/**
 * The fronts of a factorisation in which no pivot is delayed, children before parents. A front
 * holds its own consecutive pivots and then its rows, the later variables that they touch.
 */
final class AssemblyTree {
  final int fronts;
  final int[] firstPivot;
  final int[] childCount;
  final int[] rowStart;
  final int[] rows;

  /** For each of the rows, its place in the parent's front. */
  final int[] placeInParent;

  /** For each entry of the matrix, the place of its row in the front of its column. */
  final int[] placeOfEntry;

  final long factorSize;
  final double flops;

  AssemblyTree(Elimination elimination, LowerTriangle matrix) {
    firstPivot = elimination.firstPivot();
    childCount = elimination.childCount();
    fronts = childCount.length;
    rowStart = new int[fronts + 1];
    rows = findRows(matrix);
    placeInParent = new int[rows.length];
    placeOfEntry = new int[matrix.rows.length];
    findPlaces(matrix);
    long entries = 0;
    double operations = 0;
    for (int f = 0; f < fronts; f++) {
      long width = (long) firstPivot[f + 1] - firstPivot[f];
      int height = rowStart[f + 1] - rowStart[f];
      entries += width * (width + 1) / 2 + width * height;
      operations += flops((double) width, height);
    }
    factorSize = entries;
    flops = operations;
  }

  /** Returns the operations that eliminate so many pivots from a front with so many other rows. */
  static double flops(double width, double height) {
    return width * (height * (height + width + 1) + width * (width + 3) / 3);
  }

  private int[] findRows(LowerTriangle matrix) {
    int[] found = new int[matrix.scales.length];
    int[] seenBy = new int[found.length];
    Arrays.fill(seenBy, -1);
    int[] waiting = new int[fronts];
    int top = 0;
    int size = 0;
    for (int f = 0; f < fronts; f++) {
      int end = firstPivot[f + 1];
      found = Blocks.grown(found, size + seenBy.length - end);
      for (int s = matrix.start[firstPivot[f]]; s < matrix.start[end]; s++) {
        int i = matrix.rows[s];
        if (i >= end && seenBy[i] != f) {
          seenBy[i] = f;
          found[size++] = i;
        }
      }
      for (int c = 0; c < childCount[f]; c++) {
        int child = waiting[--top];
        for (int s = rowStart[child]; s < rowStart[child + 1]; s++) {
          int i = found[s];
          if (i >= end && seenBy[i] != f) {
            seenBy[i] = f;
            found[size++] = i;
          }
        }
      }
      Arrays.sort(found, rowStart[f], size);
      rowStart[f + 1] = size;
      waiting[top++] = f;
    }
    return Arrays.copyOf(found, size);
  }

  private void findPlaces(LowerTriangle matrix) {
    int[] place = new int[matrix.scales.length];
    int[] waiting = new int[fronts];
    int top = 0;
    for (int f = 0; f < fronts; f++) {
      int size = 0;
      for (int j = firstPivot[f]; j < firstPivot[f + 1]; j++) {
        place[j] = size++;
      }
      for (int s = rowStart[f]; s < rowStart[f + 1]; s++) {
        place[rows[s]] = size++;
      }
      for (int s = matrix.start[firstPivot[f]]; s < matrix.start[firstPivot[f + 1]]; s++) {
        placeOfEntry[s] = place[matrix.rows[s]];
      }
      for (int c = 0; c < childCount[f]; c++) {
        int child = waiting[--top];
        for (int s = rowStart[child]; s < rowStart[child + 1]; s++) {
          placeInParent[s] = place[rows[s]];
        }
      }
      waiting[top++] = f;
    }
  }
}
