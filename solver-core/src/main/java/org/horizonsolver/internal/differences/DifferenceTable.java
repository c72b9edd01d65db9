package org.horizonsolver.internal.differences;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.linalg.Box;

/**
 * Moré and Wild's estimate of noise. High differences of values along a line lose the smooth part
 * of a function, and keep its noise.
 */
public final class DifferenceTable {
  /** How many equally spaced values a table takes. */
  public static final int POINTS = 7;

  /** A fourth difference of noise has √70 times its deviation. */
  private static final double GAIN = 70;

  /** Differences below this multiple of a value's last bit say nothing by their signs. */
  private static final double ROUNDING = 1e3;

  /** Neighbouring differences of noise are alike, unlike those of a value that explodes. */
  private static final double ALIKE = 0.05;

  /** The first table is this share of the intervals apart: too close to meet any true feature. */
  private static final double FIRST_SPACING = 2e-8;

  /** Later ones are this share apart, and that much closer if they must be. */
  private static final double SPACING = 0.1;

  private static final double CLOSER = 1e-3;

  private final Functions.Sampler sampler;
  private final Box bounds;
  private final double[][] samples;
  private final double[] line;
  private final double[] moved;

  /** For each variable a seeded share of its spacing, whose sign is the preferred direction. */
  private final double[] shares;

  DifferenceTable(Functions.Sampler sampler, Box bounds, int rowCount) {
    this.sampler = sampler;
    this.bounds = bounds;
    this.samples = new double[POINTS][rowCount];
    this.line = new double[bounds.size()];
    this.moved = new double[line.length];
    this.shares = new double[line.length];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(shares, j -> random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1));
  }

  /** Writes the deviation of each row's noise at x. The intervals are guessed, or calibrated. */
  void measure(
      double[] x, double[] values, double[] intervals, boolean calibrated, double[] noise) {
    Arrays.fill(noise, Double.NaN);
    boolean isUnknown = true;
    for (double share = calibrated ? SPACING : FIRST_SPACING;
        share >= FIRST_SPACING && isUnknown;
        share *= CLOSER) {
      for (int j = 0; j < x.length; j++) {
        // Noise may grow with the values, so a tiny variable stays tiny.
        double length =
            calibrated && x[j] != 0 ? Math.min(intervals[j], Math.abs(x[j])) : intervals[j];
        line[j] = spacing(j, x[j], share * length);
      }
      if (samplesLine(x)) {
        isUnknown = false;
        for (int i = 0; i < noise.length; i++) {
          noise[i] = Double.isNaN(noise[i]) ? noise(samples, i) : noise[i];
          isUnknown |= Double.isNaN(noise[i]);
        }
      }
    }
    for (int i = 0; i < noise.length; i++) {
      noise[i] = Double.isNaN(noise[i]) ? rounding(values[i]) : noise[i];
    }
  }

  private boolean samplesLine(double[] x) {
    boolean defined = true;
    for (int k = 0; k < POINTS && defined; k++) {
      for (int j = 0; j < x.length; j++) {
        moved[j] = bounds.clip(j, x[j] + (k + 1) * line[j]);
      }
      defined = sampler.evaluate(moved, samples[k]);
    }
    return defined;
  }

  /** In whole last bits, so that the points are exactly equally spaced, and within the bounds. */
  private double spacing(int j, double x, double length) {
    double above = (bounds.upper(j) - x) / POINTS;
    double below = (x - bounds.lower(j)) / POINTS;
    double wanted = Math.abs(shares[j]) * length;
    boolean upward =
        shares[j] > 0 ? above >= Math.min(wanted, below) : below < Math.min(wanted, above);
    double spacing = Math.min(wanted, upward ? above : below);
    double bit = Math.ulp(Math.abs(x) + POINTS * spacing);
    return (upward ? bit : -bit) * Math.floor(spacing / bit);
  }

  /** The error that rounding a value to double precision leaves. */
  public static double rounding(double value) {
    return Math.ulp(value) / 2;
  }

  /** The deviation of the noise in entry i of the samples; NaN if they are too far apart. */
  public static double noise(double[][] samples, int i) {
    double first = fourth(samples, 0, i);
    double second = fourth(samples, 1, i);
    double third = fourth(samples, 2, i);
    double largest = Math.max(Math.abs(first), Math.max(Math.abs(second), Math.abs(third)));
    double squares = first * first + second * second + third * third;
    double least =
        Math.max(
            rounding(samples[2][i]), Math.max(rounding(samples[3][i]), rounding(samples[4][i])));
    // Differences of noise change their sign, and grow from order to order.
    boolean alternates = Math.min(first * second, second * third) < -ALIKE * largest * largest;
    boolean grows = 2 * Math.abs(first - 2 * second + third) >= largest;
    return (alternates && grows) || largest <= ROUNDING * least
        ? Math.max(least, Math.sqrt(squares / (GAIN * 3)))
        : Double.NaN;
  }

  private static double fourth(double[][] samples, int k, int i) {
    double middle = samples[k + 2][i];
    return (samples[k][i] - middle + (samples[k + 4][i] - middle))
        - 4 * (samples[k + 1][i] - middle + (samples[k + 3][i] - middle));
  }
}
