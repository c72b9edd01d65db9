package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.step.Algebra;

/**
 * Looks beyond a small fit in which no move of one variable gains, since a parameter must change by
 * decades or in sign, and the others with it. It scales each suspect in turn, and solves for the
 * others by Gauss–Newton steps.
 */
final class ParameterSearch {
  /** A share of the residuals, or of their sum, below which a column or a gain is faint. */
  private static final double FAINT = 1e-3;

  /** A Gauss–Newton step of this share of a parameter shows no minimum nearby. */
  private static final double FAR = 0.1;

  /** A step that would remove this share of the sum foretells an exact fit. */
  private static final double ALL = 0.99;

  private static final int MOST_SUSPECTS = 4;
  private static final int[] POWERS = {1, 2, 3, 4, 6, 9, 12};

  /** A dead term may first show in one row, and do harm. So many higher points end its search. */
  private static final int MOST_MISSES = 4;

  private final Program program;
  private final Shape shape;
  private final Loss loss;
  private final Probe probe;
  private final Point lowest;
  private final double[] squares;
  private final double[] largest;
  private double margin;
  private double least;

  /** Whether the present suspect has changed the sum anywhere. */
  private boolean hasShown;

  ParameterSearch(Probe probe) {
    this.program = probe.program;
    this.shape = program.shape();
    this.loss = Objects.requireNonNull(shape.loss());
    this.probe = probe;
    this.lowest = program.newPoint();
    this.squares = new double[shape.variableCount()];
    this.largest = new double[squares.length];
  }

  /**
   * Returns whether it has led the probe to a point that is lower by so much, and by more than
   * rounding.
   *
   * @param isTiny whether the sum has all but vanished. Then the fit is exact, unless a parameter
   *     has grown along a valley that leaves some of the sum.
   */
  boolean findsLower(double clearly, boolean isTiny) {
    Point centre = probe.centre.point();
    measureColumns(centre);
    WholeStep step = new WholeStep(shape, loss, centre);
    margin = Math.max(clearly, step.rounding);
    least = centre.objective - margin;
    if (!isTiny) {
      takeWholeStep(step);
      search(j -> hasDiedOut(centre, j));
      search(j -> !hasDiedOut(centre, j) && isInValley(centre, step, j));
    } else if (step.gain < ALL * centre.objective && step.rounding < FAINT * centre.objective) {
      search(
          j ->
              FAR * Math.abs(centre.x[j]) > Math.abs(probe.scales.start(j))
                  && isInValley(centre, step, j));
    }
    boolean hasFallen = least < centre.objective - margin;
    if (hasFallen) {
      probe.tried.point().copy(lowest);
    }
    return hasFallen;
  }

  /** The errors of differences may excuse a slope along columns that are all but dependent. */
  private void takeWholeStep(WholeStep step) {
    if (program.usesDifferences() && step.gain > margin) {
      probe.tried.point().copy(probe.centre.point());
      solveForOthers(j -> false);
    }
  }

  boolean hasDeadTerm() {
    Point centre = probe.centre.point();
    measureColumns(centre);
    boolean any = false;
    for (int j = 0; j < squares.length; j++) {
      any |= centre.x[j] != 0 && hasDiedOut(centre, j);
    }
    return any;
  }

  /** So has b in a exp(−bt), once it is so large that one row sees it, or none. */
  private boolean hasDiedOut(Point centre, int j) {
    // The rows of a triangular factor are no observations, and its first column has but one.
    double rest = squares[j] - (loss.original() == null ? largest[j] : 0);
    return rest * centre.x[j] * centre.x[j] <= FAINT * FAINT * centre.objective;
  }

  /**
   * As K grows, Vs/(K + s) tends to a line, and the valley grows too flat for any test of slopes.
   * The whole step shows it, until the columns are dependent to the last digits.
   */
  private boolean isInValley(Point centre, WholeStep step, int j) {
    return step.hasFullRank
        ? step.gain > FAINT * centre.objective
            && Math.abs(step.moves[j]) > FAR * Math.abs(centre.x[j])
        : step.isDependent[j];
  }

  private void measureColumns(Point point) {
    Pattern pattern = shape.residualJacobian();
    Arrays.fill(squares, 0);
    Arrays.fill(largest, 0);
    for (int k = 0; k < pattern.size(); k++) {
      int j = pattern.column(k);
      double square =
          loss.weight(pattern.row(k)) * point.residualJacobian[k] * point.residualJacobian[k];
      squares[j] += square;
      largest[j] = Math.max(largest[j], square);
    }
  }

  private void search(IntPredicate isSuspect) {
    double[] x = probe.centre.point().x;
    IntStream.range(0, x.length)
        .filter(j -> x[j] != 0 && isSuspect.test(j))
        .limit(MOST_SUSPECTS)
        .forEach(j -> search(j, x[j]));
  }

  private void search(int j, double x) {
    if (squares[j] > 0 && isLinear(j, x)) {
      return;
    }
    // A column of zeros may be one that the caller has left out.
    for (int sign = 1; sign >= -1 && squares[j] == 0; sign -= 2) {
      Point tried = probe.tried.point();
      if (evaluates(j, x + sign * FAINT * x)
          && tried.objective < least
          && program.differentiate(tried)) {
        keep();
      }
    }
    hasShown = false;
    int allowed = hasDiedOut(probe.centre.point(), j) ? MOST_MISSES : 1;
    double nearest = Math.min(follow(j, x, 0.1, allowed), follow(j, x, 10, allowed));
    // A valley that runs out to infinity goes on where its parameters have the other sign.
    if (hasShown && nearest < (1 + FAINT) * probe.centre.point().objective) {
      follow(j, -x, 0.1, allowed);
      follow(j, -x, 10, allowed);
    }
  }

  /** A parameter that changes no slope hides nothing, as in a regression on collinear columns. */
  private boolean isLinear(int j, double x) {
    Point tried = probe.tried.point();
    return evaluates(j, x / 2)
        && program.differentiate(tried)
        && Arrays.equals(tried.residualJacobian, probe.centre.point().residualJacobian);
  }

  private void keep() {
    lowest.copy(probe.tried.point());
    least = lowest.objective;
  }

  private boolean evaluates(int j, double value) {
    double[] centre = probe.centre.point().x;
    Point tried = probe.tried.point();
    Algebra.assign(1, centre, tried.x);
    tried.x[j] = shape.bounds().clip(j, value);
    return tried.x[j] != centre[j] && program.evaluate(tried);
  }

  /**
   * Goes on by powers of a factor, until so many were clearly higher, or two in a row have risen.
   * Returns the least sum met.
   */
  private double follow(int j, double from, double factor, int allowed) {
    Point centre = probe.centre.point();
    double level = centre.objective;
    boolean hasDeadPartner =
        hasDiedOut(centre, j)
            && IntStream.range(0, squares.length).anyMatch(i -> i != j && hasDiedOut(centre, i));
    Point tried = probe.tried.point();
    double met = Double.POSITIVE_INFINITY;
    double last = level;
    for (int k = 0, misses = 0; k < POWERS.length && misses < allowed; k++) {
      double value = from * Math.pow(factor, POWERS[k]);
      if (!evaluates(j, value)) {
        misses++;
        continue;
      }
      boolean shows = Math.abs(tried.objective - level) > margin;
      if (shows) {
        solveForOthers(i -> i == j);
      }
      // Dead parameters of one term, as a sigmoid's rate and middle, can lead each other astray.
      if (shows && hasDeadPartner && !(tried.objective < level) && evaluates(j, value)) {
        solveForOthers(i -> hasDiedOut(centre, i));
      }
      if (last > level + margin && tried.objective > last + margin) {
        break;
      }
      last = tried.objective;
      hasShown |= shows;
      met = tried.objective < met ? tried.objective : met;
      misses += tried.objective <= level + margin ? 0 : 1;
      misses += shape.bounds().contains(j, value) ? 0 : allowed;
    }
    return met;
  }

  private void solveForOthers(IntPredicate isFixed) {
    Point tried = probe.tried.point();
    if (program.differentiate(tried)
        && descends(isFixed)
        && tried.objective < least
        && tried.objective + new WholeStep(shape, loss, tried).rounding < least) {
      keep();
    }
  }

  /**
   * From a term that has grown huge, a step leaves its own error, so more follow while they gain
   * much. Returns false if they leave the functions' domain.
   */
  private boolean descends(IntPredicate isFixed) {
    Point tried = probe.tried.point();
    double before;
    do {
      before = tried.objective;
      WholeStep step = new WholeStep(shape, loss, tried, isFixed);
      if (step.gain <= margin) {
        return true;
      }
      Arrays.setAll(tried.x, i -> shape.bounds().clip(i, tried.x[i] + step.moves[i]));
      if (!(program.evaluate(tried) && program.differentiate(tried))) {
        return false;
      }
    } while (tried.objective < before / 2);
    return true;
  }
}
