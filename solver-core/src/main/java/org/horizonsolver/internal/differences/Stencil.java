package org.horizonsolver.internal.differences;

import org.horizonsolver.internal.linalg.Box;

/** One thread's values round a point: up to three samples, equally spaced in each variable. */
final class Stencil {
  /** Where the samples lie: on both sides of the point where there is room, or on one. */
  enum Side {
    BOTH,
    ABOVE,
    BELOW
  }

  /** For each variable: the signed spacing, and whether the second sample is across the point. */
  final double[] spacing;

  final boolean[] central;

  /** Room for a number for each row. */
  final double[] byRow;

  final Functions.Sampler sampler;
  private final Box bounds;
  private final double[] moved;
  private final double[][] samples;
  private double[] x = {};
  private double[] values = {};

  Stencil(Functions functions, Box bounds) {
    this.sampler = functions.newSampler();
    this.bounds = bounds;
    this.spacing = new double[bounds.size()];
    this.central = new boolean[bounds.size()];
    this.moved = new double[bounds.size()];
    this.byRow = new double[functions.count()];
    this.samples = new double[3][functions.count()];
  }

  /** The arrays are kept, not copied. */
  void centre(double[] point, double[] itsValues) {
    x = point;
    values = itsValues;
    System.arraycopy(x, 0, moved, 0, x.length);
  }

  /**
   * Takes so many samples, with the first variables of a group moved by about their lengths, on the
   * first side where the functions are defined. Returns false if there is none.
   */
  boolean sample(int[] group, int size, double[] lengths, int count) {
    return (count > 1 && sample(group, size, lengths, count, Side.BOTH))
        || sample(group, size, lengths, count, Side.ABOVE)
        || sample(group, size, lengths, count, Side.BELOW);
  }

  /** Takes one sample at signed steps, and returns whether they fit and it is defined. */
  boolean sampleAt(int[] group, double[] steps) {
    boolean fits = true;
    for (int j : group) {
      moved[j] = bounds.clip(j, x[j] + steps[j]);
      spacing[j] = moved[j] - x[j];
      fits &= spacing[j] == steps[j];
    }
    boolean defined = fits && sampler.evaluate(moved, samples[0]);
    for (int j : group) {
      moved[j] = x[j];
    }
    return defined;
  }

  private boolean sample(int[] group, int size, double[] lengths, int count, Side side) {
    boolean movesAny = false;
    for (int member = 0; member < size; member++) {
      place(group[member], lengths[group[member]], count, side);
      movesAny |= spacing[group[member]] != 0;
    }
    boolean defined = true;
    for (int k = 0; k < count && defined; k++) {
      for (int member = 0; member < size; member++) {
        int j = group[member];
        double multiple = !central[j] ? k + 1 : k == 1 ? -1 : Math.max(1, k);
        moved[j] = bounds.clip(j, x[j] + multiple * spacing[j]);
      }
      if (movesAny) {
        defined = sampler.evaluate(moved, samples[k]);
      } else {
        System.arraycopy(values, 0, samples[k], 0, values.length);
      }
    }
    for (int member = 0; member < size; member++) {
      moved[group[member]] = x[group[member]];
    }
    return defined;
  }

  private void place(int j, double length, int count, Side side) {
    double above = bounds.upper(j) - x[j];
    double below = x[j] - bounds.lower(j);
    central[j] =
        side == Side.BOTH
            && Math.min(above, below) >= length
            && Math.max(above, below) >= 2 * length;
    double reach = (central[j] ? 2 : count) * length;
    boolean upward =
        side == Side.BELOW ? below < Math.min(reach, above) : above >= Math.min(reach, below);
    double step = central[j] ? length : Math.min(length, (upward ? above : below) / count);
    // Whole last bits, so that the samples are exactly where the formulas take them to be.
    double bit = Math.ulp(Math.abs(x[j]) + count * step);
    spacing[j] = step == 0 ? 0 : (upward ? bit : -bit) * Math.max(1, Math.floor(step / bit));
  }

  /** Sets each row's number to a multiple of its change to the first sample. */
  void scaleChanges(double factor) {
    double[] sample = samples[0];
    double[] centre = values;
    for (int i = 0; i < sample.length; i++) {
      byRow[i] = factor * (sample[i] - centre[i]);
    }
  }

  /** Row i's change to sample k. */
  double change(int k, int i) {
    return samples[k][i] - values[i];
  }

  /** The rounding error of row i's samples. */
  double rounding(int i) {
    return DifferenceTable.rounding(Math.max(Math.abs(samples[1][i]), Math.abs(samples[2][i])));
  }

  /** The first difference of row i by variable j: the slope of a parabola, times the spacing. */
  double first(int j, int i) {
    return central[j] ? (change(0, i) - change(1, i)) / 2 : 2 * change(0, i) - change(1, i) / 2;
  }

  double second(int j, int i) {
    return central[j] ? change(0, i) + change(1, i) : change(1, i) - 2 * change(0, i);
  }

  double third(int j, int i) {
    return central[j]
        ? change(2, i) - 3 * change(0, i) - change(1, i)
        : change(2, i) - 3 * (change(1, i) - change(0, i));
  }

  /** What a third difference adds to the first, as a share of itself. */
  double truncation(int j) {
    return central[j] ? 1 / 6.0 : -1 / 3.0;
  }

  /** What noise adds to the first difference, as a multiple of its deviation. */
  double amplification(int j) {
    return central[j] ? 1 : 4;
  }
}
