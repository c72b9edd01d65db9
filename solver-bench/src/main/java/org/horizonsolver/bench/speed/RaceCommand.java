package org.horizonsolver.bench.speed;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.horizonsolver.Approximation;
import org.horizonsolver.Platform;
import org.horizonsolver.Solver;
import org.horizonsolver.Step;
import org.horizonsolver.bench.peer.Entrant;
import org.horizonsolver.bench.peer.Minimizer;
import org.horizonsolver.bench.problem.Suite;
import org.horizonsolver.bench.problem.Task;
import org.horizonsolver.bench.report.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A comparison in one JVM, quick enough to tune against. */
@Command(
    name = "race",
    showDefaultValues = true,
    description = "Compares the minimisers in seconds, without JMH. For tuning, not publishing.")
public final class RaceCommand implements Runnable {
  /** A size at which the compiler warms up quickly. */
  private static final int WARM_UP_SIZE = 4000;

  private static final int WARM_UP_EVALUATIONS = 100;

  @Option(names = "--suite", description = "${COMPLETION-CANDIDATES}")
  private Suite suite = Suite.PERTURBED;

  @Option(names = "-n", description = "The number of variables, a multiple of 4.")
  private int n = 4000;

  @Option(names = "--only", description = "A regular expression for the problems' names.")
  private String only = ".*";

  @Option(names = "--solvers", split = ",", description = "${COMPLETION-CANDIDATES}")
  private List<Entrant> entrants = List.of(Entrant.HORIZON, Entrant.BREEZE, Entrant.PLAIN);

  @Option(names = "--evaluations", description = "Ends each solve after so many.")
  private int maxEvaluations = 20_000;

  @Option(names = "--seconds", description = "For each solver to warm up, and again to be timed.")
  private double seconds = 1.5;

  @Option(names = "--memory", description = "Horizon's setting.")
  private @Nullable Integer memory;

  @Option(names = "--threads", description = "Horizon's setting.")
  private int threads = Platform.threads();

  @Option(names = "--approximation", description = "Horizon's setting.")
  private @Nullable Approximation approximation;

  @Option(names = "--step", description = "Horizon's setting.")
  private @Nullable Step step;

  @Override
  public void run() {
    List<Task> tasks = suite.tasks(n, only);
    Map<Entrant, Standing> standings = new EnumMap<>(Entrant.class);
    for (Entrant entrant : entrants) {
      if (!entrant.takes(tasks.get(0))) {
        continue;
      }
      Minimizer minimizer = entrant.minimizer(settings());
      repeat(minimizer, suite.tasks(Math.min(n, WARM_UP_SIZE), only), WARM_UP_EVALUATIONS);
      standings.put(entrant, repeat(minimizer, tasks, maxEvaluations));
    }
    System.out.println(
        "Kernels: " + Platform.kernels() + "\n\n" + Standing.table(standings, Entrant::label));
    Standing ours = standings.remove(Entrant.HORIZON);
    if (ours != null) {
      Table ratios = new Table("Peer ÷ Horizon", "Own time", "Own a step", "Whole", "Evaluations");
      standings.forEach(
          (peer, theirs) ->
              ratios.add(
                  peer.label(),
                  theirs.over(ours, Cost::own),
                  theirs.over(ours, Cost::ownPerEvaluation),
                  theirs.over(ours, Cost::whole),
                  theirs.over(ours, Cost::evaluations)));
      System.out.println(ratios);
    }
  }

  private Standing repeat(Minimizer minimizer, List<Task> tasks, int evaluations) {
    Ledger ledger = new Ledger();
    long end = System.nanoTime() + (long) (seconds * 1e9);
    do {
      for (Task task : tasks) {
        ledger.add(task.name(), minimizer.lap(task, evaluations), evaluations);
      }
    } while (System.nanoTime() < end);
    return ledger.standing();
  }

  private Solver.Builder settings() {
    Solver.Builder settings = Solver.builder().threads(threads);
    if (memory != null) {
      settings.memory(memory);
    }
    if (approximation != null) {
      settings.approximation(approximation);
    }
    return step == null ? settings : settings.step(step);
  }
}
