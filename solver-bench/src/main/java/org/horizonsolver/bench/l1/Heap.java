package org.horizonsolver.bench.l1;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.horizonsolver.Objective;
import org.horizonsolver.Problem;
import org.horizonsolver.Solver;

/** What a solve keeps on the heap. */
public final class Heap {
  private static final int VARIABLES = 200_000;

  private Heap() {}

  /** The bytes in use after a full collection. */
  public static long live() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** The most at any evaluation, on a quadratic that needs new units and a search for a saddle. */
  static long bytesPerVariable(double weight) {
    double[] centre = new Random(1).doubles(VARIABLES, -2, 2).toArray();
    LongSummaryStatistics heap = new LongSummaryStatistics();
    long before = live();
    Objective bowl =
        (x, gradient) -> {
          heap.accept(live());
          Arrays.setAll(gradient, j -> (j == 0 ? 1e4 : 1 + j % 5) * (x[j] - centre[j]));
          return IntStream.range(0, x.length)
              .mapToDouble(j -> gradient[j] * (x[j] - centre[j]) / 2)
              .sum();
        };
    Solver.builder().build().solve(Problem.minimize(bowl, new double[VARIABLES]).l1(weight));
    return (heap.getMax() - before) / VARIABLES;
  }
}
