package org.horizonsolver.internal.method.stall;

/** Tells when steps have ceased to lower some measure. It sets no status. */
public final class StallDetector {
  /** The gain that is asked of a measure of the distance to the solution. */
  public static final double TENTH = 0.1;

  private final int patience;
  private final double gain;
  private double reference;
  private long idleSteps;

  /**
   * Makes a detector.
   *
   * @param patience how many idle steps in a row are a stall
   * @param gain the share by which the measure must fall below its value at the last progress
   */
  public StallDetector(int patience, double gain) {
    this.patience = patience;
    this.gain = gain;
    reset();
  }

  /** For steps whose progress the caller judges. */
  public StallDetector(int patience) {
    this(patience, 0);
  }

  /** Notes the measure after a step. */
  public void note(double measure) {
    note(measure, false);
  }

  /** Notes the measure after a step, which is {@code excused} if it gained in some other way. */
  public void note(double measure, boolean excused) {
    boolean progressed = excused || measure < reference - gain * Math.abs(reference);
    reference = progressed ? measure : reference;
    noteProgress(progressed);
  }

  public void noteProgress(boolean progressed) {
    idleSteps = progressed ? 0 : idleSteps + 1;
  }

  public long idleSteps() {
    return idleSteps;
  }

  public boolean isStalled() {
    return idleSteps >= patience;
  }

  public void reset() {
    reference = Double.MAX_VALUE;
    idleSteps = 0;
  }
}
