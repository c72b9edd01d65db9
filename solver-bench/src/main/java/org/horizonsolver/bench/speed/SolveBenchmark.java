package org.horizonsolver.bench.speed;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.horizonsolver.Solver;
import org.horizonsolver.bench.peer.Entrant;
import org.horizonsolver.bench.peer.Minimizer;
import org.horizonsolver.bench.problem.Suite;
import org.horizonsolver.bench.problem.Task;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One minimiser on each problem of a suite. The {@link LedgerProfiler} reports them one by one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class SolveBenchmark {
  /** Up to this size a pass over the suite is short, and JMH's own warm-up makes many. */
  private static final int WARM_UP_SIZE = 4000;

  private static final int WARM_UP_EVALUATIONS = 100;
  private static final long WARM_UP_NANOS = 2_000_000_000;

  @Param({"HORIZON", "BREEZE", "PLAIN"})
  public Entrant solver;

  @Param("PERTURBED")
  public Suite suite;

  @Param("4000")
  public int n;

  /** A regular expression for the problems' names. */
  @Param(".*")
  public String only;

  @Param("20000")
  public int evaluations;

  private Minimizer minimizer;
  private List<Task> tasks;

  /** Called by JMH. */
  public SolveBenchmark() {}

  /** Makes the problems. Large ones take seconds a pass, so the compiler warms up on small ones. */
  @Setup
  public void prepare() {
    minimizer = solver.minimizer(Solver.builder());
    if (n > WARM_UP_SIZE || suite.tasks(n, only).get(0).plane() != null) {
      List<Task> small = suite.tasks(WARM_UP_SIZE, only);
      long end = System.nanoTime() + WARM_UP_NANOS;
      while (System.nanoTime() < end) {
        small.forEach(task -> minimizer.lap(task, WARM_UP_EVALUATIONS));
      }
    }
    tasks = suite.tasks(n, only);
  }

  @Benchmark
  public void solve() {
    for (Task task : tasks) {
      LedgerProfiler.LEDGER.add(task.name(), minimizer.lap(task, evaluations), evaluations);
    }
  }
}
