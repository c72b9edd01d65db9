package org.horizonsolver.bench.problem;

import java.util.Random;
import java.util.stream.Stream;

/** Sums of blocks that start near saddles or maxima, and leave them at different times. */
final class Saddles {
  private Saddles() {}

  static Stream<Task> tasks(int n) {
    Random random = new Random(n);
    return Stream.of(
        new Task("wood", Saddles::wood, random.doubles(n, -1.5, 0.5).toArray()),
        new Task("himmelblau", Saddles::himmelblau, random.doubles(n, -2, 2).toArray()),
        new Task("double-well", Saddles::doubleWell, random.doubles(n, -0.3, 0.3).toArray()));
  }

  /** Problem 14 of Moré, Garbow and Hillstrom, in blocks of four. */
  private static double wood(double[] x, double[] g) {
    double f = 0;
    for (int i = 0; i < x.length; i += 4) {
      double p = x[i];
      double r = x[i + 2];
      double first = x[i + 1] - p * p;
      double second = x[i + 3] - r * r;
      double sum = x[i + 1] + x[i + 3] - 2;
      double gap = x[i + 1] - x[i + 3];
      f +=
          100 * first * first
              + (1 - p) * (1 - p)
              + 90 * second * second
              + (1 - r) * (1 - r)
              + 10 * sum * sum
              + 0.1 * gap * gap;
      g[i] = -400 * p * first - 2 * (1 - p);
      g[i + 1] = 200 * first + 20 * sum + 0.2 * gap;
      g[i + 2] = -360 * r * second - 2 * (1 - r);
      g[i + 3] = 180 * second + 20 * sum - 0.2 * gap;
    }
    return f;
  }

  /** (u² + v − 11)² + (u + v² − 7)², which has four saddles and a maximum. */
  private static double himmelblau(double[] x, double[] g) {
    double f = 0;
    for (int i = 0; i < x.length; i += 2) {
      double first = x[i] * x[i] + x[i + 1] - 11;
      double second = x[i] + x[i + 1] * x[i + 1] - 7;
      f += first * first + second * second;
      g[i] = 4 * x[i] * first + 2 * second;
      g[i + 1] = 2 * first + 4 * x[i + 1] * second;
    }
    return f;
  }

  /** (u² − 1)² + 20(v − u³)², whose valley leads from a saddle at 0 to either well. */
  private static double doubleWell(double[] x, double[] g) {
    double f = 0;
    for (int i = 0; i < x.length; i += 2) {
      double u = x[i];
      double valley = x[i + 1] - u * u * u;
      f += (u * u - 1) * (u * u - 1) + 20 * valley * valley;
      g[i] = 4 * u * (u * u - 1) - 120 * u * u * valley;
      g[i + 1] = 40 * valley;
    }
    return f;
  }
}
