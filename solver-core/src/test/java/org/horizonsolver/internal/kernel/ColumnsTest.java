package org.horizonsolver.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The single-precision sweeps against the double ones, and the tiles against their twins. */
class ColumnsTest {
  private static final int CAPACITY = 12;

  /** Runs every sweep, and returns what they give, each scaled to about 1. */
  private static double[][] exercise(Columns first, int rows, int count, long seed) {
    Random random = new Random(seed);
    double[] products = new double[CAPACITY];
    double[] lengths = new double[count];
    for (int slot = 0; slot < count; slot++) {
      double size = Math.pow(10, random.nextInt(-60, 60));
      double[] vector = random.doubles(rows, -size, size).toArray();
      lengths[slot] = first.load(slot, vector, products) / size / Math.sqrt(rows);
    }
    Columns columns = Columns.of(rows, CAPACITY, first instanceof FloatColumns, new Workers(1));
    assertThat(columns.copyOf(first, count)).isTrue();
    double[] weights = random.doubles(CAPACITY, -0.1, 0.1).toArray();
    double[] remainders = new double[CAPACITY];
    remainders[count] = columns.subtract(count - 1, weights, remainders);
    columns.clearRow(rows / 2, count);
    double[] moved = new double[rows];
    columns.combine(count, weights, random.doubles(rows, -0.1, 0.1).toArray(), moved);
    int kept = 1 + random.nextInt(count);
    double[][] matrix = new double[kept][];
    double[][] gram = new double[kept][CAPACITY];
    Arrays.setAll(matrix, j -> random.doubles(count, -0.5, 0.5).toArray());
    first.transform(count, matrix, kept, gram);
    double[] row = new double[kept];
    first.readRow(rows - 1, kept, row);
    return new double[][] {lengths, products, remainders, moved, gram[0], gram[kept - 1], row};
  }

  private static void assertPrecisionsAgree(int rows, int count, long seed) {
    try (Workers workers = new Workers(3)) {
      double[][] single = exercise(Columns.of(rows, CAPACITY, true, workers), rows, count, seed);
      double[][] exact = exercise(Columns.of(rows, CAPACITY, false, workers), rows, count, seed);
      for (int i = 0; i < exact.length; i++) {
        assertThat(single[i]).containsExactly(exact[i], within(2e-6));
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void singlePrecisionAgreesWithDouble(
      @ForAll @IntRange(min = 1, max = 5000) int rows,
      @ForAll @IntRange(min = 1, max = CAPACITY - 1) int count,
      @ForAll long seed) {
    assertPrecisionsAgree(rows, count, seed);
  }

  @Example
  void threadsShareLongSweeps() {
    assertPrecisionsAgree(40_003, CAPACITY - 1, 1);
  }

  @Property(tries = 60, seed = "2")
  void theChosenTilesAgreeWithTheScalarOnes(
      @ForAll @IntRange(min = 1, max = 700) int rows,
      @ForAll @IntRange(min = 1, max = CAPACITY) int count,
      @ForAll long seed) {
    Tiles chosen = Twins.choose(Tiles.class, "VectorTiles", new ScalarTiles());

    assertThat(exercise(chosen, rows, count, seed))
        .containsExactly(exercise(new ScalarTiles(), rows, count, seed), within(1e-4));
  }

  private static double[] exercise(Tiles loops, int rows, int count, long seed) {
    Random random = new Random(seed);
    int length = (rows + Tiles.GRAIN - 1) & -Tiles.GRAIN;
    float[][] tiles = new float[count][length];
    float[] weights = new float[count];
    for (int j = 0; j < count; j++) {
      loops.narrow(rows, 0.3, random.doubles(rows + 3, -1, 1).toArray(), 3, tiles[j]);
      weights[j] = random.nextFloat();
    }
    float[] sum = new float[length];
    loops.combine(count, tiles, weights, sum);
    double[] results = new double[count + rows];
    loops.addProducts(count, tiles, sum, results, new float[Tiles.LANES_OF_SUMS]);
    loops.widen(rows, 2, sum, random.doubles(results.length).toArray(), results, count);
    return results;
  }
}
