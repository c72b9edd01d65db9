package org.horizonsolver.internal.method.scaling;

/**
 * What a fit's Jacobian was at the start of the solve. A run that begins further along a valley
 * must not take that for the model's form.
 */
public final class FirstColumns {
  private boolean isKnown;
  private double terms;
  private boolean wereDependent;
  private boolean wereClear;

  void forget() {
    isKnown = false;
  }

  /** Takes what a run finds at its start, if it is the solve's first. */
  public void offer(double size, boolean areDependent, boolean areClear) {
    if (!isKnown) {
      isKnown = true;
      terms = size;
      wereDependent = areDependent;
      wereClear = areClear;
    }
  }

  /** The size of the terms and the residuals, and so of the data. */
  public double terms() {
    return terms;
  }

  public boolean wereDependent() {
    return wereDependent;
  }

  /** Whether they were so far from dependent that the normal equations served. */
  public boolean wereClear() {
    return wereClear;
  }
}
