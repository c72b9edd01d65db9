package org.horizonsolver.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.junit.jupiter.api.Test;

class DifferencesTest {
  private final Budget budget = Budget.unlimited();

  private Evaluator evaluator(Block block, double[] x, Box bounds) {
    Box limits = new Box(new double[block.count()], new double[block.count()]);
    Statement statement =
        new Statement(
            Goal.NONE,
            L1Penalty.NONE,
            x,
            x,
            bounds,
            List.of(block),
            limits,
            SecondDerivatives.NONE,
            List.of());
    return new Evaluator(statement, bounds, budget);
  }

  private static double[] jacobian(Evaluator evaluator, double[] x) {
    Point point = evaluator.newPoint();
    System.arraycopy(x, 0, point.x, 0, x.length);
    assertThat(evaluator.evaluate(point) && evaluator.differentiate(point)).isTrue();
    return point.jacobian;
  }

  @Test
  void aTridiagonalJacobianTakesThreeEvaluationsAtAnySize() {
    int n = 500;
    int[] entries = IntStream.range(1, 3 * n - 1).toArray();
    Pattern band =
        new Pattern(
            n,
            n,
            Arrays.stream(entries).map(k -> k / 3).toArray(),
            Arrays.stream(entries).map(k -> k / 3 + k % 3 - 1).toArray());
    Block.Function stencil =
        (x, values, unused) ->
            Arrays.setAll(
                values,
                i -> (i > 0 ? 2 * x[i - 1] : 0) + Math.exp(x[i]) + (i < n - 1 ? 3 * x[i + 1] : 0));
    double[] x = IntStream.range(0, n).mapToDouble(j -> 1 + Math.sin(j) / 2).toArray();

    double[] found = jacobian(evaluator(Block.sparse(band, stencil, false), x, Box.free(n)), x);

    double[] exact =
        Arrays.stream(entries)
            .mapToDouble(k -> k % 3 == 0 ? 2 : k % 3 == 1 ? Math.exp(x[k / 3]) : 3)
            .toArray();
    assertThat(found).containsExactly(exact, within(1e-6));
    assertThat(budget.evaluations()).isEqualTo(1 + 3);
  }

  @Test
  void refinedDifferencesAreOfSecondOrderOnABoundTooAndStayWithinIt() {
    Block.Function guarded =
        (x, values, unused) -> {
          assertThat(x[0]).isBetween(0.0, 1.0);
          values[0] = Math.exp(x[0] + x[1]);
        };
    double[] x = {1, 0.5};
    Box bounds = new Box(new double[] {0, 0}, new double[] {1, 1});
    Evaluator evaluator = evaluator(Block.dense(1, guarded, false), x, bounds);

    evaluator.refineDifferences();

    assertThat(jacobian(evaluator, x))
        .containsExactly(new double[] {Math.exp(1.5), Math.exp(1.5)}, within(1e-9));
  }

  @Test
  void aDifferenceTurnsAwayFromWhereTheFunctionIsUndefined() {
    Block.Function edge = (x, values, unused) -> values[0] = x[0] > 2 ? Double.NaN : x[0] * x[0];
    double[] x = {2};
    assertThat(jacobian(evaluator(Block.dense(1, edge, false), x, Box.free(1)), x)[0])
        .isCloseTo(4, within(1e-6));
  }
}
