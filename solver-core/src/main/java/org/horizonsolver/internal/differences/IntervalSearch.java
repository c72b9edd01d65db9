package org.horizonsolver.internal.differences;

import java.util.Arrays;

/**
 * Seeks the interval for one variable's differences, after Shi, Xie, Xuan and Nocedal: one at which
 * the first or second difference stands clear of the noise, and the third does not. The goal's rows
 * count together, by their norms, and each constraint alone.
 */
final class IntervalSearch {
  /** A difference shows from this multiple of the noise. */
  static final double SHOWS = 30;

  /** An interval is long enough if the second or the first difference is this multiple of it. */
  private static final double CURVED = 1e3;

  private static final double STRAIGHT = 1e10;

  /** A function with few digits would need an absurd interval for that. */
  private static final double STRAIGHT_IN_NOISE = 1e5;

  /** A change of this multiple of the noise is about a thousandth of a value. */
  private static final double NOTABLE = 1e13;

  /** A third difference below this share of the second, or of the first, costs no useful digit. */
  private static final double BESIDE_SECOND = 3e-5;

  private static final double BESIDE_FIRST = 1e-9;

  /** The relative truncation that rows put up with, to lift the goal or a constraint from noise. */
  private static final double FOR_GOAL = 3e-3;

  private static final double FOR_CONSTRAINT = 1e-6;

  /** The relative error of a slope that says no more than a difference of zero does. */
  private static final double USELESS = 0.1;

  private static final double MOST_SHRINKAGE = 1e-4;
  private static final double GROWTH = 100;

  /**
   * Twice as far, a fourth power changes by eight times its second difference, and a kink by one.
   */
  private static final double POWER = 4;

  private static final double QUORUM = 0.1;

  private static final int MOST_TRIES = 9;
  private static final double LAST_BITS = 300;

  final int variable;

  /** The interval to try next. */
  double length;

  /** What the best try has shown, once one is defined. */
  final Estimate best;

  boolean hasBest;

  /** Whether the best try can correct one-sided differences nearby. */
  boolean knowsBias;

  private final int[] rows;
  private final int goalCount;
  private final boolean hasObjective;

  /** Each row's slope at the try before, and the magnitudes of its higher differences. */
  private final double[] earlierSlope;

  private final double[] earlierSecond;
  private final double[] earlierThird;
  private double[] noise = {};

  private double earlierLength;
  private double tooShort;
  private double tooLong;
  private double leastError;
  private int tries;
  private boolean wasCentral;

  /** Whether the objective grew as a high power at the shortest interval that was too long. */
  private boolean isPower;

  private boolean done;

  private boolean ambiguous;

  private double truncation;
  private double tolerated;
  private double blur;
  private double growth;

  /** As shares of the interval: the forward one that some row needs, and that all can bear. */
  private double forward;

  private double forwardCap;

  IntervalSearch(Functions functions, int variable) {
    this.variable = variable;
    this.rows = functions.rowsOf(variable);
    this.goalCount = functions.goalCount();
    this.hasObjective = goalCount == 1 && rows.length > 0 && rows[0] == 0;
    this.best = new Estimate(rows);
    this.earlierSlope = new double[rows.length];
    this.earlierSecond = new double[rows.length];
    this.earlierThird = new double[rows.length];
  }

  /** The noise of each row is raised where the search shows more. */
  void begin(double firstLength, double[] deviations) {
    length = firstLength;
    noise = deviations;
    hasBest = false;
    knowsBias = false;
    Arrays.fill(best.wasRough, false);
    earlierLength = 0;
    tooShort = 0;
    tooLong = Double.POSITIVE_INFINITY;
    leastError = Double.POSITIVE_INFINITY;
    tries = 0;
    done = false;
    isPower = false;
    ambiguous = false;
  }

  /**
   * Whether the objective shows neither a steady curvature nor a clear slope round x, at an
   * interval that cannot be longer, or that earlier searches have driven down to x's last bits. A
   * feature that is no wider than those is a kink in any case.
   */
  boolean isAtKink(double x) {
    boolean isTiny = Math.abs(best.spacing) < LAST_BITS * Math.ulp(x);
    boolean isBlocked = tooLong < Double.POSITIVE_INFINITY && !isPower;
    return hasObjective
        && (best.isClear(0) ? tooLong < LAST_BITS * Math.ulp(x) : isBlocked || isTiny);
  }

  /**
   * Whether the objective, having been rough here, has a slope that the best try cannot explain.
   */
  boolean isContradictedBy(double slope) {
    return hasObjective
        && hasBest
        && best.wasRough[0]
        && Math.abs(slope - best.slope(0))
            > SHOWS * (Math.abs(best.curvature(0) * best.spacing) + best.error(0, true));
  }

  boolean isDone() {
    return done || tries >= MOST_TRIES;
  }

  /** Whether the last try had a third difference that may be unknown noise as well as a feature. */
  boolean isAmbiguous() {
    return ambiguous;
  }

  void noteUndefined() {
    tries++;
    earlierLength = 0;
    tooLong = length;
    length = tooShort > 0 ? Math.sqrt(tooShort * tooLong) : length / GROWTH;
  }

  /** Takes in three samples. */
  void note(Stencil stencil) {
    double tried = Math.abs(stencil.spacing[variable]);
    tries++;
    if (tried < earlierLength && showsMoreNoise(stencil, tried / earlierLength)) {

      length = earlierLength;
      earlierLength = 0;
      tooShort = tried;
      tooLong = Double.POSITIVE_INFINITY;
      leastError = Double.POSITIVE_INFINITY;
      tries = Math.min(tries, MOST_TRIES - 1);
      Arrays.fill(best.wasRough, false);
      return;
    }
    measure(stencil, tried);
    boolean shrinks = truncation > tolerated;
    boolean grows = truncation == 0 && growth > 1 && 2 * tried > length;
    double error = blur == 0 ? USELESS : Math.max(truncation, Math.min(USELESS, blur));
    if (shrinks) {
      tooLong = tried;
      double doubled =
          hasObjective ? Math.abs(stencil.change(2, 0) / stencil.second(variable, 0)) : 0;
      isPower = doubled > POWER && doubled < GROWTH;
      done = tried > 2 * length || tried == earlierLength;
      length = tried * Math.max(MOST_SHRINKAGE, Math.cbrt(tolerated / truncation) / 2);
    } else if (grows) {
      tooShort = tried;
      length = tried * growth;
    }
    length = length > tooShort && length < tooLong ? length : Math.sqrt(tooShort * tooLong);
    done |= !(shrinks || grows) || tooLong < 4 * tooShort;
    remember(stencil, tried);
    if (error < leastError / 2 || (!shrinks && blur > 0 && error <= SHOWS * leastError)) {
      leastError = error;
      best.take(stencil, this, forward);
      hasBest = true;
    }
  }

  private void remember(Stencil stencil, double tried) {
    earlierLength = tried;
    wasCentral = stencil.central[variable];
    for (int k = 0; k < rows.length; k++) {
      earlierSlope[k] = stencil.first(variable, rows[k]) / stencil.spacing[variable];
      earlierSecond[k] = Math.abs(stencil.second(variable, rows[k]));
      earlierThird[k] = Math.abs(stencil.third(variable, rows[k]));
      best.wasRough[k] |=
          earlierThird[k]
              > Math.max(USELESS * earlierSecond[k], 3 * SHOWS * noiseOf(stencil, rows[k]));
    }
  }

  /**
   * A small third difference was noise if it was near that and does not lessen, or if a shorter
   * interval finds another slope with no curvature to explain that, as on one step of a rounded
   * output.
   */
  private boolean wasNoise(Stencil stencil, int k, double share) {
    int i = rows[k];
    double before = earlierThird[k];
    double shows = SHOWS * noiseOf(stencil, i);
    double second = Math.abs(stencil.second(variable, i));
    double slope = stencil.first(variable, i) / stencil.spacing[variable];
    boolean small = 5 * before < Math.abs(earlierSlope[k]) * earlierLength + earlierSecond[k];
    boolean lasts =
        before < SHOWS * shows && Math.abs(stencil.third(variable, i)) > Math.sqrt(share) * before;
    boolean flat = second <= shows + share * share * earlierSecond[k] / 3;
    boolean differs =
        Math.abs(slope - earlierSlope[k]) * earlierLength > 3 * before + shows / share;
    boolean vanished = stencil.change(0, i) == 0 && stencil.change(2, i) == 0;
    // From a plateau, values change on one side only.
    boolean wasMonotone = 2 * Math.abs(earlierSlope[k]) * earlierLength > 1.5 * earlierSecond[k];
    return (small && (lasts || (flat && differs))) || (vanished && wasMonotone && wasCentral);
  }

  private boolean hadThird(Stencil stencil, int k) {
    return earlierThird[k] > SHOWS * noiseOf(stencil, rows[k]);
  }

  /**
   * Raises the noise of the rows that show more. Among many residuals that an interval was too long
   * for, a few have a small third difference by chance, so there a good part must agree.
   */
  private boolean showsMoreNoise(Stencil stencil, double share) {
    int tested = 0;
    int agreeing = 0;
    for (int k = 0; k < rows.length && rows[k] < goalCount; k++) {
      tested += hadThird(stencil, k) ? 1 : 0;
      agreeing += hadThird(stencil, k) && wasNoise(stencil, k, share) ? 1 : 0;
    }
    boolean raised = false;
    for (int k = 0; k < rows.length; k++) {
      if ((rows[k] >= goalCount || agreeing >= QUORUM * tested)
          && hadThird(stencil, k)
          && wasNoise(stencil, k, share)) {
        noise[rows[k]] = earlierThird[k] / 2;
        raised = true;
      }
    }
    return raised;
  }

  /** A value near 0 may be the difference of terms whose rounding is as large as their slopes. */
  double noiseOf(Stencil stencil, int i) {
    double ofTerms = Math.abs(stencil.first(variable, i)) / STRAIGHT / 10;
    return Math.max(Math.max(noise[i], ofTerms), stencil.rounding(i));
  }

  private boolean isNoisy(Stencil stencil, int i) {
    return noise[i] > CURVED * stencil.rounding(i);
  }

  private void measure(Stencil stencil, double tried) {
    truncation = 0;
    tolerated = 0;
    blur = 0;
    growth = 1;
    forward = 0;
    forwardCap = 1;
    double first = 0;
    double second = 0;
    double third = 0;
    double deviation = 0;
    double clearest = 0;
    boolean noisy = false;
    for (int i : rows) {
      double its1 = Math.abs(stencil.first(variable, i));
      double its2 = Math.abs(stencil.second(variable, i));
      double its3 = Math.abs(stencil.third(variable, i));
      if (its3 <= CURVED * stencil.rounding(i)) {
        noise[i] = Math.max(noise[i], its3 / 4); // the rounding in a long sum
      }
      clearest =
          Math.max(
              clearest,
              (its1 + its2) / Math.max(Double.MIN_NORMAL, Math.max(noise[i], stencil.rounding(i))));
      if (i >= goalCount) {
        weigh(its1, its2, its3, noiseOf(stencil, i), isNoisy(stencil, i), FOR_CONSTRAINT);
      } else if (its1 + its2 + its3 > 0) {
        first += its1;
        second += its2;
        third += its3;
        deviation += noiseOf(stencil, i);
        noisy |= isNoisy(stencil, i);
      }
    }
    // A row's slope may be tiny by nature, so it asks for no more once another changes notably.
    growth = clearest > NOTABLE ? 1 : growth;
    weigh(first, second, third, deviation, noisy, FOR_GOAL);
    growth = blur == 0 ? GROWTH * Math.sqrt(GROWTH) : growth;
    forward =
        blur == 0
            ? tried
            : tried * Math.min(forward, Math.max(forwardCap, STRAIGHT_IN_NOISE * blur));
  }

  /** Takes in one function's differences. */
  private void weigh(
      double first, double second, double third, double deviation, boolean noisy, double most) {
    double signal = Math.max(first + second, third);
    if (signal == 0) {
      return;
    }
    blur = Math.max(blur, Math.max(Double.MIN_NORMAL, deviation / signal));
    tolerated = Math.max(tolerated, Math.min(most, SHOWS * deviation / signal));
    boolean curves = second > SHOWS * deviation;
    if (third > SHOWS * deviation + BESIDE_SECOND * second + BESIDE_FIRST * first) {
      truncation = Math.max(truncation, third / signal);
      ambiguous |= third > USELESS * second;
    } else if (second < CURVED * deviation
        && signal < (noisy ? STRAIGHT_IN_NOISE : STRAIGHT) * deviation) {
      growth = Math.max(growth, curves ? Math.sqrt(SHOWS * CURVED * deviation / second) : GROWTH);
    }
    double share = curves ? 2 * Math.sqrt(deviation / second) : STRAIGHT / 10 * deviation / signal;
    forward = Math.max(forward, Math.min(1, share));
    forwardCap =
        curves
            ? Math.min(forwardCap, Math.max(share, FOR_CONSTRAINT * first / second))
            : forwardCap;
  }
}
