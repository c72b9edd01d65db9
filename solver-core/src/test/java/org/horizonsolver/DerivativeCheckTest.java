package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.horizonsolver.Planted.Kind;
import org.horizonsolver.Planted.Supplied;
import org.junit.jupiter.api.Test;

class DerivativeCheckTest {
  @Test
  void rightDerivativesPassInAnyUnitsWithoutLeavingTheBounds() {
    for (int seed = 0; seed < 60; seed++) {
      Planted planted = new Planted(Kind.GENERAL, seed);
      planted.objectiveFactor = Math.pow(1e6, seed % 3 - 1);
      planted.variableUnits[0] = Math.pow(1e6, seed / 3 % 3 - 1);
      assertThat(DerivativeCheck.of(planted.problem(Supplied.GRADIENTS)).mismatches()).isEmpty();
      assertThat(planted.leftBounds).isFalse();
    }
  }

  @Test
  void aFarOriginNeitherFaultsARightSlopeNorHidesAWrongOne() {
    for (double origin : new double[] {1e4, 2.46e6, 1.7e9, 1.7e12}) {
      for (double factor : new double[] {1, 1.1}) {
        VectorFunction pulse =
            VectorFunction.of(
                40,
                (x, values, slopes) -> {
                  for (int i = 0; i < values.length; i++) {
                    double u = (origin + i - x[0]) / 3;
                    values[i] = Math.exp(-u * u / 2);
                    slopes[i] = factor * values[i] * u / 3;
                  }
                });
        Problem fit = Problem.leastSquares(pulse, new double[] {origin + 17.3});

        assertThat(DerivativeCheck.of(fit).passed()).as("at %s", origin).isEqualTo(factor == 1);
      }
    }
  }

  @Test
  void aSlopeThatOtherTermsSwallowIsNotFaulted() {
    Objective f =
        (x, gradient) -> {
          gradient[0] = 1;
          gradient[1] = 1e-9;
          gradient[2] = -1;
          return x[0] + 1e-9 * x[1] - x[2];
        };

    assertThat(DerivativeCheck.of(Problem.minimize(f, new double[] {1e9, 1, 1e9})).passed())
        .isTrue();
  }

  @Test
  void aGradientEntryThatIsOffByAHundredthIsNamed() {
    Objective f =
        (x, gradient) -> {
          gradient[0] = x[1] * x[1];
          gradient[1] = 2.02 * x[0] * x[1];
          return x[0] * x[1] * x[1];
        };
    DerivativeCheck check =
        DerivativeCheck.of(
            Problem.minimize(f, new double[] {2, 3}).names(List.of("width", "height")));
    assertThat(check.passed()).isFalse();
    assertThat(check.mismatches()).singleElement().asString().contains("height");
  }

  @Test
  void anEntryThatTheSparsityLeavesOutIsNamed() {
    Sparsity first = Sparsity.of(1, 2, new int[] {0}, new int[] {0});
    VectorFunction product =
        VectorFunction.of(
            first,
            (x, values, jacobian) -> {
              values[0] = x[0] * x[1];
              jacobian[0] = x[1];
            });
    DerivativeCheck check = DerivativeCheck.of(Problem.equations(product, new double[] {2, 3}));
    assertThat(check.mismatches()).singleElement().asString().contains("c[0]", "x[1]");
  }
}
