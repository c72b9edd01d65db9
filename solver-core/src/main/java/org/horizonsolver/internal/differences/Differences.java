package org.horizonsolver.internal.differences;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finite differences that never leave the bounds. A calibration measures the noise, and seeks each
 * variable's interval. Differences are then forward, and of second order once refined.
 */
public final class Differences {
  /** A calibration holds within so many intervals of its point. */
  private static final double NEARBY = 10;

  /** All intervals are sought once more, if one search has shown this many times more noise. */
  private static final double MORE_NOISE = 30;

  private enum Order {
    FORWARD,
    /** Forward, with measured errors that are small enough. */
    CONFIRMED,
    CENTRAL
  }

  private final Box bounds;
  private final int[][] groups;
  private final boolean hasty;
  private final Intervals intervals;
  private final Quotients[] threads;
  private final @Nullable IntervalSearch[] searches;
  private final Threads.Task differencing = this::difference;
  private final Threads.Task searching = this::search;
  private final double[] noise;

  /** What all groups of a calibration start from, so that their order changes nothing. */
  private final double[] assumed;

  /** The noise where that is more than the values' own rounding, which changes with them. */
  private final double[] beyondRounding;

  /** For each group, whether the running calibration has found its intervals. */
  private final boolean[] found;

  private @Nullable DifferenceTable table;
  private double[] x = {};
  private Order order = Order.FORWARD;
  private boolean calibrated;
  private boolean due;
  private boolean wasCentral;
  private boolean wasNoisy;

  /** Whether the last calibration may have kept guessed intervals, which can span a feature. */
  private boolean wasHasty;

  private boolean trusting;
  private boolean isClose;

  /**
   * Prepares differences, which await {@link #restart}.
   *
   * @param hasty whether to begin with the usual forward steps where they show a change: for
   *     methods that take few Jacobians, and their units from those
   */
  public Differences(
      Functions functions, Box bounds, Findings findings, boolean hasty, int threadCount) {
    this.bounds = bounds;
    this.groups = functions.groups();
    this.hasty = hasty;
    this.intervals = new Intervals(bounds);
    this.searches = new IntervalSearch[bounds.size()];
    this.threads = new Quotients[Math.max(1, Math.min(threadCount, groups.length))];
    for (int thread = 0; thread < threads.length; thread++) {
      threads[thread] = new Quotients(functions, bounds, intervals, findings, searches);
    }
    this.noise = new double[functions.count()];
    this.assumed = new double[noise.length];
    this.beyondRounding = new double[noise.length];
    this.found = new boolean[groups.length];
  }

  /** Forgets all that was measured. The sizes are first guesses, for variables near zero. */
  public void restart(double[] sizes) {
    intervals.guess(sizes);
    order = Order.FORWARD;
    calibrated = false;
    due = true;
    wasCentral = false;
    wasNoisy = false;
    for (IntervalSearch search : searches) {
      if (search != null) {
        search.knowsBias = false;
        search.hasBest = false;
      }
    }
  }

  /** Whether the differences are forward ones of unknown accuracy. */
  public boolean isCoarse() {
    return order == Order.FORWARD;
  }

  /** Turns to second order, and calibrates at the next point: with a table, if that is a repeat. */
  public void refine() {
    order = Order.CENTRAL;
    due = true;
  }

  /**
   * Whether the errors are small, and were found near x. Beside a kink the steps would seek out a
   * point whose differences straddle it, so its slopes must also be like the calibration's.
   */
  public boolean isFinalAt(double[] point) {
    boolean isFinal = !isCoarse() && calibrated && intervals.isWithin(NEARBY, point);
    for (Quotients quotients : threads) {
      isFinal &= !quotients.isContradicted || intervals.isWithin(0, point);
    }
    return isFinal;
  }

  /** Whether the last calibration, if it was central, has found the objective not to be smooth. */
  public boolean hasKink() {
    boolean any = false;
    for (int j = 0; j < searches.length && isCentral(); j++) {
      IntervalSearch search = searches[j];
      any |= search != null && search.hasBest && search.isAtKink(intervals.foundAt[j]);
    }
    return any;
  }

  /** The deviation of each row's noise. The array must not be changed. */
  public double[] noise() {
    return noise;
  }

  /** The interval of each variable at second order. The array must not be changed. */
  public double[] intervals() {
    return intervals.central;
  }

  /** Finds the slopes at a point, and the rest where it calibrates; false if some are undefined. */
  public boolean fill(double[] point, double[] values) {
    centre(point, values);
    if (due) {
      return calibrate(values);
    }
    isClose = isCentral() && intervals.isWithin(1, x);
    return Threads.all(threads.length, groups.length, differencing);
  }

  /** Makes forward differences final, if each column of their full Jacobian is right to a share. */
  public boolean confirm(double[] point, double[] values, double[] jacobian, double share) {
    centre(point, values);
    if (wasNoisy || !threads[0].confirms(x, jacobian, share, noise)) {
      return false;
    }
    for (int j = 0; j < x.length; j++) {
      intervals.carry(j, x[j]);
    }
    order = Order.CONFIRMED;
    return true;
  }

  private void centre(double[] point, double[] values) {
    x = point;
    for (Quotients quotients : threads) {
      quotients.stencil.centre(x, values);
    }
  }

  private boolean isCentral() {
    return order == Order.CENTRAL;
  }

  private boolean difference(int thread, int g) {
    Quotients quotients = threads[thread];
    if ((isClose && quotients.correct(groups[g]))
        || (!intervals.isApproaching(groups[g], x, isCentral())
            && quotients.difference(groups[g], x, isCentral()))) {
      return true;
    }
    System.arraycopy(beyondRounding, 0, quotients.noise, 0, noise.length);
    return quotients.search(groups[g], x, isCentral(), false);
  }

  private boolean calibrate(double[] values) {
    boolean isRepeat = wasCentral && calibrated && intervals.isWithin(NEARBY, x);
    wasCentral = isCentral();
    for (int j = 0; j < x.length; j++) {
      if (calibrated) {
        intervals.carry(j, x[j]);
        intervals.shorten(j, x[j]);
      } else {
        intervals.central[j] = Math.max(intervals.central[j], Intervals.USUAL * Math.abs(x[j]));
        intervals.foundAt[j] = x[j];
      }
    }
    for (int i = 0; i < noise.length; i++) {
      noise[i] = DifferenceTable.rounding(values[i]);
    }
    Arrays.fill(found, false);
    // Most functions have no noise but rounding, and then need no table.
    boolean defined = !isRepeat && !wasNoisy && searchAll(true);
    if (!defined) {
      System.arraycopy(noise, 0, assumed, 0, noise.length);
      table =
          table == null
              ? new DifferenceTable(threads[0].stencil.sampler, bounds, noise.length)
              : table;
      table.measure(x, values, intervals.central, calibrated && !wasHasty, noise);
      forgetIfNoisier();
      searchAll(false);
      forgetIfNoisier();
      defined = searchAll(false);
    }
    wasHasty = hasty && trusting && !isCentral();
    wasNoisy = false;
    for (int i = 0; i < noise.length; i++) {
      boolean isBeyond = noise[i] > MORE_NOISE * MORE_NOISE * DifferenceTable.rounding(values[i]);
      beyondRounding[i] = isBeyond ? noise[i] : 0;
      wasNoisy |= isBeyond;
    }
    for (Quotients quotients : threads) {
      quotients.isContradicted = false;
    }
    calibrated |= defined;
    due = !calibrated;
    return defined;
  }

  private void forgetIfNoisier() {
    for (int i = 0; i < noise.length; i++) {
      if (noise[i] > MORE_NOISE * assumed[i]) {
        Arrays.fill(found, false);
        return;
      }
    }
  }

  private boolean searchAll(boolean trustsNoise) {
    trusting = trustsNoise;
    System.arraycopy(noise, 0, assumed, 0, noise.length);
    Threads.all(threads.length, groups.length, searching);
    boolean all = true;
    for (boolean isFound : found) {
      all &= isFound;
    }
    return all;
  }

  private boolean search(int thread, int g) {
    Quotients quotients = threads[thread];
    found[g] =
        found[g] || (hasty && trusting && !isCentral() && quotients.isUsual(groups[g], x, assumed));
    if (!found[g]) {
      System.arraycopy(assumed, 0, quotients.noise, 0, noise.length);
      found[g] = quotients.search(groups[g], x, isCentral(), trusting);
      synchronized (noise) {
        for (int i = 0; i < noise.length; i++) {
          noise[i] = Math.max(noise[i], quotients.noise[i]);
        }
      }
    }
    return true;
  }
}
