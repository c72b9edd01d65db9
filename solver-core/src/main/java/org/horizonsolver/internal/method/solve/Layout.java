package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.linalg.Box;

/**
 * Which entries of some boxes are ranges, single values and empty. Work arrays depend on that, and
 * under an L1 penalty on which ranges hold both signs.
 */
final class Layout {
  private final Box[] boxes;
  private final byte[][] kinds;
  private final boolean isPenalised;

  Layout(boolean isPenalised, Box... boxes) {
    this.isPenalised = isPenalised;
    this.boxes = boxes;
    this.kinds = new byte[boxes.length][];
    for (int b = 0; b < boxes.length; b++) {
      kinds[b] = new byte[boxes[b].size()];
      for (int j = 0; j < kinds[b].length; j++) {
        kinds[b][j] = kind(boxes[b], j);
      }
    }
  }

  /** Whether the boxes still have it. */
  boolean holds() {
    for (int b = 0; b < boxes.length; b++) {
      for (int j = 0; j < kinds[b].length; j++) {
        if (kinds[b][j] != kind(boxes[b], j)) {
          return false;
        }
      }
    }
    return true;
  }

  private byte kind(Box box, int j) {
    boolean isSplit = isPenalised && box.lower(j) < 0 && box.upper(j) > 0;
    return (byte) (isSplit ? 2 : Math.signum(box.upper(j) - box.lower(j)));
  }
}
