package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;

/**
 * Looks at values along the variables whose small slope proves nothing: those in which Newton's
 * step is still long, as in tiny units, and those in which the objective is flat, as on a plateau,
 * at an inflection or towards an asymptote.
 */
final class CoordinateSearch {
  /** So many variables may be searched in vain, the most doubtful first. */
  private static final int MOST_MISSES = 4;

  /** A variable is flat if a move by its size curves by less than this share of the variation. */
  private static final double FLAT = 1e-3;

  /** The moves along a flat variable, in its sizes. */
  private static final double[] LENGTHS = {0.1, 1, 10, 1e3, 1e6, 1e9, 1e12};

  /** A valley at the edge of a plateau is sought by halving, so many times. */
  private static final int MOST_HALVINGS = 14;

  /** A gain below this share of the objective's variation is none. */
  static final double NOTHING = 1e-14;

  private final Probe probe;
  private final double[] direction;
  private double[] curvatures = Vectors.NONE;
  private double noise;
  private double margin;
  private double flat;
  private double level;
  private boolean hasVaried;

  CoordinateSearch(Probe probe) {
    this.probe = probe;
    this.direction = new double[probe.move.length];
  }

  /**
   * Prepares a search from the probe's centre.
   *
   * @param magnitudes of the Lagrangian's curvature in each variable
   * @param believable the least change that is no noise
   */
  void begin(double[] magnitudes, double believable) {
    curvatures = magnitudes;
    noise = believable;
    margin = noise + NOTHING * probe.scales.variation();
    flat = FLAT * probe.scales.variationPerVariable();
    level = 0;
    Arrays.fill(direction, 0);
  }

  /** Whether the objective was the same at every point tried. */
  boolean foundNoChange() {
    return !hasVaried;
  }

  /**
   * Returns whether it has led the probe to a feasible point that is lower than noise explains.
   *
   * @param free the variables that neither a bound nor the constraints' terms settle; overwritten
   * @param accuracy the share of its size to which a solution's variable is known
   * @param worthwhile a search that gains less is in vain
   */
  boolean findsLower(int[] free, int count, double accuracy, double worthwhile) {
    int doubtful = 0;
    for (int k = 0; k < count; k++) {
      if (isFlat(free[k]) || isFar(free[k], accuracy) || isUntried(free[k])) {
        free[doubtful++] = free[k];
      }
    }
    hasVaried = doubtful < direction.length;
    for (int misses = 0; doubtful > 0 && misses < MOST_MISSES; ) {
      int j = takeMostDoubtful(free, doubtful--);
      double before = level;
      double downhill = probe.gradient[j] > 0 ? -1 : 1;
      boolean falls =
          (isFlat(j) && (falls(j, downhill) || (isLevel(j) && falls(j, -downhill))))
              || (isFar(j, accuracy) && fallsByNewton(j, downhill))
              || (isUntried(j) && (fallsAtOnce(j, 1) || fallsAtOnce(j, -1)));
      misses += falls && before - level > worthwhile ? 0 : 1;
    }
    // The Lagrangian foretells the objective on curved constraints only over a short way.
    for (int k = 0; k < MOST_MISSES && level < 0; k++) {
      if (probe.evaluates(Math.pow(LENGTHS[0], k), direction) && probe.restores(margin)) {
        return true;
      }
    }
    return false;
  }

  /** Removes from a list the variable whose Newton step is longest for its size. */
  private int takeMostDoubtful(int[] list, int count) {
    int best = 0;
    double longest = -1;
    for (int k = 0; k < count; k++) {
      double length = newtonLength(list[k]) / size(list[k]);
      best = length > longest ? k : best;
      longest = Math.max(longest, length);
    }
    int j = list[best];
    System.arraycopy(list, best + 1, list, best, count - 1 - best);
    return j;
  }

  private double size(int j) {
    return probe.scales.size(probe.centre.point(), j);
  }

  private double newtonLength(int j) {
    return Math.abs(probe.gradient[j]) / Math.max(curvatures[j], Double.MIN_NORMAL);
  }

  private boolean isFlat(int j) {
    return curvatures[j] * size(j) * size(j) <= flat;
  }

  /** Whether the slope's sign may be an error of differences, or is none at all. */
  private boolean isLevel(int j) {
    return probe.gradient[j] == 0 || probe.program.usesDifferences();
  }

  /** A slope of exactly 0 at the start may be that of a branch which guards a limit. */
  private boolean isUntried(int j) {
    return probe.gradient[j] == 0
        && probe.scales.move(probe.centre.point(), j) == 0
        && !probe.program.usesDifferences();
  }

  private boolean fallsAtOnce(int j, double sign) {
    double move = sign * FLAT * size(j);
    double change = changeAt(j, move);
    return keeps(j, move, change < -margin ? change : 0);
  }

  /** A variable that has hardly moved may owe its size to its origin. */
  private boolean isFar(int j, double accuracy) {
    double move = Math.abs(probe.scales.move(probe.centre.point(), j));
    return newtonLength(j)
        > Math.max(10 * accuracy * size(j), Math.sqrt(accuracy) * Math.min(size(j), move));
  }

  private boolean fallsByNewton(int j, double sign) {
    if (isFlat(j) && newtonLength(j) >= LENGTHS[0] * size(j)) {
      return false;
    }
    double change = changeAt(j, sign * newtonLength(j));

    return keeps(j, sign * newtonLength(j), change < -margin ? change : 0);
  }

  /** Goes on while the objective does not rise. */
  private boolean falls(int j, double sign) {
    Box bounds = probe.program.shape().bounds();
    double x = probe.centre.point().x[j];
    boolean isUnconstrained = probe.program.shape().constraintCount() == 0;
    double near = 0;
    double far = 0;
    double least = 0;
    for (int k = 0; k < LENGTHS.length && far == 0 && (least >= -margin || isUnconstrained); k++) {
      double move = bounds.clip(j, x + sign * LENGTHS[k] * size(j)) - x;
      if (move == near) {
        break;
      }
      double change = changeAt(j, move);
      if (change <= least + noise) {
        near = move;
        least = Math.min(least, change);
      } else {
        far = move;
      }
    }
    for (int k = 0; k < MOST_HALVINGS && near != 0 && far != 0 && least >= -margin; k++) {
      double middle = (near + far) / 2;
      double change = changeAt(j, middle);
      if (change <= least + noise) {
        near = middle;
        least = Math.min(least, change);
      } else {
        far = middle;
      }
    }

    return keeps(j, near, least < -margin ? least : 0);
  }

  /** Later variables are searched from where this one has led. */
  private boolean keeps(int j, double move, double change) {
    direction[j] = change < 0 ? move : 0;
    level += change;
    return change < 0;
  }

  /** NaN where the functions are undefined. */
  private double changeAt(int j, double move) {
    direction[j] = move;
    double change = probe.evaluates(1, direction) ? probe.change() - level : Double.NaN;
    direction[j] = 0;
    hasVaried |= Math.abs(change) > noise;
    return change;
  }
}
