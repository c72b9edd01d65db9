package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.scaling.Scales;

/**
 * Tells when a solve has ended among quantities far smaller than it began with. The tolerances came
 * from the start, and then say little.
 */
public record Collapse(Shape shape, Scales scales) {
  /** The share of its former size below which a quantity has collapsed. */
  private static final double TINY = 1e-5;

  /** A limit that is tiny and not 0 shows that its row's variables are tiny, and not 0 either. */
  public boolean ofRow(Point point) {
    int count = shape.constraintCount();
    if (count == 0) {
      return false;
    }
    double[] sizes = new double[point.x.length];
    double[] terms = new double[count];
    double[] former = new double[count];
    Arrays.setAll(sizes, j -> scales.size(point, j));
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
          && Math.abs(gradient[j]) * Math.sqrt(TINY) < curvatures[j] * x) {
        return true;
      }
    }
    return false;
  }
}
