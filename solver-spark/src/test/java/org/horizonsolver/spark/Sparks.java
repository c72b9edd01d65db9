package org.horizonsolver.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.SparkConf;

/** What the tests share: a quiet Spark on the loopback address, and a logistic regression. */
final class Sparks {
  static final int FEATURES = 12;

  /** A row holds the features, and then a label of ±1. */
  static final SparkObjective.Term<double[]> LOGISTIC =
      (row, x, gradient) -> {
        double margin = 0;
        for (int j = 0; j < FEATURES; j++) {
          margin += row[FEATURES] * row[j] * x[j];
        }
        for (int j = 0; j < FEATURES; j++) {
          gradient[j] -= row[FEATURES] * row[j] / (1 + StrictMath.exp(margin));
        }
        return StrictMath.log1p(StrictMath.exp(-margin));
      };

  private Sparks() {}

  static SparkConf conf(String master) {
    return new SparkConf()
        .setMaster(master)
        .setAppName("test")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1")
        .set("spark.ui.enabled", "false");
  }

  static List<double[]> labelledRows(int count) {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] row = random.doubles(FEATURES + 1, -1, 1).toArray();
      row[FEATURES] = Math.signum(2 * row[0] - row[3] + random.nextGaussian());
      rows.add(row);
    }
    return rows;
  }
}
