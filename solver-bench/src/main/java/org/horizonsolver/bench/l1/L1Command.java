package org.horizonsolver.bench.l1;

import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.horizonsolver.bench.peer.OwlQn;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts evaluations to the same value under an L1 penalty, from zero. */
@Command(name = "l1", description = "Evaluations under an L1 penalty, beside Breeze's OWL-QN.")
public final class L1Command implements Callable<Integer> {
  /** Of the least weight that makes every coefficient zero. */
  private static final double[] SHARES = {0.1, 0.03, 0.01};

  /** Relative to the least value that either solver has seen. */
  private static final double ACCURACY = 1e-7;

  private static final int PATH_LENGTH = 20;

  @Option(names = "--seed", description = "For the data (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Override
  public Integer call() {
    Table table =
        new Table("Problem", "Weight", "Not zero", "OWL-QN", "Horizon", "Ratio", "To its verdict");
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (Glm problem : Glm.all(seed)) {
      for (double share : SHARES) {
        ratios.add(race(problem, share, table));
      }
    }
    System.out.println(table);
    System.out.println(
        "Geometric mean of the ratios: " + Figures.rounded(Figures.geometricMean(ratios.build())));
    for (Glm problem : Glm.all(seed)) {
      System.out.println(
          Figures.format(
              "%s, a path of %d weights: %d evaluations warm, %d cold",
              problem.name, PATH_LENGTH, path(problem, true), path(problem, false)));
    }
    System.out.println(
        Figures.format(
            "Live bytes for each variable: %d with the penalty, %d without",
            Heap.bytesPerVariable(1), Heap.bytesPerVariable(0)));
    return 0;
  }

  /** Adds a row, and returns Horizon's evaluations over OWL-QN's. */
  static double race(Glm problem, double share, Table table) {
    double[] weights = problem.weights(share);
    Trace ours = new Trace(problem, weights);
    Result result =
        Solver.builder()
            .build()
            .solve(Problem.minimize(ours, new double[problem.size()]).l1(weights));
    Trace theirs = new Trace(problem, weights);
    OwlQn.minimize(theirs, weights);
    double least = Math.min(ours.least(), theirs.least());
    double target = least + ACCURACY * Math.abs(least);
    double ratio = ours.evaluationsTo(target) / theirs.evaluationsTo(target);
    table.add(
        problem.name,
        String.valueOf(share),
        Arrays.stream(result.x()).filter(x -> x != 0).count(),
        theirs.evaluationsTo(target),
        ours.evaluationsTo(target),
        ratio,
        result.status() == Status.CONVERGED ? result.evaluations() : result.status());
    return ratio;
  }

  /** The evaluations for weights that fall in equal ratios to the least of the shares. */
  private static long path(Glm problem, boolean warm) {
    Solver solver = Solver.builder().build();
    Problem smooth = Problem.minimize(problem, new double[problem.size()]);
    Problem next = smooth;
    long evaluations = 0;
    for (int k = 1; k <= PATH_LENGTH; k++) {
      Result result =
          solver.solve(
              next.l1(
                  problem.weights(Math.pow(SHARES[SHARES.length - 1], (double) k / PATH_LENGTH))));
      evaluations += result.evaluations();
      next = warm ? smooth.startingFrom(result) : smooth;
    }
    return evaluations;
  }
}
