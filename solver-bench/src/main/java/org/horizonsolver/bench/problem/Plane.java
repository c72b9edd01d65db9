package org.horizonsolver.bench.problem;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.horizonsolver.Problem;
import org.horizonsolver.Sparsity;
import org.horizonsolver.VectorFunction;
import org.jspecify.annotations.Nullable;

/** Seeded linear equalities that a start meets. Every row has as many entries. */
public final class Plane {
  /** A sparse row shares variables with at most so many before it. */
  static final int BAND = 2;

  private static final int SPARSE_WIDTH = 5;
  private static final int STRIDE = 4;

  private final int count;
  private final int[] columns;
  private final double[] entries;
  private final double[] levels;
  private final VectorFunction declared;
  private @Nullable Projection projection;

  /** The columns are empty for full rows. */
  private Plane(int count, int[] columns, double[] entries, double[] start) {
    this.count = count;
    this.columns = columns;
    this.entries = entries;
    this.levels = new double[count];
    multiply(start, levels);
    int width = entries.length / count;
    this.declared =
        columns.length == 0
            ? VectorFunction.linear(
                IntStream.range(0, count)
                    .mapToObj(i -> Arrays.copyOfRange(entries, i * width, (i + 1) * width))
                    .toArray(double[][]::new))
            : VectorFunction.linear(
                Sparsity.of(
                    count,
                    start.length,
                    IntStream.range(0, entries.length).map(k -> k / width).toArray(),
                    columns),
                entries);
  }

  /** A full row for each ten variables. */
  static Plane dense(double[] start) {
    int count = start.length / 10;
    return new Plane(
        count,
        new int[0],
        new Random(count).doubles((long) count * start.length, -1, 1).toArray(),
        start);
  }

  /** A row for each four variables, with five entries among twelve neighbouring ones. */
  static Plane sparse(double[] start) {
    int count = start.length / STRIDE - BAND;
    Random random = new Random(count);
    int[] columns =
        IntStream.range(0, count)
            .flatMap(
                i ->
                    random
                        .ints(STRIDE * i, STRIDE * (i + BAND + 1))
                        .distinct()
                        .limit(SPARSE_WIDTH)
                        .sorted())
            .toArray();
    return new Plane(
        count,
        columns,
        random.doubles(columns.length, 0.5, 1.5).map(a -> random.nextBoolean() ? a : -a).toArray(),
        start);
  }

  /** The variables keep their sum. */
  static Plane budget(double[] start) {
    return new Plane(
        1, new int[0], DoubleStream.generate(() -> 1).limit(start.length).toArray(), start);
  }

  private void multiply(double[] x, double[] values) {
    int width = entries.length / count;
    for (int i = 0; i < count; i++) {
      double sum = 0;
      for (int k = 0; k < width; k++) {
        sum += entries[i * width + k] * x[columns.length == 0 ? k : columns[i * width + k]];
      }
      values[i] = sum;
    }
  }

  int count() {
    return count;
  }

  int width() {
    return entries.length / count;
  }

  boolean isFull() {
    return columns.length == 0;
  }

  int[] columns() {
    return columns;
  }

  double[] entries() {
    return entries;
  }

  /**
   * The referee's own. It is made once, and wakes no thread that would then spin beside a solver.
   */
  public Projection projection() {
    projection = projection == null ? Projection.of(this, false) : projection;
    return projection;
  }

  /** Adds the rows to a problem: as linear ones, or full ones as any function. */
  Problem constrain(Problem problem, boolean isDeclared) {
    VectorFunction hidden =
        VectorFunction.of(
            count,
            (x, values, jacobian) -> {
              multiply(x, values);
              System.arraycopy(entries, 0, jacobian, 0, entries.length);
            });
    return problem.subjectTo(isDeclared ? declared : hidden, levels, levels);
  }
}
