package org.horizonsolver.example;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.horizonsolver.Objective;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.spark.SparkLeastSquares;
import org.horizonsolver.spark.SparkObjective;

/** Which traits foretell that a simulated customer leaves, and how spending grows with time. */
public final class Customers {
  private static final int COUNT = 200_000;
  private static final int TRAITS = 8;
  private static final Solver SOLVER = Solver.builder().build();

  /** The first trait is 1, for the intercept. */
  private record Customer(double[] traits, boolean hasLeft, double months, double spending)
      implements Serializable {}

  private Customers() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().appName("Customers").getOrCreate();
    try {
      JavaRDD<Customer> customers =
          spark.range(0, COUNT, 1, 4).javaRDD().map(Customers::simulate).cache();
      whoLeaves(customers);
      howSpendingGrows(customers);
    } finally {
      spark.stop();
    }
  }

  /** Only the second and the fifth trait matter. Spending tends to 80, at 5% a month. */
  private static Customer simulate(long id) {
    SplittableRandom random = new SplittableRandom(id);
    double[] traits = new double[TRAITS];
    Arrays.setAll(traits, j -> j == 0 ? 1 : random.nextGaussian());
    double odds = Math.exp(-1 + 0.8 * traits[1] - 0.5 * traits[4]);
    double months = random.nextDouble(60);
    double spending = 80 * (1 - Math.exp(-0.05 * months)) + 10 * random.nextGaussian();
    return new Customer(traits, random.nextDouble() < odds / (1 + odds), months, spending);
  }

  /** A logistic regression, along a path of L1 weights. */
  private static void whoLeaves(JavaRDD<Customer> customers) {
    Objective loss =
        SparkObjective.sum(
            customers,
            (customer, x, gradient) -> {
              double sign = customer.hasLeft ? 1 : -1;
              double margin = 0;
              for (int j = 0; j < TRAITS; j++) {
                margin += sign * customer.traits[j] * x[j];
              }
              double slope = -sign / (1 + Math.exp(margin));
              for (int j = 0; j < TRAITS; j++) {
                gradient[j] += slope * customer.traits[j];
              }
              return Math.max(-margin, 0) + Math.log1p(Math.exp(-Math.abs(margin)));
            });
    Problem problem = Problem.minimize(loss, new double[TRAITS]);
    for (double weight : List.of(0.1, 0.03, 0.01)) {
      double[] weights = new double[TRAITS];
      Arrays.fill(weights, 1, TRAITS, weight * COUNT);
      Result result = SOLVER.solve(problem.l1(weights));
      System.out.printf(
          "L1 weight %.2f a row: %s after %d jobs at %s%n",
          weight, result.status(), result.evaluations(), rounded(result.x()));
      problem = problem.startingFrom(result);
    }
  }

  /** A nonlinear fit, with standard errors. */
  private static void howSpendingGrows(JavaRDD<Customer> customers) {
    Problem fit =
        SparkLeastSquares.fit(
            customers,
            (customer, p, slopes) -> {
              double left = Math.exp(-p[1] * customer.months);
              slopes[0] = 1 - left;
              slopes[1] = p[0] * customer.months * left;
              return p[0] * (1 - left) - customer.spending;
            },
            new double[] {50, 0.1});
    Result result = SOLVER.solve(fit);
    System.out.printf(
        "Spending: %s after %d jobs at %s, with standard errors %s%n",
        result.status(),
        result.evaluations(),
        rounded(result.x()),
        rounded(result.standardErrors().orElseThrow()));
  }

  private static List<String> rounded(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> value == 0 ? "0" : "%.3g".formatted(value))
        .toList();
  }
}
