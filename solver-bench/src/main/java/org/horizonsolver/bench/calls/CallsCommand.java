package org.horizonsolver.bench.calls;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts calls: Horizon with its defaults, and SciPy with the settings that suit each problem. */
@Command(name = "calls", description = "Function calls without derivatives, beside SciPy.")
public final class CallsCommand implements Callable<Integer> {
  /**
   * Absolute: a log-likelihood's differences have a meaning, but its level depends on the units.
   */
  private static final double ACCURACY = 1e-6;

  private static final List<String> METHODS = List.of("SLSQP", "L-BFGS-B");

  /** SciPy's default is a forward step of a fixed length; the others are relative to x. */
  private static final List<String> DIFFERENCES = List.of("default", "2-point", "3-point");

  private static final List<String> TOLERANCES =
      List.of("1e-5", "1e-6", "1e-7", "1e-8", "1e-9", "1e-10", "1e-12", "1e-14");

  @Option(names = "--python", description = "A Python with SciPy (default: ${DEFAULT-VALUE}).")
  private String python = "python3";

  private record Run(CallLog log, String remark) {}

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table(
            "Problem",
            "Solver",
            "Calls to stop",
            "Calls to 1e-6",
            "Final gap",
            "Horizon to that",
            "Run");
    try (SciPy scipy = new SciPy(python)) {
      for (Estimation problem : Estimations.all()) {
        Map<String, List<Run>> runs = new LinkedHashMap<>();
        Run ours = horizon(problem);
        runs.put("Horizon", List.of(ours));
        for (String method : METHODS) {
          runs.put(method, grid(scipy, problem, method));
        }
        double least =
            runs.values().stream()
                .flatMap(List::stream)
                .mapToDouble(run -> run.log.least())
                .min()
                .orElseThrow();
        String name = problem.name() + ", n = " + problem.start().length;
        runs.forEach((solver, tried) -> addRow(table, name, solver, tried, least, ours.log));
      }
      System.out.println(table);
      System.out.println(
          "Gaps are from the least value that any run saw. SciPy "
              + scipy.version()
              + " has the fewest calls over "
              + DIFFERENCES.size() * TOLERANCES.size()
              + " settings,\nin each column apart. Calls in brackets are of the closest run, where"
              + " none ends within 1e-6.\n\"Horizon to that\" is its calls to the row's final gap, or to 1e-6"
              + " if that is larger.");
    }
    return 0;
  }

  private static Run horizon(Estimation problem) {
    CallLog log = new CallLog(problem);
    Result result =
        Solver.builder()
            .build()
            .solve(Problem.minimize(log, problem.start()).bounds(problem.lower(), problem.upper()));
    log.endAt(result.x());
    return new Run(log, result.status().name());
  }

  private static List<Run> grid(SciPy scipy, Estimation problem, String method) throws IOException {
    List<Run> runs = new ArrayList<>();
    for (String differences : DIFFERENCES) {
      for (String tolerance : TOLERANCES) {
        CallLog log = scipy.minimize(problem, new SciPy.Settings(method, differences, tolerance));
        runs.add(new Run(log, differences + ", ftol " + tolerance));
      }
    }
    return runs;
  }

  private static void addRow(
      Table table, String name, String solver, List<Run> runs, double least, CallLog ours) {
    double target = least + ACCURACY;
    // Accurate runs tie in the first key, so the fewest calls decide among them.
    Run best =
        runs.stream()
            .min(
                Comparator.comparingDouble((Run run) -> Math.max(target, run.log.finalValue()))
                    .thenComparingInt(run -> run.log.calls()))
            .orElseThrow();
    OptionalInt reached =
        runs.stream().flatMapToInt(run -> run.log.callsToReach(target).stream()).min();
    table.add(
        name,
        solver,
        best.log.finalValue() <= target ? best.log.calls() : "(" + best.log.calls() + ")",
        text(reached),
        Figures.format("%.1e", best.log.finalValue() - least),
        text(ours.callsToReach(Math.max(target, best.log.finalValue()))),
        best.remark);
  }

  private static String text(OptionalInt calls) {
    return calls.isPresent() ? String.valueOf(calls.getAsInt()) : Figures.NONE;
  }
}
