package org.horizonsolver.internal.differences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DifferenceTableTest {
  private static double noiseOf(IntToDoubleFunction value) {
    double[][] samples = new double[DifferenceTable.POINTS][];
    Arrays.setAll(samples, k -> new double[] {value.applyAsDouble(k)});
    return DifferenceTable.noise(samples, 0);
  }

  @Test
  void itFindsTheDeviationUnderASmoothTrend() {
    Random random = new Random(1);
    double[] found =
        IntStream.range(0, 500)
            .mapToDouble(draw -> noiseOf(k -> Math.exp(k / 1e3) + 1e-7 * random.nextGaussian()))
            .filter(Double::isFinite)
            .toArray();
    assertThat(found.length).isGreaterThan(400);
    assertThat(Math.sqrt(Arrays.stream(found).map(s -> s * s).average().orElseThrow()))
        .isCloseTo(1e-7, withinPercentage(15));
  }

  @Test
  void smoothValuesThatAreFarApartAreNoNoise() {
    assertThat(noiseOf(k -> Math.exp(k))).isNaN();
    assertThat(noiseOf(k -> Math.sin((k - 3) / 3.0))).isNaN();
    assertThat(noiseOf(k -> 3 + Math.exp(20 * (k - 6)))).isNaN();
  }
}
