package org.horizonsolver.bench.hipparchus;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.util.Pair;

/**
 * Residuals whose derivatives come from Hipparchus's automatic differentiation.
 *
 * @param least the published least sum of squares
 */
record MghProblem(String name, int count, double least, double[] start, Formula formula) {
  private static final int MOST_EVALUATIONS = 5000;

  /** The ith residual, counted from 1. */
  @FunctionalInterface
  interface Formula {
    Gradient residual(Gradient[] x, int i);
  }

  /**
   * From a multiple of the start; or, as in MINPACK's tests, from that number if the start is 0.
   */
  LeastSquaresProblem from(double multiple) {
    boolean isZero = Arrays.stream(start).allMatch(x -> x == 0);
    return new LeastSquaresBuilder()
        .model(this::evaluate)
        .target(new double[count])
        .start(
            Arrays.stream(start)
                .map(x -> isZero && multiple != 1 ? multiple : multiple * x)
                .toArray())
        .maxEvaluations(MOST_EVALUATIONS)
        .maxIterations(MOST_EVALUATIONS)
        .build();
  }

  private Pair<RealVector, RealMatrix> evaluate(RealVector point) {
    Gradient[] x = new Gradient[start.length];
    Arrays.setAll(x, j -> Gradient.variable(x.length, j, point.getEntry(j)));
    double[] values = new double[count];
    double[][] jacobian = new double[count][];
    for (int i = 0; i < count; i++) {
      Gradient residual = formula.residual(x, i + 1);
      values[i] = residual.getValue();
      jacobian[i] = residual.getGradient();
    }
    return new Pair<>(
        new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
  }
}
