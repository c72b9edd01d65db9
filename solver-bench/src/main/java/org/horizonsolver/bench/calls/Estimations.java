package org.horizonsolver.bench.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * Negative log-likelihoods and a fit as people write them: in the data's own units, from round
 * first guesses. {@link Random} gives the same data on every JVM.
 */
final class Estimations {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  private Estimations() {}

  static List<Estimation> all() {
    return List.of(garch(), weibull(), logistic(), mixture(), pharmacokinetics());
  }

  /** Six years of daily returns, as fractions: the mean, ω, α and β. */
  private static Estimation garch() {
    double[] truth = {4e-4, 3e-6, 0.09, 0.88};
    Random random = new Random(1);
    double[] returns = new double[1500];
    double next = truth[1] / (1 - truth[2] - truth[3]);
    for (int t = 0; t < returns.length; t++) {
      double shock = Math.sqrt(next) * random.nextGaussian();
      returns[t] = truth[0] + shock;
      next = truth[1] + truth[2] * shock * shock + truth[3] * next;
    }
    double first = Arrays.stream(returns).map(r -> r * r).average().orElseThrow();
    ToDoubleFunction<double[]> loss =
        p -> {
          double sum = 0;
          double variance = first;
          for (double value : returns) {
            double square = (value - p[0]) * (value - p[0]);
            sum += LOG_ROOT_TWO_PI + (Math.log(variance) + square / variance) / 2;
            variance = p[1] + p[2] * square + p[3] * variance;
          }
          return sum;
        };
    return new Estimation(
        "GARCH(1,1)",
        loss,
        new double[] {0, 1e-5, 0.1, 0.8},
        new double[] {-NONE, 1e-10, 0, 0},
        new double[] {NONE, NONE, 1, 1},
        truth);
  }

  /**
   * Lives in hours, of a test that ends at 6,000: the shape, the scale at 40 °C, its fall per °C.
   */
  private static Estimation weibull() {
    double[] truth = {1.8, 9000, 0.025};
    double end = 6000;
    Random random = new Random(2);
    double[] warming = new double[300];
    double[] hours = new double[warming.length];
    for (int i = 0; i < hours.length; i++) {
      warming[i] = 20 * (i % 3);
      double scale = truth[1] * Math.exp(-truth[2] * warming[i]);
      hours[i] = Math.min(end, scale * Math.pow(-Math.log(random.nextDouble()), 1 / truth[0]));
    }
    ToDoubleFunction<double[]> loss =
        p -> {
          double sum = 0;
          for (int i = 0; i < hours.length; i++) {
            double logAge = Math.log(hours[i] / p[1]) + p[2] * warming[i];
            sum += Math.exp(p[0] * logAge);
            sum -= hours[i] < end ? Math.log(p[0] / hours[i]) + p[0] * logAge : 0;
          }
          return sum;
        };
    return new Estimation(
        "Censored Weibull",
        loss,
        new double[] {1, 5000, 0},
        new double[] {0.01, 1, -NONE},
        new double[] {NONE, NONE, NONE},
        truth);
  }

  /** Defaults on loans: a constant, age in years, income in dollars, a score, and a debt ratio. */
  private static Estimation logistic() {
    double[] truth = {5, -0.02, -1.5e-5, -0.008, 3};
    Random random = new Random(3);
    double[][] rows = new double[1000][];
    boolean[] defaulted = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          new double[] {
            1,
            20 + random.nextInt(50),
            Math.rint(55_000 * Math.exp(0.5 * random.nextGaussian())),
            Math.rint(680 + 60 * random.nextGaussian()),
            0.6 * random.nextDouble()
          };
      defaulted[i] = random.nextDouble() < 1 / (1 + Math.exp(-dot(rows[i], truth)));
    }
    ToDoubleFunction<double[]> loss =
        p -> {
          double sum = 0;
          for (int i = 0; i < rows.length; i++) {
            double z = defaulted[i] ? -dot(rows[i], p) : dot(rows[i], p);
            sum += Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));
          }
          return sum;
        };
    return new Estimation(
        "Logistic regression",
        loss,
        new double[5],
        new double[] {-NONE, -NONE, -NONE, -NONE, -NONE},
        new double[] {NONE, NONE, NONE, NONE, NONE},
        truth);
  }

  /** Waiting times in minutes: the first group's share, then each one's mean and deviation. */
  private static Estimation mixture() {
    double[] truth = {0.35, 54, 6, 80, 7};
    Random random = new Random(4);
    double[] minutes = new double[500];
    for (int i = 0; i < minutes.length; i++) {
      int mean = random.nextDouble() < truth[0] ? 1 : 3;
      minutes[i] = truth[mean] + truth[mean + 1] * random.nextGaussian();
    }
    ToDoubleFunction<double[]> loss =
        p -> {
          double sum = 0;
          for (double time : minutes) {
            double a = Math.log(p[0]) + logNormal(time, p[1], p[2]);
            double b = Math.log(1 - p[0]) + logNormal(time, p[3], p[4]);
            sum -= Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
          }
          return sum;
        };
    return new Estimation(
        "Gaussian mixture",
        loss,
        new double[] {0.5, 50, 10, 90, 10},
        new double[] {0.001, -NONE, 0.1, -NONE, 0.1},
        new double[] {0.999, NONE, NONE, NONE, NONE},
        truth);
  }

  /**
   * Concentrations in mg/l after 500 mg by mouth, as a sum of squares: the rate of absorption per
   * hour, the clearance in l/h, the volume in litres, and the lag in hours.
   */
  private static Estimation pharmacokinetics() {
    double[] truth = {1.4, 3.2, 35, 0.2};
    double[] hours = {0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 10, 12, 16, 24, 36, 48};
    Random random = new Random(5);
    double[] measured = new double[hours.length];
    Arrays.setAll(
        measured, i -> concentration(hours[i], truth) * (1 + 0.05 * random.nextGaussian()));
    ToDoubleFunction<double[]> loss =
        p -> {
          double sum = 0;
          for (int i = 0; i < hours.length; i++) {
            sum += Math.pow(concentration(hours[i], p) - measured[i], 2);
          }
          return sum;
        };
    return new Estimation(
        "Oral dose curve",
        loss,
        new double[] {1, 5, 50, 0},
        new double[] {0.01, 0.01, 1, 0},
        new double[] {NONE, NONE, NONE, 0.5},
        truth);
  }

  private static double concentration(double hour, double[] p) {
    double elimination = p[1] / p[2];
    double t = hour - p[3];
    return 500
        / p[2]
        * p[0]
        / (p[0] - elimination)
        * (Math.exp(-elimination * t) - Math.exp(-p[0] * t));
  }

  private static double logNormal(double value, double mean, double deviation) {
    double z = (value - mean) / deviation;
    return -z * z / 2 - Math.log(deviation) - LOG_ROOT_TWO_PI;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
