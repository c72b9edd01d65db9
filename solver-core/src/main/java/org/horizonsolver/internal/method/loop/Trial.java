package org.horizonsolver.internal.method.loop;

/** What the trust region needs to know of a trial step. The method fills it. */
public final class Trial {
  /** The step's length, in the norm of the region. */
  public double length;

  /** The merit function's derivative along the whole step; negative. */
  public double slope;

  public double predictedReduction;

  /** NaN where the functions are undefined. */
  public double actualReduction;
}
