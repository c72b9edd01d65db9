package org.horizonsolver.bench.calls;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts calls to the same accuracy, with each solver at the settings that suit each problem. */
@Command(name = "calls", description = "Function calls without derivatives, beside SciPy.")
public final class CallsCommand implements Callable<Integer> {
  /**
   * Absolute: a log-likelihood's differences have a meaning, but its level depends on the units.
   */
  private static final double[] ACCURACIES = {1e-6, 1e-10};

  /** Horizon's default comes first. */
  private static final double[] OUR_TOLERANCES = {1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2};

  /** SciPy's default is a forward step of a fixed length; the others are relative to x. */
  private static final List<String> DIFFERENCES = List.of("default", "2-point", "3-point");

  private static final List<String> TOLERANCES =
      List.of("1e-5", "1e-6", "1e-7", "1e-8", "1e-9", "1e-10", "1e-12", "1e-14");

  @Option(names = "--python", description = "A Python with SciPy (default: ${DEFAULT-VALUE}).")
  private String python = "python3";

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table("Problem", "Accuracy", "Horizon, default", "Horizon", "SLSQP", "L-BFGS-B");
    try (SciPy scipy = new SciPy(python)) {
      for (Estimation problem : Estimations.all()) {
        List<CallLog> ours =
            Arrays.stream(OUR_TOLERANCES)
                .mapToObj(tolerance -> horizon(problem, tolerance))
                .toList();
        List<CallLog> slsqp = grid(scipy, problem, "SLSQP");
        List<CallLog> lbfgs = grid(scipy, problem, "L-BFGS-B");
        double least =
            Stream.of(ours, slsqp, lbfgs)
                .flatMap(List::stream)
                .mapToDouble(CallLog::least)
                .min()
                .orElseThrow();
        for (double accuracy : ACCURACIES) {
          double target = least + accuracy;
          table.add(
              problem.name() + ", n = " + problem.start().length,
              Figures.format("%.0e", accuracy),
              fewest(ours.subList(0, 1), target),
              fewest(ours, target),
              fewest(slsqp, target),
              fewest(lbfgs, target));
        }
      }
      System.out.println(table);
      System.out.println(
          "The fewest calls of a run that ends so near the least value seen, and in brackets until any\nrun first gets there. SciPy "
              + scipy.version()
              + ".");
    }
    return 0;
  }

  private static CallLog horizon(Estimation problem, double tolerance) {
    CallLog log = new CallLog(problem);
    Result result =
        Solver.builder()
            .tolerance(tolerance)
            .build()
            .solve(Problem.minimize(log, problem.start()).bounds(problem.lower(), problem.upper()));
    log.endAt(result.x());
    return log;
  }

  private static List<CallLog> grid(SciPy scipy, Estimation problem, String method)
      throws IOException {
    List<CallLog> runs = new ArrayList<>();
    for (String differences : DIFFERENCES) {
      for (String tolerance : TOLERANCES) {
        runs.add(scipy.minimize(problem, new SciPy.Settings(method, differences, tolerance)));
      }
    }
    return runs;
  }

  private static String fewest(List<CallLog> runs, double target) {
    OptionalInt ended =
        runs.stream().filter(run -> run.finalValue() <= target).mapToInt(CallLog::calls).min();
    OptionalInt reached =
        runs.stream().flatMapToInt(run -> run.callsToReach(target).stream()).min();
    return ended.isPresent() ? ended.getAsInt() + " (" + reached.orElseThrow() + ")" : "never";
  }
}
