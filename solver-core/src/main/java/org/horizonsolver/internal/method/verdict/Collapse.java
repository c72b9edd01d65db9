package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.scaling.Scales;

/**
 * Tells when a solve has ended among quantities far smaller than it began with. The tolerances came
 * from the start, and then say little.
 */
public final class Collapse {
  /** The share of its former size below which a quantity has collapsed. */
  private static final double TINY = 1e-5;

  private final Shape shape;
  private final Scales scales;
  private final double[] sizes;
  private final double[] terms;
  private final double[] former;

  Collapse(Shape shape, Scales scales) {
    this.shape = shape;
    this.scales = scales;
    this.terms = Vectors.of(shape.constraintCount());
    this.former = Vectors.of(terms.length);
    this.sizes = Vectors.of(terms.length == 0 ? 0 : shape.variableCount());
  }

  /** A limit that is tiny and not 0 shows that its row's variables are tiny, and not 0 either. */
  public boolean ofRow(Point point) {
    int count = shape.constraintCount();
    if (count == 0) {
      return false;
    }
    scales.sizes(point, sizes);
    shape.jacobian().rowTerms(point.jacobian, point.x, terms);
    shape.jacobian().rowTerms(point.jacobian, sizes, former);
    for (int i = 0; i < count; i++) {
      double limit = shape.limits().distance(i, 0);
      if (limit > 0 && limit + terms[i] < TINY * former[i]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a tiny variable has a value that matters to the objective, beside others that are about
   * as near to a limit of 0. Those may then not be on it, as the start's sizes have it.
   */
  boolean besideZeroLimit(Point point, double[] curvatures) {
    boolean matters = false;
    for (int j = 0; j < curvatures.length && !matters; j++) {
      double x = Math.abs(point.x[j]);
      matters =
          x < TINY * scales.size(point, j)
              && curvatures[j] * x * x > TINY * TINY * Math.abs(point.objective)
              && shape.bounds().distance(j, 0) > 0;
    }
    return matters
        && Math.abs(point.objective) < TINY * scales.variation()
        && isNearZeroLimit(point);
  }

  /**
   * Whether every variable has become tiny, though not all are zero. Less will do if the objective
   * has too, which an offset may hide.
   */
  boolean ofEverything(Point point) {
    boolean hasFallen = Math.abs(point.objective) < TINY * scales.variation();
    double share = hasFallen ? Math.sqrt(TINY) : TINY;
    for (int j = 0; j < point.x.length; j++) {
      if (Math.abs(point.x[j]) > share * scales.size(point, j)) {
        return false;
      }
    }
    return Vectors.largest(point.x) > 0;
  }

  private boolean isNearZeroLimit(Point point) {
    for (int j = 0; j < point.x.length; j++) {
      if (shape.bounds().distance(j, 0) == 0
          && point.x[j] != 0
          && Math.abs(point.x[j]) < Math.sqrt(TINY) * scales.size(point, j)) {
        return true;
      }
    }
    for (int i = 0; i < terms.length; i++) {
      if (!shape.limits().isFixed(i)
          && shape.limits().distance(i, 0) == 0
          && Math.abs(point.constraints[i]) < TINY * scales.leastRow(i)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a variable close to a bound at 0 curves so sharply that it may end short of it, as a
   * trace does under a logarithm.
   */
  boolean ofVariable(Point point, double[] gradient, double[] curvatures) {
    for (int j = 0; j < gradient.length; j++) {
      double x = Math.abs(point.x[j]);
      double size = scales.size(point, j);
      if (shape.bounds().distance(j, 0) == 0
          && x < TINY * size
          && curvatures[j] * size * size * TINY > scales.variation()
          && Math.abs(gradient[j]) > Math.sqrt(TINY) / 10 * curvatures[j] * x
          && Math.abs(gradient[j]) * Math.sqrt(TINY) < curvatures[j] * x
          && !shape.isPart(j)) {
        return true;
      }
    }
    return false;
  }
}
