package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits in which one parameter's size, times its column, dwarfs the residuals. */
class FarOriginFitTest {
  private static final Solver SOLVER = Solver.builder().build();

  @ParameterizedTest
  @ValueSource(doubles = {0, 2.46e6, 1.7e9})
  void aPulseIsFoundAtAnyEpoch(double epoch) {
    VectorFunction residuals =
        VectorFunction.of(
            60,
            (p, values, jacobian) -> {
              for (int i = 0; i < values.length; i++) {
                double u = (epoch + i - p[1]) / p[2];
                jacobian[3 * i] = Math.exp(-u * u / 2);
                jacobian[3 * i + 1] = p[0] * jacobian[3 * i] * u / p[2];
                jacobian[3 * i + 2] = jacobian[3 * i + 1] * u;
                values[i] = p[0] * jacobian[3 * i] - 10 * Math.exp(-(i - 31) * (i - 31) / 32.0);
              }
            });

    for (int middle = 24; middle <= 38; middle += 2) {
      Result result =
          SOLVER.solve(Problem.leastSquares(residuals, new double[] {1, epoch + middle, 2}));

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.x()[0]).isCloseTo(10, within(1e-4));
      assertThat(result.x()[1]).isCloseTo(epoch + 31, within(1e-4));
    }
  }

  /** The readings lie within 0.05 of a line, which bounds the least sum. */
  @Test
  void aCubicInUnixSecondsDoesNotEndAtTheMean() {
    VectorFunction residuals =
        VectorFunction.of(
            100,
            (p, values, jacobian) -> {
              for (int i = 0; i < values.length; i++) {
                for (int j = 0; j < p.length; j++) {
                  jacobian[4 * i + j] = Math.pow(1.7e9 + 864 * i, j);
                  values[i] += p[j] * jacobian[4 * i + j];
                }
                values[i] -= 400 + 0.0864 * i + 0.05 * Math.sin(i * i);
              }
            });

    Result result = SOLVER.solve(Problem.leastSquares(residuals, new double[4]));

    assertThat(result.objective()).isLessThan(100 * 0.05 * 0.05);
  }
}
