package org.horizonsolver.hipparchus;

/** The steps that a validator has changed since the last gain, if it does more than clip. */
final class Deflections {
  /** Each of these at least halves the next, so a validator that blocks them all leaves no way. */
  private static final int MOST_BLOCKED = 20;

  /** A change of a smaller share of a parameter leaves too few digits for differences. */
  private static final double CLEAR = 1e-4;

  /** The last point that the validator has changed by enough to show how. */
  Sample beyond;

  private int count;
  private boolean isLastChanged;

  Deflections(Sample any) {
    this.beyond = any;
  }

  void noteChanged(Sample sample) {
    beyond = count++ == 0 || sample.deflection() > CLEAR ? sample : beyond;
    isLastChanged = true;
  }

  /** The core has accepted a step as it stood. */
  void noteAccepted() {
    isLastChanged = false;
  }

  void noteGain() {
    count = 0;
  }

  boolean areTooMany() {
    return count > MOST_BLOCKED;
  }

  boolean hasChangedLast() {
    return isLastChanged;
  }
}
