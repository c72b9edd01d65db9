package org.horizonsolver.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.horizonsolver.Objective;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** On executors that are processes of their own. */
class LostExecutorTest {
  /** The first task to find the file deletes it, and ends its JVM as a crash would. */
  private static SparkObjective.Term<double[]> crashingOn(File signal) {
    return (row, x, gradient) -> {
      if (gradient[0] == 0 && signal.delete()) {
        Runtime.getRuntime().halt(1);
      }
      return Sparks.LOGISTIC.add(row, x, gradient);
    };
  }

  /** Spark's launcher wants to find an installation. The jars come from this JVM's class path. */
  private static void prepareSparkHome() throws IOException {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
  }

  @Test
  @Timeout(240)
  void anExecutorThatDiesInTheMiddleOfASolveChangesNoBit(@TempDir Path folder) throws IOException {
    prepareSparkHome();
    Path signal = folder.resolve("crash");
    var conf =
        Sparks.conf("local-cluster[2,1,1024]")
            .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .set("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
            .set("spark.locality.wait", "0");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      JavaRDD<double[]> rows = spark.parallelize(Sparks.labelledRows(2000), 6).cache();
      Objective loss = SparkObjective.sum(rows, crashingOn(signal.toFile()));
      Problem problem = Problem.minimize(loss, new double[Sparks.FEATURES]);
      Result undisturbed = Solver.builder().build().solve(problem);
      List<Boolean> crashes = new ArrayList<>();
      Solver disturbed =
          Solver.builder()
              .listener(
                  progress -> {
                    if (progress.iterations() == 3) {
                      crashes.add(signal.toFile().mkdir());
                    }
                  })
              .build();

      Result result = disturbed.solve(problem);

      assertThat(crashes).containsExactly(true);
      assertThat(signal).doesNotExist();
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.x()).isEqualTo(undisturbed.x());
      assertThat(result.evaluations()).isEqualTo(undisturbed.evaluations());
    }
  }
}
