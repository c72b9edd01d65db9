package org.horizonsolver.bench.spark;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.horizonsolver.Objective;
import org.horizonsolver.Problem;
import org.horizonsolver.spark.SparkObjective;

/**
 * Spark ML's logistic regression as a Horizon problem: the mean loss, with penalties on the
 * coefficients of standardised features. Like Spark ML, it takes one job for the features' moments.
 */
final class ElasticNet {
  private final int n;
  private final Objective loss;
  private final double rows;
  private final double[] means;
  private final double[] deviations;
  private final double ridge;
  private final double lasso;

  ElasticNet(JavaRDD<Instance> data, int featureCount, double ridge, double lasso) {
    this.n = featureCount;
    this.ridge = ridge;
    this.lasso = lasso;
    this.loss = SparkObjective.sum(data, Instance::addLoss);
    double[] sums = new double[2 * (n + 1)];
    double count =
        SparkObjective.sum(data, Instance::addMoments).evaluate(new double[sums.length], sums);
    this.rows = count;
    this.means = Arrays.stream(sums, 0, n + 1).map(sum -> sum / count).toArray();
    this.deviations =
        IntStream.range(0, featureCount)
            .mapToDouble(
                j ->
                    Math.sqrt(
                        (sums[featureCount + 1 + j] - sums[j] * sums[j] / count) / (count - 1)))
            .toArray();
  }

  private double[] start() {
    double[] start = new double[n + 1];
    start[n] = Math.log(means[n] / (1 - means[n]));
    return start;
  }

  /** The smooth part, in the coefficients of the features as they are. */
  private double smooth(double[] x, double[] gradient) {
    double value = loss.evaluate(x, gradient) / rows;
    Arrays.setAll(gradient, j -> gradient[j] / rows);
    for (int j = 0; j < n; j++) {
      double stiffness = ridge * deviations[j] * deviations[j];
      value += stiffness * x[j] * x[j] / 2;
      gradient[j] += stiffness * x[j];
    }
    return value;
  }

  double value(double[] x) {
    return smooth(x, new double[n + 1])
        + lasso * IntStream.range(0, n).mapToDouble(j -> deviations[j] * Math.abs(x[j])).sum();
  }

  Problem raw() {
    return Problem.minimize(this::smooth, start())
        .l1(
            Arrays.stream(Arrays.copyOf(deviations, n + 1))
                .map(deviation -> lasso * deviation)
                .toArray());
  }

  /** In the variables that Spark ML solves for: those of centred features with a deviation of 1. */
  Problem standardised() {
    Objective objective =
        (z, gradient) -> {
          double[] x = z.clone();
          for (int j = 0; j < n; j++) {
            x[j] = deviations[j] > 0 ? z[j] / deviations[j] : 0;
            x[n] -= means[j] * x[j];
          }
          double value = smooth(x, gradient);
          for (int j = 0; j < n; j++) {
            gradient[j] =
                deviations[j] > 0 ? (gradient[j] - means[j] * gradient[n]) / deviations[j] : 0;
          }
          return value;
        };
    return Problem.minimize(objective, start())
        .l1(IntStream.rangeClosed(0, n).mapToDouble(j -> j < n ? lasso : 0).toArray());
  }
}
