package org.horizonsolver.bench.l1;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.horizonsolver.Objective;

/**
 * The mean loss of a generalised linear model on simulated data. The last variable is the
 * intercept, which has no penalty.
 */
final class Glm implements Objective {
  /** The share of the features that matter. */
  private static final double RELEVANT = 0.05;

  final String name;

  private final Family family;
  private final int featureCount;
  private final int[][] features;
  private final double[][] values;
  private final double[] responses;

  enum Family {
    NORMAL,
    BINOMIAL,
    POISSON
  }

  private Glm(
      String name,
      Family family,
      int featureCount,
      int[][] features,
      double[][] values,
      double strength,
      Random random) {
    this.name = name;
    this.family = family;
    this.featureCount = featureCount;
    this.features = features;
    this.values = values;
    double[] planted = new double[featureCount + 1];
    for (int j = 0; j < featureCount; j++) {
      planted[j] = random.nextDouble() < RELEVANT ? strength * random.nextGaussian() : 0;
    }
    this.responses = new double[features.length];
    Arrays.setAll(responses, i -> draw(predictor(i, planted), random));
  }

  /** Sparse features that are as uneven as words. */
  static Glm words(String name, Family family, int rows, int featureCount, long seed) {
    Random random = new Random(seed);
    int[][] features = new int[rows][];
    double[][] values = new double[rows][];
    for (int i = 0; i < rows; i++) {
      features[i] = random.doubles(40).mapToInt(u -> (int) (featureCount * u * u)).toArray();
      values[i] = random.doubles(40, 0, 1).toArray();
    }
    return new Glm(
        name, family, featureCount, features, values, family == Family.POISSON ? 0.5 : 3, random);
  }

  /** Dense features of unit variance, each correlated with the one before. */
  static Glm correlated(
      String name, Family family, int rows, int featureCount, double correlation, long seed) {
    Random random = new Random(seed);
    int[][] features = new int[rows][];
    Arrays.fill(features, IntStream.range(0, featureCount).toArray());
    double[][] values = new double[rows][featureCount];
    for (double[] row : values) {
      row[0] = random.nextGaussian();
      for (int j = 1; j < featureCount; j++) {
        row[j] =
            correlation * row[j - 1]
                + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      }
    }
    double spread = family == Family.POISSON ? 1 : 4;
    return new Glm(
        name,
        family,
        featureCount,
        features,
        values,
        spread / Math.sqrt(RELEVANT * featureCount),
        random);
  }

  /** The problems that are measured. */
  static List<Glm> all(long seed) {
    return List.of(
        words("Logistic, 8,000 × 4,000 sparse", Family.BINOMIAL, 8000, 4000, seed),
        correlated("Lasso, 400 × 1,000 correlated", Family.NORMAL, 400, 1000, 0.8, seed),
        correlated("Poisson, 1,500 × 300 correlated", Family.POISSON, 1500, 300, 0.5, seed));
  }

  private double draw(double predictor, Random random) {
    return switch (family) {
      case NORMAL -> predictor + random.nextGaussian();
      case BINOMIAL -> random.nextDouble() * (1 + Math.exp(-predictor)) < 1 ? 1 : 0;
      case POISSON -> {
        int count = 0;
        for (double time = random.nextExponential();
            time < Math.exp(predictor);
            time += random.nextExponential()) {
          count++;
        }
        yield count;
      }
    };
  }

  private double predictor(int i, double[] x) {
    double sum = x[featureCount];
    for (int k = 0; k < features[i].length; k++) {
      sum += values[i][k] * x[features[i][k]];
    }
    return sum;
  }

  int size() {
    return featureCount + 1;
  }

  /** This share of the least weight at which every feature's coefficient is zero. */
  double[] weights(double share) {
    double mean = Arrays.stream(responses).average().orElseThrow();
    double[] x = new double[size()];
    x[featureCount] =
        switch (family) {
          case NORMAL -> mean;
          case BINOMIAL -> Math.log(mean / (1 - mean));
          case POISSON -> Math.log(mean);
        };
    double[] weights = new double[size()];
    evaluate(x, weights);
    Arrays.fill(weights, share * Arrays.stream(weights).map(Math::abs).max().orElseThrow());
    weights[featureCount] = 0;
    return weights;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < responses.length; i++) {
      double t = predictor(i, x);
      double y = responses[i];
      double mean =
          switch (family) {
            case NORMAL -> t;
            case BINOMIAL -> 1 / (1 + Math.exp(-t));
            case POISSON -> Math.exp(t);
          };
      sum +=
          switch (family) {
            case NORMAL -> (t - y) * (t - y) / 2;
            case BINOMIAL -> Math.max(t, 0) + Math.log1p(Math.exp(-Math.abs(t))) - y * t;
            case POISSON -> mean - y * t + (y > 0 ? y * Math.log(y) - y : 0);
          };
      double slope = (mean - y) / responses.length;
      for (int k = 0; k < features[i].length; k++) {
        gradient[features[i][k]] += slope * values[i][k];
      }
      gradient[featureCount] += slope;
    }
    return sum / responses.length;
  }
}
