package org.horizonsolver;

import java.util.List;

/** Checks of the caller's arguments. Each failure names the argument, and each array is copied. */
final class Arguments {
  private Arguments() {}

  static <T> T present(T value, String name) {
    if (value == null) {
      throw new NullPointerException(name + " is null");
    }
    return value;
  }

  static int atLeast(int least, int value, String name) {
    return (int) atLeast(least, (long) value, name);
  }

  static long atLeast(int least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
    }
    return value;
  }

  static void length(int actual, long expected, String name) {
    if (actual != expected) {
      throw new IllegalArgumentException(
          name + " has " + actual + " entries, but " + expected + " are needed");
    }
  }

  static double[] finite(double[] values, String name) {
    return requireFinite(present(values, name).clone(), name);
  }

  private static double[] requireFinite(double[] values, String name) {
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) <= Double.MAX_VALUE)) {
        throw new IllegalArgumentException(name + "[" + i + "] must be finite, not " + values[i]);
      }
    }
    return values;
  }

  /** Copies into an array of the right length. */
  static double[] finite(double[] values, double[] copy, String name) {
    length(present(values, name).length, copy.length, name);
    System.arraycopy(requireFinite(values, name), 0, copy, 0, copy.length);
    return copy;
  }

  static double[] finite(double[] values, int length, String name) {
    length(present(values, name).length, length, name);
    return finite(values, name);
  }

  /** Limits may be infinite, but not NaN. */
  static double[] limits(double[] values, int length, String name) {
    length(present(values, name).length, length, name);
    double[] copy = values.clone();
    for (int i = 0; i < length; i++) {
      if (Double.isNaN(copy[i])) {
        throw new IllegalArgumentException(name + "[" + i + "] is NaN; use an infinity for none");
      }
    }
    return copy;
  }

  static List<String> names(List<String> names, int length) {
    length(present(names, "names").size(), length, "names");
    names.forEach(name -> present(name, "an entry of names"));
    return List.copyOf(names);
  }

  /** Returns a copy of so many finite numbers, none of them negative. */
  static double[] weights(double[] weights, int length) {
    double[] copy = finite(weights, length, "weights");
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] < 0) {
        throw new IllegalArgumentException("weights[" + i + "] must not be negative: " + copy[i]);
      }
    }
    return copy;
  }
}
