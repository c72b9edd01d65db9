package org.horizonsolver.bench.peer;

import breeze.linalg.DenseVector$;
import breeze.optimize.OWLQN;
import org.horizonsolver.Objective;
import scala.Function1;

/** Breeze's OWL-QN with 10 pairs, as Spark ML uses it. It goes on until its line search fails. */
public final class OwlQn {
  private static final int PAIRS = 10;
  private static final int MOST_ITERATIONS = 3000;

  private OwlQn() {}

  /** Minimises a function plus Σ weights[j] |x[j]|, from zero. */
  public static void minimize(Objective smooth, double[] weights) {
    Function1<Object, Object> weight = j -> weights[(Integer) j];
    new OWLQN<>(MOST_ITERATIONS, PAIRS, weight, 1e-14, DenseVector$.MODULE$.space_Double())
        .minimize(
            BreezeMinimizer.function(smooth), BreezeMinimizer.vector(new double[weights.length]));
  }
}
