package org.horizonsolver.internal.method.loop;

/** The radius, and the rules that accept a step and resize the region after it. */
public final class TrustRegion {
  /** Any real decrease is kept: the evaluation is already paid for. */
  private static final double ACCEPTABLE = 1e-4;

  private static final double POOR = 0.1;
  private static final double GOOD = 0.7;

  /** The range within which interpolation may shorten a failed step. */
  private static final double MOST_SHRINKAGE = 0.1;

  private static final double LEAST_SHRINKAGE = 0.5;

  /** Where the functions are undefined there is nothing to interpolate. */
  private static final double BLIND_SHRINKAGE = 0.25;

  private double growth = 1;
  private double radius = 1;

  /** Begins a run. After a good step, the radius is at least {@code factor} times its length. */
  public void open(double firstRadius, double factor) {
    radius = firstRadius;
    growth = factor;
  }

  public double radius() {
    return radius;
  }

  public void reset(double newRadius) {
    radius = newRadius;
  }

  /** A ratio of NaN is not accepted. */
  public boolean accepts(double ratio) {
    return ratio >= ACCEPTABLE;
  }

  void resize(double ratio, Trial trial) {
    if (ratio >= GOOD) {
      radius = Math.max(radius, growth * trial.length);
    } else if (!(ratio >= POOR)) {
      radius = shrinkage(trial) * Math.min(radius, trial.length);
    }
  }

  /**
   * Where the parabola with the trial's slope and actual change is least, as a share of the step.
   */
  private static double shrinkage(Trial trial) {
    double least = trial.slope / (2 * (trial.slope + trial.actualReduction));
    return Double.isNaN(least)
        ? BLIND_SHRINKAGE
        : Math.max(MOST_SHRINKAGE, Math.min(LEAST_SHRINKAGE, least));
  }
}
