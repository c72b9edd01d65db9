package org.horizonsolver.internal.method.solve;

import org.horizonsolver.internal.linalg.Box;

/** Which entries of some boxes are ranges, single values and empty. Work arrays depend on that. */
final class Layout {
  private final Box[] boxes;
  private final byte[][] kinds;

  Layout(Box... boxes) {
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

  private static byte kind(Box box, int j) {
    return (byte) Math.signum(box.upper(j) - box.lower(j));
  }
}
