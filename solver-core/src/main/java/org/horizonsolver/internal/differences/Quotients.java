package org.horizonsolver.internal.differences;

import org.horizonsolver.internal.linalg.Box;
import org.jspecify.annotations.Nullable;

/** Finds the slopes by a group of variables that share no row. Each thread has its own. */
final class Quotients {
  /** The usual forward step, in intervals. It is resolved if it changes so many last bits. */
  private static final double USUAL_FORWARD = Math.sqrt(Math.ulp(1.0)) / Intervals.USUAL;

  private static final double RESOLVED = 1e5;

  /** A larger variable may owe its size to its origin. */
  private static final double ORDINARY = 1e4;

  final Stencil stencil;

  /** The noise that a search assumes, and raises where it finds more. */
  final double[] noise;

  /** Whether some slope since the last calibration has been unlike what that found. */
  boolean isContradicted;

  private final Functions functions;
  private final Box bounds;
  private final Intervals intervals;
  private final Findings findings;
  private final @Nullable IntervalSearch[] searches;
  private final double[] lengths;
  private final int[] open;

  /** The searches, one for each variable, are shared among the threads. */
  Quotients(
      Functions functions,
      Box bounds,
      Intervals intervals,
      Findings findings,
      @Nullable IntervalSearch[] searches) {
    this.stencil = new Stencil(functions, bounds);
    this.noise = new double[functions.count()];
    this.functions = functions;
    this.bounds = bounds;
    this.intervals = intervals;
    this.findings = findings;
    this.searches = searches;
    this.lengths = new double[bounds.size()];
    this.open = new int[bounds.size()];
  }

  /** Takes differences at the known intervals; false if the functions are undefined there. */
  boolean difference(int[] group, double[] x, boolean central) {
    for (int j : group) {
      lengths[j] = intervals.length(j, x[j], central);
    }
    if (!stencil.sample(group, group.length, lengths, central ? 2 : 1)) {
      return false;
    }
    for (int j : group) {
      double inverse = stencil.spacing[j] == 0 ? 0 : 1 / stencil.spacing[j];
      int[] rows = functions.rowsOf(j);
      if (!central && rows.length == noise.length) {
        stencil.scaleChanges(inverse);
      } else {
        for (int i : rows) {
          stencil.byRow[i] = inverse * (central ? stencil.first(j, i) : stencil.change(0, i));
        }
      }
      publishSlopes(j);
    }
    return true;
  }

  private void publishSlopes(int j) {
    IntervalSearch search = searches[j];
    isContradicted |= search != null && search.isContradictedBy(stencil.byRow[0]);
    findings.slopes().set(j, stencil.byRow);
  }

  /** Close to a calibration, its bias makes a one-sided difference as good as a central one. */
  boolean correct(int[] group) {
    for (int j : group) {
      IntervalSearch search = searches[j];
      if (search == null || !search.knowsBias) {
        return false;
      }
      lengths[j] = search.best.spacing;
    }
    if (!stencil.sampleAt(group, lengths)) {
      return false;
    }
    for (int j : group) {
      int[] rows = functions.rowsOf(j);
      for (int k = 0; k < rows.length; k++) {
        stencil.byRow[rows[k]] = stencil.change(0, rows[k]) / lengths[j] - searchOf(j).best.bias(k);
      }
      publishSlopes(j);
    }
    return true;
  }

  /** Takes the usual forward differences, and returns whether they stand clear of the rounding. */
  boolean isUsual(int[] group, double[] x, double[] rounding) {
    for (int j : group) {
      intervals.forward[j] = USUAL_FORWARD * intervals.central[j];
      if (Math.abs(x[j]) > ORDINARY) {
        return false;
      }
    }
    if (!difference(group, x, false)) {
      return false;
    }
    for (int j : group) {
      double change = 0;
      double blur = 0;
      double amplification = 2 / intervals.forward[j];
      for (int i : functions.rowsOf(j)) {
        change += Math.abs(stencil.change(0, i));
        blur += stencil.change(0, i) == 0 ? 0 : rounding[i];
        stencil.byRow[i] = amplification * rounding[i];
      }
      // A variable that shows nothing can wait until the others are done.
      if (change < RESOLVED * blur) {
        return false;
      }
      findings.errors().set(j, stencil.byRow);
    }
    return true;
  }

  /**
   * Seeks the intervals; false if the functions are undefined at all that were tried.
   *
   * @param trusting whether the noise is only assumed, so that a sign of more ends the search
   */
  boolean search(int[] group, double[] x, boolean central, boolean trusting) {
    int count = 0;
    for (int j : group) {
      if (!bounds.isFixed(j)) {
        searchOf(j).begin(intervals.length(j, x[j], true), noise);
        open[count++] = j;
      }
      intervals.foundAt[j] = x[j];
    }
    while (count > 0) {
      for (int k = 0; k < count; k++) {
        lengths[open[k]] = searchOf(open[k]).length;
      }
      boolean defined = stencil.sample(open, count, lengths, 3);
      int left = 0;
      for (int k = 0; k < count; k++) {
        IntervalSearch search = searchOf(open[k]);
        if (defined) {
          search.note(stencil);
        } else {
          search.noteUndefined();
        }
        if (trusting && search.isAmbiguous()) {
          return false;
        } else if (!search.isDone()) {
          open[left++] = open[k];
        }
      }
      count = left;
    }
    for (int j : group) {
      if (!bounds.isFixed(j) && !keeps(j, central)) {
        return false;
      }
    }
    return true;
  }

  private IntervalSearch searchOf(int j) {
    IntervalSearch search = searches[j];
    if (search == null) {
      search = new IntervalSearch(functions, j);
      searches[j] = search;
    }
    return search;
  }

  private boolean keeps(int j, boolean central) {
    IntervalSearch search = searchOf(j);
    if (!search.hasBest) {
      return false;
    }
    Estimate best = search.best;
    search.knowsBias = central && !best.hasKink();
    intervals.central[j] = Math.abs(best.spacing);
    intervals.forward[j] = best.forward;
    int[] rows = functions.rowsOf(j);
    for (int k = 0; k < rows.length; k++) {
      stencil.byRow[rows[k]] = best.slope(k);
    }
    findings.slopes().set(j, stencil.byRow);
    for (int k = 0; k < rows.length; k++) {
      stencil.byRow[rows[k]] = best.curvature(k);
    }
    findings.curvatures().set(j, stencil.byRow);
    for (int k = 0; k < rows.length; k++) {
      stencil.byRow[rows[k]] = best.error(k, central);
    }
    findings.errors().set(j, stencil.byRow);
    return true;
  }

  /**
   * Tests a full Jacobian of forward differences by one move back in all variables. If it foretells
   * that to this share of each variable's effect, the misfit becomes the errors and the noise.
   */
  boolean confirms(double[] x, double[] jacobian, double share, double[] deviations) {
    int n = x.length;
    for (int j = 0; j < n; j++) {
      // Unequal moves, so that the errors of two columns do not cancel.
      double length = intervals.length(j, x[j], false) * (1 - j / (2.0 * n));
      lengths[j] = bounds.mirror(j, x[j], -length) - x[j];
      open[j] = j;
    }
    if (!stencil.sampleAt(open, lengths)) {
      return false;
    }
    double misfit = 0;
    for (int i = 0; i < noise.length; i++) {
      double left = stencil.change(0, i);
      for (int j = 0; j < n; j++) {
        left -= jacobian[i * n + j] * lengths[j];
      }
      noise[i] = left;
      misfit += left * left;
    }
    for (int j = 0; j < n; j++) {
      double effect = 0;
      for (int at = j; at < jacobian.length; at += n) {
        effect += jacobian[at] * jacobian[at];
      }
      if (!bounds.isFixed(j) && !(misfit < share * share * effect * lengths[j] * lengths[j])) {
        return false;
      }
    }
    for (int i = 0; i < noise.length; i++) {
      deviations[i] = Math.abs(noise[i]);
    }
    for (int j = 0; j < n; j++) {
      double inverse = lengths[j] == 0 ? 0 : 1 / Math.abs(lengths[j]);
      for (int i = 0; i < noise.length; i++) {
        stencil.byRow[i] = inverse * deviations[i];
      }
      findings.errors().set(j, stencil.byRow);
    }
    return true;
  }
}
