package org.horizonsolver.internal.linalg;

import java.util.Arrays;

/** Lower and upper limits on the entries of a vector. A box without limits takes no memory. */
public final class Box {
  private static final double[] NONE = {};

  private final int size;
  private final double[] lower;
  private final double[] upper;
  private final boolean limited;

  /** The arrays are kept, not copied. */
  public Box(double[] lower, double[] upper) {
    this.size = lower.length;
    this.lower = lower;
    this.upper = upper;
    boolean any = false;
    for (int j = 0; j < size && !any; j++) {
      any = lower[j] != Double.NEGATIVE_INFINITY || upper[j] != Double.POSITIVE_INFINITY;
    }
    this.limited = any;
  }

  private Box(int size) {
    this.size = size;
    this.lower = NONE;
    this.upper = NONE;
    this.limited = false;
  }

  public static Box free(int size) {
    return new Box(size);
  }

  public int size() {
    return size;
  }

  /** Whether any entry has a limit. */
  public boolean isLimited() {
    return limited;
  }

  public double lower(int j) {
    return limited ? lower[j] : Double.NEGATIVE_INFINITY;
  }

  public double upper(int j) {
    return limited ? upper[j] : Double.POSITIVE_INFINITY;
  }

  /** A new array of the lower limits. */
  public double[] lowers() {
    double[] copy = new double[size];
    Arrays.setAll(copy, this::lower);
    return copy;
  }

  /** A new array of the upper limits. */
  public double[] uppers() {
    double[] copy = new double[size];
    Arrays.setAll(copy, this::upper);
    return copy;
  }

  public boolean isFixed(int j) {
    return lower(j) == upper(j);
  }

  /** Whether every entry is fixed: for constraints, whether all are equalities. */
  public boolean isAllFixed() {
    for (int j = 0; j < size; j++) {
      if (!isFixed(j)) {
        return false;
      }
    }
    return true;
  }

  /** The first entry that no number satisfies, or −1. */
  public int firstEmpty() {
    for (int j = 0; limited && j < size; j++) {
      if (lower[j] > upper[j] || (isFixed(j) && Double.isInfinite(lower[j]))) {
        return j;
      }
    }
    return -1;
  }

  /** Whether a finite value is within entry j's limits. */
  public boolean contains(int j, double value) {
    return value >= lower(j) && value <= upper(j) && Double.isFinite(value);
  }

  /** The nearest value within entry j's limits. */
  public double clip(int j, double value) {
    return Math.max(lower(j), Math.min(upper(j), value));
  }

  /** A value moved within entry j's limits; the other way, if it lies on the limit in the way. */
  public double mirror(int j, double value, double move) {
    double moved = clip(j, value + move);
    return moved != value ? moved : clip(j, value - move);
  }

  /** How far a value lies above entry j's limits; negative below them, zero within. */
  public double excess(int j, double value) {
    return value - clip(j, value);
  }

  /** How far a value is from the nearer of entry j's limits, on either side of it. */
  public double distance(int j, double value) {
    return Math.min(Math.abs(value - lower(j)), Math.abs(value - upper(j)));
  }

  /** The largest distance of a value from its limits. */
  public double largestExcess(double[] values) {
    double largest = 0;
    for (int j = 0; j < values.length; j++) {
      largest = Math.max(largest, Math.abs(excess(j, values[j])));
    }
    return largest;
  }

  /** The nearest value that is inside each limit by a share of a size, or of the width. */
  public double inside(int j, double value, double share, double size) {
    double margin = share * Math.min(size, upper(j) - lower(j));
    return Math.max(lower(j) + margin, Math.min(upper(j) - margin, value));
  }

  public Box select(int[] entries) {
    return new Box(
        Arrays.stream(entries).mapToDouble(this::lower).toArray(),
        Arrays.stream(entries).mapToDouble(this::upper).toArray());
  }

  /** Overwrites a box that {@link #select} made of these entries, with their present limits. */
  public void assign(Box whole, int[] entries) {
    for (int k = 0; k < entries.length; k++) {
      lower[k] = whole.lower(entries[k]);
      upper[k] = whole.upper(entries[k]);
    }
  }

  /** This box's entries followed by another's. */
  public Box then(Box next) {
    double[] low = Arrays.copyOf(lowers(), size + next.size);
    double[] high = Arrays.copyOf(uppers(), size + next.size);
    System.arraycopy(next.lowers(), 0, low, size, next.size);
    System.arraycopy(next.uppers(), 0, high, size, next.size);
    return new Box(low, high);
  }
}
