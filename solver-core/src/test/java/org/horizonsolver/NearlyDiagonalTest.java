package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NearlyDiagonalTest {
  private static final int N = 2000;

  /** Σ dⱼ(xⱼ − cⱼ)²/2, after a turn of each pair of variables by an angle. */
  private static long steps(double angle) {
    Random random = new Random(1);
    double[] curvatures = random.doubles(N).map(u -> u < 0.05 ? 0.25 + 10 * u : 1).toArray();
    double[] centre = Arrays.stream(curvatures).map(d -> random.nextGaussian() / d / d).toArray();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    Objective bowl =
        (x, gradient) -> {
          double sum = 0;
          for (int j = 0; j < N; j += 2) {
            double u = cos * x[j] + sin * x[j + 1] - centre[j];
            double v = cos * x[j + 1] - sin * x[j] - centre[j + 1];
            gradient[j] = cos * curvatures[j] * u - sin * curvatures[j + 1] * v;
            gradient[j + 1] = sin * curvatures[j] * u + cos * curvatures[j + 1] * v;
            sum += (curvatures[j] * u * u + curvatures[j + 1] * v * v) / 2;
          }
          return sum;
        };
    Result result = Solver.builder().build().solve(Problem.minimize(bowl, new double[N]));
    assertThat(result.objective()).isCloseTo(0, within(1e-10));
    return result.iterations();
  }

  /** A turn leaves the eigenvalues, and so the steps of any method that learns no units. */
  @Test
  void aDiagonalHessianTakesFewerStepsThanTheSameOneTurned() {
    assertThat(4 * steps(0)).isLessThan(3 * steps(Math.PI / 4));
  }
}
