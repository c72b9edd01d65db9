package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Rounding;

/**
 * Finds the marks of a symmetry, which descent keeps: a free variable that has not moved, or two
 * that have moved equally far.
 */
final class Symmetry {
  /** Among n moves chance alone leaves gaps of 1/n² of the largest. A mark is far closer. */
  private static final double UNLIKELY = 1e-2;

  /** A solution's variables are accurate only to some multiple of the tolerance. */
  private static final double BLUR = 100;

  private final Box bounds;
  private final Scales scales;
  private final double accuracy;
  private long[] cells = {};

  Symmetry(Shape shape, Scales scales, double accuracy) {
    this.bounds = shape.bounds();
    this.scales = scales;
    this.accuracy = accuracy;
  }

  /** The barrier stops just short of a bound. */
  private boolean isHeld(Point point, int j, double slope) {
    double distance = bounds.distance(j, point.x[j]);
    double size = scales.size(point, j);
    return distance == 0
        ? Math.abs(slope) * size > accuracy * scales.variation()
        : distance < BLUR * accuracy * size
            && Math.abs(slope) * size > UNLIKELY * scales.variation();
  }

  /** Whether the way from a start to a point, with this gradient of the Lagrangian, has a mark. */
  boolean marks(double[] start, Point point, double[] gradient) {
    double blur = BLUR * accuracy;
    double[] x = point.x;
    double longest = 0;
    for (int j = 0; j < x.length; j++) {
      longest = Math.max(longest, Math.abs(x[j] - start[j]));
    }
    double size = Math.max(longest, Vectors.largest(x));
    double chance = UNLIKELY * longest / x.length / x.length;
    double width = Math.max(Rounding.of(size), Math.min(blur * size, chance));
    cells = cells.length > 0 ? cells : new long[4 * Integer.highestOneBit(x.length + 1)];
    Arrays.fill(cells, 0);
    for (int j = 0; j < x.length; j++) {
      if (isHeld(point, j, gradient[j])) {
        continue;
      }
      double move = Math.abs(x[j] - start[j]);
      long cell = (long) (move / width);
      if (cell == 0
          || move <= blur * Math.min(size, Math.max(1, Math.abs(x[j])))
          || cells[slot(cells, cell - 1)] != 0
          || cells[slot(cells, cell + 1)] != 0
          || cells[slot(cells, cell)] != 0) {
        return true;
      }
      cells[slot(cells, cell)] = cell;
    }
    return false;
  }

  /** Where a key stands in an open-addressed table, or would. */
  private static int slot(long[] table, long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(table.length - 1L));
    while (table[slot] != 0 && table[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
