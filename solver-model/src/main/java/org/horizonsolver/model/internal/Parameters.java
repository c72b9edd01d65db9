package org.horizonsolver.model.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of a model's parameters. */
public final class Parameters {
  private double[] values = new double[4];
  private int count;
  private double @Nullable [] copy;

  /** Adds one, and returns its index. */
  public synchronized int add(double value) {
    values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
    values[count] = value;
    copy = null;
    return count++;
  }

  public synchronized double get(int index) {
    return values[index];
  }

  public synchronized void set(int index, double value) {
    copy = Double.compare(value, values[index]) == 0 ? copy : null;
    values[index] = value;
  }

  /** The values, in an array that nothing changes. It is the same one while they are. */
  synchronized double[] snapshot() {
    copy = copy == null ? Arrays.copyOf(values, count) : copy;
    return copy;
  }
}
