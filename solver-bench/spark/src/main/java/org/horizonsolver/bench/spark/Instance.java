package org.horizonsolver.bench.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * A labelled row.
 *
 * @param indices of the values; empty if the row is dense
 */
record Instance(double label, int[] indices, double[] values) implements Serializable {
  private static final int[] DENSE = {};
  private static final int WORDS_IN_A_ROW = 40;

  /** Makes one row from random numbers. */
  @FunctionalInterface
  interface Source extends Serializable {
    Instance next(Random random);
  }

  static JavaRDD<Instance> simulate(
      JavaSparkContext spark, int rows, int partitions, Source source) {
    return spark
        .parallelize(IntStream.range(0, partitions).boxed().toList(), partitions)
        .flatMap(
            partition -> {
              Random random = new Random(new SplittableRandom(partition).nextLong());
              return Stream.generate(() -> source.next(random)).limit(rows / partitions).iterator();
            });
  }

  /** Correlated features with means, in units that span so many decades. */
  static Source dense(int count, double decades) {
    double[] planted = planted(count, 0.3, 0.7);
    double[] units =
        new Random(2).doubles(count, -0.5, 0.5).map(u -> Math.pow(10, decades * u)).toArray();
    return random -> {
      double[] values = new double[count];
      double margin = -1;
      double standard = random.nextGaussian();
      for (int j = 0; j < count; j++) {
        standard = 0.8 * standard + 0.6 * random.nextGaussian();
        values[j] = units[j] * (standard + 1);
        margin += planted[j] * standard;
      }
      return new Instance(draw(margin, random), DENSE, values);
    };
  }

  /** Features that are present or not, and as uneven as words. */
  static Source words(int count) {
    double[] planted = planted(count, 0.05, 1.5);
    return random -> {
      int[] indices =
          random
              .doubles(WORDS_IN_A_ROW)
              .mapToInt(u -> (int) (count * u * u * u))
              .distinct()
              .sorted()
              .toArray();
      double[] ones = new double[indices.length];
      Arrays.fill(ones, 1);
      return new Instance(
          draw(Arrays.stream(indices).mapToDouble(j -> planted[j]).sum(), random), indices, ones);
    };
  }

  private static double[] planted(int count, double share, double size) {
    Random random = new Random(1);
    return random.doubles(count).map(u -> u < share ? size * random.nextGaussian() : 0).toArray();
  }

  private static double draw(double margin, Random random) {
    return random.nextDouble() * (1 + Math.exp(-margin)) < 1 ? 1 : 0;
  }

  static Instance of(Row row) {
    Vector features = row.getAs(1);
    return features instanceof SparseVector sparse
        ? new Instance(row.getDouble(0), sparse.indices(), sparse.values())
        : new Instance(row.getDouble(0), DENSE, features.toArray());
  }

  Row toRow(int count) {
    return RowFactory.create(
        label,
        indices.length == 0 ? Vectors.dense(values) : Vectors.sparse(count, indices, values));
  }

  /** The logistic loss, as a term. The last variable is the intercept. */
  double addLoss(double[] x, double[] gradient) {
    double margin = x[x.length - 1];
    for (int k = 0; k < values.length; k++) {
      margin += values[k] * x[feature(k)];
    }
    double small = Math.exp(-Math.abs(margin));
    double slope = (margin > 0 ? 1 : small) / (1 + small) - label;
    for (int k = 0; k < values.length; k++) {
      gradient[feature(k)] += slope * values[k];
    }
    gradient[x.length - 1] += slope;
    return Math.max(margin, 0) + Math.log(1 + small) - label * margin;
  }

  /** Adds each feature and the label to a vector, and after those their squares; and counts 1. */
  double addMoments(double[] unused, double[] sums) {
    int half = sums.length / 2;
    for (int k = 0; k < values.length; k++) {
      sums[feature(k)] += values[k];
      sums[half + feature(k)] += values[k] * values[k];
    }
    sums[half - 1] += label;
    return 1;
  }

  private int feature(int k) {
    return indices.length == 0 ? k : indices[k];
  }
}
