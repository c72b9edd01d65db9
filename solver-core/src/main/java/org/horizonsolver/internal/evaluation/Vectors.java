package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.kernel.Kernels;

/** Small operations on whole arrays. */
public final class Vectors {
  private static final Kernels KERNELS = Kernels.best();

  /** The one array without entries. */
  public static final double[] NONE = {};

  private Vectors() {}

  /** Zeros. Without entries it costs no memory. */
  public static double[] of(int length) {
    return length == 0 ? NONE : new double[length];
  }

  /** The array if it has this length, and else a new one: for work arrays made at first use. */
  public static double[] sized(double[] array, int length) {
    return array.length == length ? array : new double[length];
  }

  /** The same, with every entry zero. */
  public static double[] zeros(double[] array, int length) {
    if (array.length != length) {
      return new double[length];
    }
    Arrays.fill(array, 0);
    return array;
  }

  public static double[] copyOf(double[] values) {
    return values.length == 0 ? NONE : values.clone();
  }

  public static boolean allFinite(double[] values) {
    if (Double.isFinite(KERNELS.dot(values.length, values, 0, values, 0))) {
      return true;
    }
    // The squares of finite values may overflow.
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** The largest magnitude; NaN if there is one. */
  public static double largest(double[] values) {
    return KERNELS.maxAbs(values.length, values, 0);
  }

  /** to[k] = from[indices[k]]. */
  public static void gather(double[] from, int[] indices, double[] to) {
    for (int k = 0; k < indices.length; k++) {
      to[k] = from[indices[k]];
    }
  }

  /** to[indices[k]] = from[k]. */
  public static void scatter(double[] from, int[] indices, double[] to) {
    for (int k = 0; k < indices.length; k++) {
      to[indices[k]] = from[k];
    }
  }

  /** A number of either sign, between a half and 1 in size: a move that leaves no variable out. */
  public static double randomMove(SplittableRandom random) {
    return random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
  }

  /** The size that a variable is taken to have near zero: that of its start, if below 1. */
  public static double typicalSize(double start) {
    return start == 0 ? 1 : Math.min(1, Math.abs(start));
  }
}
