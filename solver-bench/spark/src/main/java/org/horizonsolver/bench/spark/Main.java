package org.horizonsolver.bench.spark;

import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.horizonsolver.bench.report.Table;

/** The {@code benchmark spark} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    switch (String.join(" ", arguments)) {
      case "logistic" -> run("local[2]", LogisticRace::run);
      case "rows" -> run("local-cluster[2,1,2048]", RowScaling::run);
      default -> {
        System.err.println(
            "Usage: benchmark spark logistic    Jobs and time, beside Spark ML's logistic regression.");
        System.err.println(
            "       benchmark spark rows        Time and the driver's memory, for ten times the rows.");
        System.exit(2);
      }
    }
  }

  private static void run(String master, Function<SparkSession, Table> benchmark) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setAppName("benchmark")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.ui.enabled", "false")
            .set("spark.executor.memory", "2g")
            .set("spark.executor.extraClassPath", System.getProperty("java.class.path"));
    SparkSession session = SparkSession.builder().config(conf).getOrCreate();
    try {
      System.out.println(benchmark.apply(session));
    } finally {
      session.stop();
    }
  }
}
