package org.horizonsolver.internal.differences;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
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

  private DifferenceTable() {}

  /** The error that rounding a value to double precision leaves. */
  public static double rounding(double value) {
    return Math.ulp(value) / 2;
  }

  /** The deviation of the noise in entry i of the samples; NaN if they are too far apart. */
  public static double noise(double[][] samples, int i) {
    double[] fourth = new double[POINTS - 4];
    double largest = 0;
    double squares = 0;
    double least = 0;
    for (int k = 0; k < fourth.length; k++) {
      double middle = samples[k + 2][i];
      fourth[k] =
          (samples[k][i] - middle + (samples[k + 4][i] - middle))
              - 4 * (samples[k + 1][i] - middle + (samples[k + 3][i] - middle));
      largest = Math.max(largest, Math.abs(fourth[k]));
      squares += fourth[k] * fourth[k];
      least = Math.max(least, rounding(middle));
    }
    // Differences of noise change their sign, and grow from order to order.
    boolean alternates =
        Math.min(fourth[0] * fourth[1], fourth[1] * fourth[2]) < -ALIKE * largest * largest;
    boolean grows = 2 * Math.abs(fourth[0] - 2 * fourth[1] + fourth[2]) >= largest;
    return (alternates && grows) || largest <= ROUNDING * least
        ? Math.max(least, Math.sqrt(squares / (GAIN * fourth.length)))
        : Double.NaN;
  }

  /**
   * Writes a seeded spacing of about the given lengths, in whole last bits so that the points are
   * exactly equally spaced. The line from x stays within the bounds.
   */
  public static void chooseLine(double[] x, Box bounds, IntToDoubleFunction length, double[] line) {
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < x.length; j++) {
      double above = (bounds.upper(j) - x[j]) / POINTS;
      double below = (x[j] - bounds.lower(j)) / POINTS;
      double wanted = random.nextDouble(0.5, 1) * length.applyAsDouble(j);
      boolean upward =
          random.nextBoolean() ? above >= Math.min(wanted, below) : below < Math.min(wanted, above);
      double spacing = Math.min(wanted, upward ? above : below);
      double bit = Math.ulp(Math.abs(x[j]) + POINTS * spacing);
      line[j] = (upward ? bit : -bit) * Math.floor(spacing / bit);
    }
  }
}
