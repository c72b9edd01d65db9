package org.horizonsolver.bench.speed;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.horizonsolver.bench.peer.FitReferee;
import org.horizonsolver.bench.peer.Fitter;
import org.horizonsolver.bench.problem.SmallFit;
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

/** Small fits, each to many sets of data. The {@link LedgerProfiler} reports them one by one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class FitBenchmark {
  private static final List<String> NAMES =
      Stream.of(SmallFit.values()).map(fit -> fit.name().toLowerCase(Locale.ROOT)).toList();

  @Param public Fitter solver;

  @Param({"true", "false"})
  public boolean jacobian;

  @Param("false")
  public boolean ownTests;

  private List<FitReferee> referees;
  private List<Runnable> fitters;

  /** Called by JMH. */
  public FitBenchmark() {}

  @Setup
  public void prepare() {
    referees =
        Stream.of(SmallFit.values()).map(fit -> new FitReferee(fit, jacobian, ownTests)).toList();
    fitters = referees.stream().map(solver::on).toList();
  }

  @Benchmark
  public void solve() {
    for (int k = 0; k < referees.size(); k++) {
      LedgerProfiler.LEDGER.add(
          NAMES.get(k), referees.get(k).lap(fitters.get(k)), Integer.MAX_VALUE);
    }
  }
}
