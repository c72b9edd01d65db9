package org.horizonsolver.internal.method.stall;

/** Tells when a measure of the distance to the solution has ceased to fall. */
public final class StallDetector {
  /** A measure that falls to this share shows progress. */
  private static final double PROGRESS = 0.9;

  private final int patience;
  private final double progress;
  private double landmark = Double.POSITIVE_INFINITY;
  private int idleSteps;

  /** So many steps in a row may show no progress. */
  public StallDetector(int patience) {
    this(patience, PROGRESS);
  }

  /** With another share to which the measure must fall. */
  public StallDetector(int patience, double progress) {
    this.patience = patience;
    this.progress = progress;
  }

  /** Notes the measure after a step, which is {@code excused} if it gained in some other way. */
  public void note(double measure, boolean excused) {
    if (excused || measure < progress * landmark) {
      landmark = measure;
      idleSteps = 0;
    } else {
      idleSteps++;
    }
  }

  public boolean isLost() {
    return idleSteps >= patience;
  }

  /** Whether headway is lost, and has been for so many steps at least. */
  public boolean isLostFor(long steps) {
    return isLost() && idleSteps >= steps;
  }

  public void forget() {
    landmark = Double.POSITIVE_INFINITY;
    idleSteps = 0;
  }
}
