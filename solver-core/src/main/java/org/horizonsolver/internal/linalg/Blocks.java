package org.horizonsolver.internal.linalg;

import java.util.Arrays;

/** Moves the entries of column-major blocks. */
public final class Blocks {
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private Blocks() {}

  /** Returns an array for so many entries, or reports that no array holds them. */
  public static double[] allocate(long entries) {
    if (entries > LONGEST) {
      throw new OutOfMemoryError("a matrix of " + entries + " entries does not fit in an array");
    }
    return new double[(int) entries];
  }

  /** Returns the array if it holds so many entries, or else a new one that does. */
  public static double[] atLeast(double[] array, long entries) {
    return array.length >= entries ? array : allocate(entries);
  }

  /** Returns the array if it holds so many entries, or else a copy with room to spare. */
  public static double[] grown(double[] array, long entries) {
    if (array.length >= entries) {
      return array;
    }
    double[] larger = allocate(Math.max(entries, Math.min(LONGEST, array.length * 3L / 2)));
    System.arraycopy(array, 0, larger, 0, array.length);
    return larger;
  }

  public static int[] grown(int[] array, int entries) {
    return array.length >= entries
        ? array
        : Arrays.copyOf(array, Math.max(entries, array.length + array.length / 2));
  }

  /** Copies an m × n block. */
  public static void copy(
      int m, int n, double[] from, int at, int stride, double[] to, int toAt, int toStride) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(from, at + j * stride, to, toAt + j * toStride, m);
    }
  }

  /** Writes the transpose of an m × n block, four columns at a time to share cache lines. */
  public static void transpose(
      int m, int n, double[] from, int at, int stride, double[] to, int toAt, int toStride) {
    int j = 0;
    for (; j < n - 3; j += 4) {
      int source = at + j * stride;
      for (int i = 0, target = toAt + j; i < m; i++, target += toStride) {
        to[target] = from[source + i];
        to[target + 1] = from[source + stride + i];
        to[target + 2] = from[source + 2 * stride + i];
        to[target + 3] = from[source + 3 * stride + i];
      }
    }
    for (; j < n; j++) {
      for (int i = 0; i < m; i++) {
        to[toAt + j + i * toStride] = from[at + i + j * stride];
      }
    }
  }

  public static void swap(double[] array, int first, int second) {
    double kept = array[first];
    array[first] = array[second];
    array[second] = kept;
  }

  public static void swap(int[] array, int first, int second) {
    int kept = array[first];
    array[first] = array[second];
    array[second] = kept;
  }

  /** Returns the power of two that brings a magnitude into [1, 2), or 1 for zero. */
  public static double unitScale(double magnitude) {
    int exponent = Math.min(Math.getExponent(magnitude), Double.MAX_EXPONENT - 1);
    return magnitude == 0 ? 1 : powerOfTwo(-exponent);
  }

  /** Needs an exponent of a normal number. */
  public static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }
}
