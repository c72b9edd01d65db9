package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stationary points from which no one variable, and no first negative curvature, leads down. */
class HiddenDescentTest {
  private static final Solver SOLVER = Solver.builder().build();

  /** From ones the decay is over before the first reading, or just after it. */
  @ParameterizedTest
  @CsvSource({"0, 19", "36, 36", "55, 13", "80, 80", "240, 60"})
  void aTermThatHasDiedOutIsRevived(double first, double spacing) {
    double[] t = IntStream.range(0, 20).mapToDouble(i -> first + spacing * i).toArray();
    double rate = 1 / (6 * spacing);
    double[] y = Arrays.stream(t).map(time -> 0.4 * Math.exp(-rate * time) - 0.3).toArray();
    VectorFunction residuals =
        VectorFunction.of(
            t.length,
            (p, values, jacobian) -> {
              for (int i = 0; i < t.length; i++) {
                jacobian[3 * i] = Math.exp(-p[1] * t[i]);
                jacobian[3 * i + 1] = -t[i] * p[0] * jacobian[3 * i];
                jacobian[3 * i + 2] = 1;
                values[i] = p[0] * jacobian[3 * i] + p[2] - y[i];
              }
            });
    double[] ones = {1, 1, 1};

    for (Problem fit :
        List.of(
            Problem.leastSquares(residuals, ones),
            Problem.fit((time, p) -> p[0] * Math.exp(-p[1] * time) + p[2], t, y, ones))) {
      Result result = SOLVER.solve(fit);

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.x()).containsExactly(new double[] {0.4, rate, -0.3}, within(1e-6));
    }
  }

  /** Two of Biggs's three decays start alike and stay so, up to a saddle beside a level valley. */
  @Test
  void twoTermsThatStartAlikeAreParted() {
    double[] t = IntStream.rangeClosed(1, 13).mapToDouble(i -> i / 10.0).toArray();
    VectorFunction residuals =
        VectorFunction.of(
            t.length,
            (p, values, jacobian) -> {
              for (int i = 0; i < t.length; i++) {
                values[i] = -Math.exp(-t[i]) + 5 * Math.exp(-10 * t[i]) - 3 * Math.exp(-4 * t[i]);
                for (int[] term : new int[][] {{2, 0, 1}, {3, 1, -1}, {5, 4, 1}}) {
                  double decay = term[2] * Math.exp(-t[i] * p[term[1]]);
                  values[i] += p[term[0]] * decay;
                  jacobian[6 * i + term[0]] = decay;
                  jacobian[6 * i + term[1]] = -t[i] * p[term[0]] * decay;
                }
              }
            });

    assertThat(
            SOLVER
                .solve(Problem.leastSquares(residuals, new double[] {1, 2, 1, 1, 1, 1}))
                .objective())
        .isLessThan(1e-15);
  }
}
