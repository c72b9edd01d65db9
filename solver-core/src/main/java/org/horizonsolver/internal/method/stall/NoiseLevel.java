package org.horizonsolver.internal.method.stall;

import org.horizonsolver.internal.method.loop.Trial;

/**
 * The least change in the objective that can be believed. At first that is its rounding. It rises
 * when much shorter steps fail by as much as longer ones did, which no slope, right or wrong, can
 * explain.
 */
public final class NoiseLevel {
  /** A model is fitted to a fall only if that is so many times its error. */
  public static final double CLEAR_OF_NOISE = 1e3;

  /** The rounding error of the objective, as a share of its size. */
  private static final double ROUNDING = 64 * Math.ulp(1.0);

  /** A rise is unexplained if it is so many times what the slope could give. */
  private static final double UNEXPLAINED = 10;

  /** A rise beyond this share of the objective's size and fall is a feature, not noise. */
  private static final double MOST_NOISE = 1e-4;

  /** The few rises that were seen underestimate the largest. */
  private static final double MARGIN = 4;

  private final double firstObjective;
  private double noise;
  private double lastRise = Double.POSITIVE_INFINITY;

  public NoiseLevel(double firstObjective) {
    this.firstObjective = firstObjective;
  }

  public double at(double objective) {
    return Math.max(noise, ROUNDING * Math.abs(objective));
  }

  public void noteAccepted() {
    lastRise = Double.POSITIVE_INFINITY;
  }

  public void noteRejected(Trial trial, double objective) {
    double rise = -trial.actualReduction;
    // After such a rise the region shrinks tenfold, so a smooth function's next rise is far less.
    boolean unexplained = rise > UNEXPLAINED * Math.abs(trial.slope);
    boolean isNoise =
        unexplained
            && 2 * rise >= lastRise
            && rise <= MOST_NOISE * (Math.abs(objective) + Math.abs(firstObjective - objective));
    lastRise = unexplained ? rise : Double.POSITIVE_INFINITY;
    noise = isNoise ? Math.max(noise, MARGIN * rise) : noise;
  }
}
