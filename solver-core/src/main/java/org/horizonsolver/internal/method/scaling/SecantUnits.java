package org.horizonsolver.internal.method.scaling;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Uniform;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finds units for the variables early, and mostly from the steps that a method takes anyway. As in
 * {@link Equilibration}, the changes in one entry of the gradient show the length of the Hessian's
 * row. But steps also favour some variables, so random moves must confirm what they show. A round
 * of steps takes the root of what is left to correct, and is longer than the last.
 */
public final class SecantUnits {
  /** Fewer steps leave too much to chance. */
  private static final int FIRST_ROUND = 5;

  private static final double ROUND_GROWTH = 1.25;

  /**
   * Odd units are put right sooner. After so many rounds it is the curvature that keeps changing.
   */
  private static final int MOST_ROUNDS = 8;

  /** One random move refutes most of what the steps show falsely, and two measure the rest. */
  private static final int SAMPLES = 2;

  /**
   * Units are changed if some row is so many times as long as the mean, and then again by the lower
   * figure. Short rows prove nothing: where curvature changes sign, some are short at any time.
   */
  private static final double LONG = 8;

  private static final double STILL_LONG = 5;

  /** So few steps cannot be trusted for a larger change. */
  private static final double MOST_CHANGE = 30;

  /** The length of a random move, as a share of the last step's. */
  private static final double SPACING = 0.1;

  private final Program program;
  private final Uniform random = new Uniform();

  /** The rows' squared lengths in the present units, as the steps and the moves show them. */
  private double[] stepped = Vectors.NONE;

  private double[] sampled = Vectors.NONE;
  private double[] present = Vectors.NONE;
  private @Nullable Point probe;
  private int length;
  private int count;
  private int rounds;

  public SecantUnits(Program program) {
    this.program = program;
  }

  /** Begins the first round. */
  public void start() {
    length = FIRST_ROUND;
    count = 0;
    rounds = 0;
    random.restart();
  }

  /** Begins a round that is under way again, since the units have changed. */
  public void beginRound() {
    count = count < length ? 0 : count;
  }

  /** The units last found, which are good until the next step; empty to return to the user's. */
  public double[] units() {
    return rounds < MOST_ROUNDS ? stepped : Vectors.NONE;
  }

  /**
   * Takes in a step, and returns whether it ends a round that has found much better units. After a
   * round that has not, it looks no more.
   *
   * @param curvature s'y, or an estimate
   * @param units the present ones; empty for the user's
   */
  public boolean improves(Point from, Point to, double curvature, double[] units) {
    if (count >= length || !(curvature > 0)) {
      return false;
    }
    present = units;
    stepped = count == 0 ? Vectors.zeros(stepped, to.x.length) : stepped;
    addSquares(1 / curvature, from, to, stepped);
    if (++count < length || !confirms(from, to)) {
      return false;
    }
    length = (int) Math.ceil(ROUND_GROWTH * length);
    count = ++rounds < MOST_ROUNDS ? 0 : length;
    return true;
  }

  private double unit(int j) {
    return present.length == 0 ? 1 : present[j];
  }

  private void addSquares(double weight, Point from, Point to, double[] sums) {
    double[] before = from.gradient;
    double[] after = to.gradient;
    for (int j = 0; j < sums.length; j++) {
      double change = unit(j) * (after[j] - before[j]);
      sums[j] += weight * change * change;
    }
  }

  /** If the random moves agree that some row is long, takes the changes on which they agree. */
  private boolean confirms(Point from, Point to) {
    double steppedMean = mean(stepped, from, to);
    if (!hasLongRow(stepped, steppedMean, steppedMean, from, to)) {
      return false;
    }
    sampled = Vectors.zeros(sampled, to.x.length);
    double sampledMean = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      if (!samples(from, to)) {
        return false;
      }
      sampledMean = mean(sampled, from, to);
      if (!hasLongRow(sampled, sampledMean, steppedMean, from, to)) {
        return false;
      }
    }
    for (int j = 0; j < stepped.length; j++) {
      double limit = change(sampled[j], sampledMean);
      double agreed =
          Math.max(
              Math.min(1, limit), Math.min(Math.max(1, limit), change(stepped[j], steppedMean)));
      stepped[j] = agreed * unit(j);
    }
    return true;
  }

  /** The geometric mean. The variables that a bound holds follow the others, and have no say. */
  private static double mean(double[] squares, Point from, Point to) {
    long exponents = 0;
    int moving = 0;
    for (int j = 0; j < squares.length; j++) {
      if (squares[j] > 0 && to.x[j] != from.x[j]) {
        exponents += Math.getExponent(squares[j]);
        moving++;
      }
    }
    return Math.pow(2, 0.5 + (double) exponents / moving);
  }

  /** Whether a row is long both by these squares and by the steps. */
  private boolean hasLongRow(
      double[] squares, double mean, double steppedMean, Point from, Point to) {
    double factor = rounds == 0 ? LONG * LONG : STILL_LONG * STILL_LONG;
    for (int j = 0; j < squares.length; j++) {
      if (squares[j] > factor * mean && stepped[j] > factor * steppedMean && to.x[j] != from.x[j]) {
        return true;
      }
    }
    return false;
  }

  private static double change(double square, double mean) {
    double change = square > 0 ? Math.sqrt(Math.sqrt(mean / square)) : 1;
    return Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
  }

  /** Moves all that the step moved by equal lengths; false if the function is undefined there. */
  private boolean samples(Point from, Point to) {
    probe = probe == null ? program.newPoint() : probe;
    double squares = 0;
    for (int j = 0; j < sampled.length; j++) {
      double step = (to.x[j] - from.x[j]) / unit(j);
      squares += step * step;
    }
    double spacing = SPACING * Math.sqrt(squares / sampled.length);
    Box bounds = program.shape().bounds();
    for (int j = 0; j < sampled.length; j++) {
      double move = to.x[j] == from.x[j] ? 0 : Math.copySign(spacing * unit(j), random.next());
      probe.x[j] = bounds.isLimited() ? bounds.mirror(j, to.x[j], move) : to.x[j] + move;
    }
    boolean isDefined = program.evaluateNonlinear(probe) && program.differentiate(probe);
    addSquares(1, to, probe, sampled);
    return isDefined;
  }

  /** The curvature y'y/s'y that a step shows, in some units, among the variables that it moved. */
  public static double curvature(Point from, Point to, double[] units) {
    double squares = 0;
    double curvature = 0;
    for (int j = 0; j < to.x.length; j++) {
      double change = to.x[j] == from.x[j] ? 0 : to.gradient[j] - from.gradient[j];
      double scaled = units.length == 0 ? change : units[j] * change;
      squares += scaled * scaled;
      curvature += (to.x[j] - from.x[j]) * change;
    }
    return squares / curvature;
  }
}
