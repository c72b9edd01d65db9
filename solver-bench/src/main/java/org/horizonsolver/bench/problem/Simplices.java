package org.horizonsolver.bench.problem;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.horizonsolver.Objective;

/** Problems whose variables are shares of a whole. Most end at zero. */
final class Simplices {
  private static final int FACTORS = 10;

  private Simplices() {}

  static Stream<Task> tasks(int n) {
    double[] even = DoubleStream.generate(() -> 1.0 / n).limit(n).toArray();
    Task logistic = LogisticRegression.task(n);
    double[] halves = DoubleStream.generate(() -> 0.5).limit(n).toArray();
    return Stream.of(
        Suite.boxed(new Task("portfolio", portfolio(n), even), 0, Math.max(0.02, 2.0 / n)),
        Suite.boxed(new Task("water-filling", waterFilling(n), even), 0, Double.POSITIVE_INFINITY),
        Suite.boxed(
            new Task(logistic.name(), logistic.objective(), halves), 0, Double.POSITIVE_INFINITY));
  }

  /** Variance under a factor model, less a share of the return. */
  private static Objective portfolio(int n) {
    Random random = new Random(n);
    double[][] exposures = new double[FACTORS][];
    Arrays.setAll(
        exposures, k -> random.doubles(n, k == 0 ? 0.05 : -0.1, k == 0 ? 0.25 : 0.1).toArray());
    double[] own = random.doubles(n, 0.02, 0.2).toArray();
    double[] returns = random.doubles(n, 0, 0.004).toArray();
    return (x, g) -> {
      double f = 0;
      for (int j = 0; j < n; j++) {
        f += (own[j] * x[j] - returns[j]) * x[j];
        g[j] = 2 * own[j] * x[j] - returns[j];
      }
      for (double[] exposure : exposures) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
          sum += exposure[j] * x[j];
        }
        f += sum * sum;
        for (int j = 0; j < n; j++) {
          g[j] += 2 * sum * exposure[j];
        }
      }
      return f;
    };
  }

  /** The capacity of channels of unlike noise that share one power, negated. */
  private static Objective waterFilling(int n) {
    double[] noise = new Random(n).doubles(n, -3, 3).map(level -> Math.exp(level) / n).toArray();
    return (x, g) -> {
      double f = 0;
      for (int j = 0; j < n; j++) {
        f -= Math.log(1 + x[j] / noise[j]);
        g[j] = -1 / (noise[j] + x[j]);
      }
      return f;
    };
  }
}
