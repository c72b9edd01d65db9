package org.horizonsolver.internal.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.horizonsolver.internal.linalg.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finite differences that never leave the bounds. A calibration measures the noise, and seeks each
 * variable's interval. Differences are then forward, and of second order once refined.
 */
public final class Differences {
  /** The interval that suits a function with all its digits, as a share of a variable's size. */
  private static final double USUAL = Math.cbrt(Math.ulp(1.0));

  /** The first table of noise is this share of that apart: too close to meet any true feature. */
  private static final double FIRST_SPACING = 2e-8;

  /** Later ones are this share of the intervals apart, and that much closer if they must be. */
  private static final double SPACING = 0.1;

  private static final double CLOSER = 1e-3;

  /** A calibration holds within so many intervals of its point. */
  private static final double NEARBY = 10;

  /** An interval is sought anew when a variable has come this much closer to 0 or to a bound. */
  private static final double APPROACH = 30;

  /** All are, once more, if the search for one has shown this many times more noise. */
  private static final double MORE_NOISE = 30;

  /** The usual forward step, in intervals. It is resolved if it changes so many last bits. */
  private static final double USUAL_FORWARD = Math.sqrt(Math.ulp(1.0)) / USUAL;

  private static final double RESOLVED = 1e5;

  /** A larger variable may owe its size to its origin. */
  private static final double ORDINARY = 1e4;

  /** What a calibration finds for each entry of the Jacobian. */
  public record Findings(
      Functions.Columns slopes, Functions.Columns errors, Functions.Columns curvatures) {}

  private final Functions functions;
  private final boolean hasty;
  private final Box bounds;
  private final Stencil[] stencils;
  private final double[] noise;

  /** The noise where that is more than the values' own rounding, which changes with them. */
  private final double[] beyondRounding;

  private final double[] intervals;
  private final double[] firstIntervals;
  private final double[] forward;
  private final double[] calibratedAt;
  private final double[] lengths;
  private final @Nullable Estimate[] estimates;

  /** For each group, whether the running calibration has found its intervals. */
  private final boolean[] found;

  private boolean calibrated;
  private boolean due = true;
  private boolean central;
  private boolean wasCentral;

  /**
   * Prepares differences.
   *
   * @param sizes first guesses, for variables that are near zero
   * @param hasty whether to begin with the usual forward steps where they show a change: for
   *     methods that take few Jacobians, and their units from those
   */
  public Differences(Functions functions, Box bounds, double[] sizes, boolean hasty, int threads) {
    this.hasty = hasty;
    this.functions = functions;
    this.bounds = bounds;
    this.stencils = new Stencil[Math.max(1, Math.min(threads, functions.groups().length))];
    Arrays.setAll(stencils, thread -> new Stencil(functions, bounds));
    this.noise = new double[functions.count()];
    this.beyondRounding = new double[noise.length];
    this.intervals = Arrays.stream(sizes).map(size -> USUAL * size).toArray();
    this.firstIntervals = intervals.clone();
    this.forward = new double[sizes.length];
    this.calibratedAt = new double[sizes.length];
    this.estimates = new Estimate[sizes.length];
    this.found = new boolean[functions.groups().length];
    this.lengths = new double[sizes.length];
  }

  public boolean isCentral() {
    return central;
  }

  /** Turns to second order, and calibrates at the next point: with a table, if that is a repeat. */
  public void refine() {
    central = true;
    due = true;
  }

  /** Whether the noise and the errors that were last found hold at x. */
  public boolean isCalibratedAt(double[] x) {
    return isWithin(NEARBY, x);
  }

  private boolean isWithin(double count, double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(x[j] - calibratedAt[j]) > count * intervals[j]) {
        return false;
      }
    }
    return calibrated;
  }

  /** The deviation of each row's noise. The array must not be changed. */
  public double[] noise() {
    return noise;
  }

  /** The interval of each variable at second order. The array must not be changed. */
  public double[] intervals() {
    return intervals;
  }

  /** Finds the slopes at x, and the rest where it calibrates; false if some are undefined. */
  public boolean fill(double[] x, double[] values, Findings findings) {
    for (Stencil stencil : stencils) {
      stencil.centre(x, values);
    }
    if (due) {
      return calibrate(x, values, findings);
    }
    int[][] groups = functions.groups();
    boolean isClose = central && isWithin(1, x);
    return Threads.all(
        stencils.length,
        groups.length,
        (thread, g) ->
            (isClose && correct(stencils[thread], groups[g], findings.slopes))
                || (!isApproaching(groups[g], x)
                    && difference(stencils[thread], groups[g], x, findings.slopes))
                || search(stencils[thread], groups[g], x, beyondRounding.clone(), findings, false));
  }

  /** A variable that has grown takes its interval with it, and brings it back. */
  private double growth(int j, double x) {
    double ratio = Math.abs(x) / Math.max(Math.abs(calibratedAt[j]), intervals[j] / USUAL);
    boolean isBack =
        APPROACH * Math.abs(x) < Math.abs(calibratedAt[j]) && intervals[j] > firstIntervals[j];
    return isBack ? Math.max(ratio, firstIntervals[j] / intervals[j]) : Math.max(1, ratio);
  }

  private double length(int j, double x) {
    return growth(j, x) * (central ? intervals[j] : forward[j]);
  }

  /** Functions tend to be singular at a bound or at 0, and then need ever shorter intervals. */
  private boolean isApproaching(int[] group, double[] x) {
    for (int j : group) {
      double distance = distance(j, x[j]);
      if (APPROACH * distance < distance(j, calibratedAt[j])
          && length(j, x[j]) > CLOSER * distance) {
        return true;
      }
    }
    return false;
  }

  private double distance(int j, double x) {
    return Math.min(Math.abs(x), Math.min(x - bounds.lower(j), bounds.upper(j) - x));
  }

  private boolean difference(Stencil stencil, int[] group, double[] x, Functions.Columns slopes) {
    for (int j : group) {
      lengths[j] = length(j, x[j]);
    }
    if (!stencil.sample(group, lengths, central ? 2 : 1)) {
      return false;
    }
    for (int j : group) {
      double spacing = stencil.spacing[j];
      for (int i : functions.rowsOf(j)) {
        stencil.byRow[i] =
            spacing == 0 ? 0 : (central ? stencil.first(j, i) : stencil.change(0, i)) / spacing;
      }
      slopes.set(j, stencil.byRow);
    }
    return true;
  }

  /** Close to a calibration, its bias makes a one-sided difference as good as a central one. */
  private boolean correct(Stencil stencil, int[] group, Functions.Columns slopes) {
    for (int j : group) {
      Estimate estimate = estimates[j];
      if (estimate == null) {
        return false;
      }
      lengths[j] = estimate.spacing;
    }
    if (!stencil.sampleAt(group, lengths)) {
      return false;
    }
    for (int j : group) {
      Estimate estimate = Objects.requireNonNull(estimates[j]);
      write(
          stencil,
          j,
          slopes,
          k -> stencil.change(0, functions.rowsOf(j)[k]) / lengths[j] - estimate.bias(k));
    }
    return true;
  }

  private boolean calibrate(double[] x, double[] values, Findings findings) {
    boolean isRepeat = wasCentral && isCalibratedAt(x);
    wasCentral = central;
    for (int j = 0; j < x.length; j++) {
      intervals[j] =
          calibrated
              ? intervals[j] * growth(j, x[j])
              : Math.max(intervals[j], USUAL * Math.abs(x[j]));
      calibratedAt[j] = x[j];
    }
    // Most functions have no noise but rounding, and then need no table.
    boolean wasNoisy =
        isRepeat || Arrays.stream(beyondRounding).anyMatch(deviation -> deviation > 0);
    Arrays.setAll(noise, i -> DifferenceTable.rounding(values[i]));
    Arrays.fill(found, false);
    boolean defined = !wasNoisy && searchAll(x, findings, true);
    if (!defined) {
      double[] assumed = noise.clone();
      measureNoise(x, values);
      forgetIfNoisier(assumed);
      assumed = noise.clone();
      searchAll(x, findings, false);
      forgetIfNoisier(assumed);
      defined = searchAll(x, findings, false);
    }
    Arrays.setAll(
        beyondRounding,
        i ->
            noise[i] > MORE_NOISE * MORE_NOISE * DifferenceTable.rounding(values[i])
                ? noise[i]
                : 0);
    calibrated |= defined;
    due = !calibrated;
    return defined;
  }

  private void forgetIfNoisier(double[] assumed) {
    if (IntStream.range(0, noise.length).anyMatch(i -> noise[i] > MORE_NOISE * assumed[i])) {
      Arrays.fill(found, false);
    }
  }

  private void measureNoise(double[] x, double[] values) {
    Functions.Sampler sampler = functions.newSampler();
    double[][] samples = new double[DifferenceTable.POINTS][noise.length];
    double[] line = new double[x.length];
    double[] moved = new double[x.length];
    Arrays.fill(noise, Double.NaN);
    double share = calibrated ? SPACING : FIRST_SPACING;
    for (;
        share >= FIRST_SPACING && Arrays.stream(noise).anyMatch(Double::isNaN);
        share *= CLOSER) {
      // Noise may grow with the values, so a tiny variable stays tiny.
      double spacing = share;
      DifferenceTable.chooseLine(
          x,
          bounds,
          j ->
              spacing
                  * (calibrated && x[j] != 0
                      ? Math.min(intervals[j], Math.abs(x[j]))
                      : intervals[j]),
          line);
      boolean defined = true;
      for (int k = 0; k < samples.length && defined; k++) {
        for (int j = 0; j < x.length; j++) {
          moved[j] = bounds.clip(j, x[j] + (k + 1) * line[j]);
        }
        defined = sampler.evaluate(moved, samples[k]);
      }
      for (int i = 0; i < noise.length && defined; i++) {
        noise[i] = Double.isNaN(noise[i]) ? DifferenceTable.noise(samples, i) : noise[i];
      }
    }
    Arrays.setAll(
        noise, i -> Double.isNaN(noise[i]) ? DifferenceTable.rounding(values[i]) : noise[i]);
  }

  /** Each group starts from the same noise, so that the order of the groups changes nothing. */
  private boolean searchAll(double[] x, Findings findings, boolean trusting) {
    int[][] groups = functions.groups();
    double[] before = noise.clone();
    Threads.all(
        stencils.length,
        groups.length,
        (thread, g) -> {
          if (!found[g]) {
            double[] own = before.clone();
            found[g] =
                (hasty && trusting && !central && isUsual(stencils[thread], groups[g], x, findings))
                    || search(stencils[thread], groups[g], x, own, findings, trusting);
            synchronized (noise) {
              Arrays.setAll(noise, i -> Math.max(noise[i], own[i]));
            }
          }
          return true;
        });
    return IntStream.range(0, groups.length).allMatch(g -> found[g]);
  }

  /** Takes the usual forward differences of a group, and returns whether they will do. */
  private boolean isUsual(Stencil stencil, int[] group, double[] x, Findings findings) {
    for (int j : group) {
      forward[j] = USUAL_FORWARD * intervals[j];
      if (Math.abs(x[j]) > ORDINARY) {
        return false;
      }
    }
    if (!difference(stencil, group, x, findings.slopes)) {
      return false;
    }
    for (int j : group) {
      double change = 0;
      double rounding = 0;
      for (int i : functions.rowsOf(j)) {
        change += Math.abs(stencil.change(0, i));
        rounding += stencil.change(0, i) == 0 ? 0 : stencil.roundingAtCentre(i);
      }
      // A variable that shows nothing can wait until the others are done.
      if (change < RESOLVED * rounding) {
        return false;
      }
      write(
          stencil,
          j,
          findings.errors,
          k -> 2 * stencil.roundingAtCentre(functions.rowsOf(j)[k]) / forward[j]);
    }
    return true;
  }

  /**
   * Seeks a group's intervals; false if the functions are undefined at all that were tried.
   *
   * @param trusting whether the noise is only assumed, so that a sign of more ends the search
   */
  private boolean search(
      Stencil stencil,
      int[] group,
      double[] x,
      double[] itsNoise,
      Findings findings,
      boolean trusting) {
    List<IntervalSearch> open = new ArrayList<>();
    for (int j : group) {
      if (!bounds.isFixed(j)) {
        open.add(new IntervalSearch(functions, j, intervals[j] * growth(j, x[j]), itsNoise));
      }
      calibratedAt[j] = x[j];
    }
    List<IntervalSearch> all = List.copyOf(open);
    while (!open.isEmpty()) {
      open.forEach(search -> lengths[search.variable] = search.length);
      if (stencil.sample(open.stream().mapToInt(search -> search.variable).toArray(), lengths, 3)) {
        open.forEach(search -> search.note(stencil));
      } else {
        open.forEach(IntervalSearch::noteUndefined);
      }
      if (trusting && open.stream().anyMatch(IntervalSearch::isAmbiguous)) {
        return false;
      }
      open.removeIf(IntervalSearch::isDone);
    }
    return all.stream().allMatch(search -> keeps(stencil, search, findings));
  }

  private boolean keeps(Stencil stencil, IntervalSearch search, Findings findings) {
    Estimate best = search.best;
    if (best == null) {
      return false;
    }
    int j = search.variable;
    estimates[j] = central && !best.hasKink(search.wasRough) ? best : null;
    intervals[j] = best.interval;
    forward[j] = best.forward;
    write(stencil, j, findings.slopes, k -> best.slope(k, search.wasRough));
    write(stencil, j, findings.curvatures, k -> best.curvature(k, search.wasRough));
    write(stencil, j, findings.errors, k -> best.error(k, search.wasRough, central));
    return true;
  }

  /** Writes a column from a number for each of its rows, in their order. */
  private void write(Stencil stencil, int j, Functions.Columns columns, IntToDoubleFunction entry) {
    int[] rows = functions.rowsOf(j);
    for (int k = 0; k < rows.length; k++) {
      stencil.byRow[rows[k]] = entry.applyAsDouble(k);
    }
    columns.set(j, stencil.byRow);
  }
}
