package org.horizonsolver.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SmallMatricesTest {
  @Property(tries = 100, seed = "1")
  void tallProductsAreTheSumsThatDefineThem(
      @ForAll @IntRange(min = 1, max = 30) int m,
      @ForAll @IntRange(min = 1, max = TallMatrices.MOST_COLUMNS) int n,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] a = random.doubles((long) m * n, -1, 1).toArray();
    double[] y = random.doubles(m, -1, 1).toArray();
    double[] sum = new double[n];
    double[] gram = new double[n * n];

    TallMatrices.addTransposed(m, n, 2, a, y, sum);
    TallMatrices.gram(m, n, a, gram);

    for (int j = 0; j < n; j++) {
      int column = j;
      assertThat(sum[j])
          .isCloseTo(
              IntStream.range(0, m).mapToDouble(i -> 2 * a[i * n + column] * y[i]).sum(),
              within(1e-13));
      for (int k = j; k < n; k++) {
        int other = k;
        assertThat(gram[j * n + k])
            .isCloseTo(
                IntStream.range(0, m).mapToDouble(i -> a[i * n + column] * a[i * n + other]).sum(),
                within(1e-13));
      }
    }
  }

  @Property(tries = 200, seed = "2")
  void aCopyFindsAnyEntryThatIsNotFinite(
      @ForAll @IntRange(min = 1, max = 100) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(n, -1, 1).map(share -> share * Double.MAX_VALUE).toArray();
    double[] y = new double[n + 3];
    assertThat(Kernels.best().copyFinite(n, x, y, 3)).isTrue();
    assertThat(Arrays.copyOfRange(y, 3, y.length)).isEqualTo(x);

    x[random.nextInt(n)] = random.nextBoolean() ? Double.NaN : Double.NEGATIVE_INFINITY;
    assertThat(Kernels.best().copyFinite(n, x, y, 3)).isFalse();
  }
}
