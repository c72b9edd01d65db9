package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.step.Algebra;

/**
 * Looks beyond a fit in which a term has died out, as a exp(−bt) has once b is so large that one
 * row sees it, or none. No move of one variable gains there: b must change by decades, and a with
 * it. So this scales each such variable in turn, and solves for the others by a Gauss–Newton step.
 */
final class VanishedTerms {
  /** A column has vanished if, but for its largest entry, it moves the residuals by this share. */
  private static final double FAINT = 1e-3;

  private static final int MOST_VARIABLES = 4;
  private static final int DECADES = 9;

  /** A way is given up after so many points that show the term, and lead no lower. */
  private static final int MOST_MISSES = 3;

  private final Program program;
  private final Shape shape;
  private final Loss loss;
  private final Probe probe;
  private final double[] squares;
  private final double[] largest;

  VanishedTerms(Probe probe, Loss loss) {
    this.program = probe.program;
    this.shape = program.shape();
    this.loss = loss;
    this.probe = probe;
    this.squares = new double[shape.variableCount()];
    this.largest = new double[squares.length];
  }

  /** Returns whether it has led the probe to a point that is lower by the margin. */
  boolean findsLower(double margin) {
    Point centre = probe.centre.point();
    measureColumns(centre);
    for (int j = 0, count = 0; j < squares.length && count < MOST_VARIABLES; j++) {
      // The rows of a triangular factor are no observations, and its first column has but one.
      double rest = squares[j] - (loss.original() == null ? largest[j] : 0);
      if (centre.x[j] != 0
          && rest * centre.x[j] * centre.x[j] <= FAINT * FAINT * centre.objective) {
        count++;
        if (falls(j, 0.1, margin) || falls(j, 10, margin)) {
          return true;
        }
      }
    }
    return false;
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

  private boolean falls(int j, double factor, double margin) {
    Point centre = probe.centre.point();
    Point tried = probe.tried.point();
    double value = centre.x[j];
    for (int k = 0, misses = 0; k < DECADES && misses < MOST_MISSES; k++) {
      value *= factor;
      Algebra.assign(1, centre.x, tried.x);
      tried.x[j] = shape.bounds().clip(j, value);
      if (tried.x[j] == centre.x[j] || !program.evaluate(tried)) {
        return false;
      }
      misses += tried.x[j] == value ? 0 : MOST_MISSES;
      if (Math.abs(tried.objective - centre.objective) > margin && program.differentiate(tried)) {
        misses++;
        if (solvesForOthers(j, margin)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * From a term that has grown huge, a step leaves its own error, so more follow while they gain
   * much.
   */
  private boolean solvesForOthers(int j, double margin) {
    Point tried = probe.tried.point();
    double before;
    do {
      before = tried.objective;
      WholeStep step = new WholeStep(shape, loss, tried, j);
      Arrays.setAll(tried.x, i -> shape.bounds().clip(i, tried.x[i] + step.moves[i]));
      if (!(program.evaluate(tried) && tried.objective < before && program.differentiate(tried))) {
        return false;
      } else if (tried.objective < probe.centre.point().objective - margin) {
        return true;
      }
    } while (tried.objective < FAINT * before);
    return false;
  }
}
