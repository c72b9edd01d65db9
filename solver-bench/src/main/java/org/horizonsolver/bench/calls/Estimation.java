package org.horizonsolver.bench.calls;

import java.util.function.ToDoubleFunction;

/**
 * A function to minimise, of parameters that are estimated from simulated data.
 *
 * @param truth the parameters that the data were drawn with
 */
record Estimation(
    String name,
    ToDoubleFunction<double[]> function,
    double[] start,
    double[] lower,
    double[] upper,
    double[] truth) {

  boolean allows(double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (!(x[j] >= lower[j] && x[j] <= upper[j])) {
        return false;
      }
    }
    return true;
  }
}
