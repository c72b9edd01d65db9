package org.horizonsolver.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.sparse.SparseProjector;

/** Each projector is held to the conditions that define a projection. */
class ProjectorTest {
  private static final int N = 90;

  /** Rows of neighbouring entries, of which some repeat a position. The last ones are sums. */
  private static Pattern pattern(int m, int dependent, Random random) {
    int[] rows = new int[6 * (m + 2 * dependent)];
    int[] columns = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = k < 6 * m ? k / 6 : m + (k - 6 * m) / 12;
      columns[k] =
          k < 6 * m ? 2 * rows[k] + (k % 6 == 0 ? 0 : 1 + random.nextInt(12)) : columns[k - 6 * m];
    }
    return new Pattern(m + dependent, N, rows, columns);
  }

  private static double[] values(Pattern pattern, int m, Random random) {
    double[] values = new double[pattern.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = k < 6 * m ? (k % 6 == 0 ? 5 : random.nextDouble(-1, 1)) : values[k - 6 * m];
    }
    return values;
  }

  private static void assertProjects(
      Projector projector, Pattern pattern, double[] values, int rank) {
    assertThat(projector.factor(values)).isTrue();
    assertThat(projector.rank()).isEqualTo(rank);
    double[] v = new Random(1).doubles(N, -1, 1).toArray();
    double[] projected = v.clone();
    double[] y = new double[pattern.rowCount()];
    double[] image = new double[y.length];

    projector.project(projected);
    pattern.multiply(values, projected, image);
    assertThat(image).containsExactly(new double[y.length], within(1e-11));

    projector.leastSquares(v, y);
    double[] sum = projected.clone();
    pattern.addTransposed(1, values, y, sum);
    assertThat(sum).containsExactly(v, within(1e-11));

    pattern.multiply(values, v, image);
    projector.minimumNorm(image, sum);
    Arrays.setAll(sum, j -> sum[j] + projected[j]);
    assertThat(sum).containsExactly(v, within(1e-11));
  }

  @Property(tries = 40, seed = "1")
  void sparseRowsMayBeDependent(
      @ForAll @IntRange(min = 6, max = 38) int m,
      @ForAll @IntRange(max = 3) int dependent,
      @ForAll long seed) {
    Random random = new Random(seed);
    Pattern pattern = pattern(m, dependent, random);
    double[] values = values(pattern, m, random);

    assertProjects(new SparseProjector(pattern, Context.serial()), pattern, values, m);
    assertProjects(new ReflectorProjector(pattern, Context.serial()), pattern, values, m);
  }

  @Property(tries = 30, seed = "2")
  void denseRowsMustNotBe(@ForAll @IntRange(min = 2, max = 45) int m, @ForAll long seed) {
    double[] values = new Random(seed).doubles((long) m * N, -1, 1).toArray();
    DenseProjector projector = new DenseProjector(m, N, Context.serial());
    assertProjects(projector, Pattern.full(m, N), values, m);

    System.arraycopy(values, 0, values, N, N);
    assertThat(projector.factor(values)).isFalse();
  }
}
