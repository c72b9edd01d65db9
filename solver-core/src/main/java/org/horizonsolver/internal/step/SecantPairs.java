package org.horizonsolver.internal.step;

/**
 * What the latest steps showed of S = Σ rᵢ∇²rᵢ, the part of a sum of squares' Hessian that Gauss
 * and Newton leave out. The pairs are in the variables' own units, so they outlive a rescaling.
 */
public final class SecantPairs {
  /** Older pairs describe another place. */
  static final int CAPACITY = 8;

  /** A step s, and S s. */
  record Pair(double[] step, double[] change) {}

  /** A ring, whose pairs are made when they are first needed. */
  private final Pair[] pairs = new Pair[CAPACITY];

  private int oldest;
  private int count;

  /** Keeps a pair that is given in these units, and drops the oldest if there is no room. */
  void add(double[] step, double[] change, double[] units) {
    int slot = (oldest + count) % CAPACITY;
    if (pairs[slot] == null) {
      pairs[slot] = new Pair(new double[step.length], new double[step.length]);
    }
    Pair pair = pairs[slot];
    for (int j = 0; j < step.length; j++) {
      pair.step[j] = step[j] * units[j];
      pair.change[j] = units[j] == 0 ? 0 : change[j] / units[j];
    }
    oldest = count == CAPACITY ? (oldest + 1) % CAPACITY : oldest;
    count = Math.min(CAPACITY, count + 1);
  }

  public void clear() {
    oldest = 0;
    count = 0;
  }

  int size() {
    return count;
  }

  /** Oldest first. */
  Pair get(int k) {
    return pairs[(oldest + k) % CAPACITY];
  }
}
