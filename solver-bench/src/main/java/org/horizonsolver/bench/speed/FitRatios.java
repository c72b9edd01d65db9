package org.horizonsolver.bench.speed;

import static org.horizonsolver.bench.peer.Fitter.HORIZON;
import static org.horizonsolver.bench.peer.Fitter.UNPREPARED;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.horizonsolver.bench.peer.Fitter;

/** The ratios of small fits to whichever peer is the fastest on each. */
final class FitRatios {
  private static final String PEER = "the faster of ddogleg and Hipparchus";

  private FitRatios() {}

  static void measure(Jmh jmh, Findings findings) {
    Scores shared = jmh.run(FitBenchmark.class);
    Scores own =
        jmh.run(FitBenchmark.class, "ownTests=true", "solver=HORIZON,DDOGLEG_LM,HIPPARCHUS");
    for (boolean jacobian : new boolean[] {true, false}) {
      String work = "Fits of 3 to 6 parameters, " + (jacobian ? "with a Jacobian" : "values only");
      Map<Fitter, Standing> standings = standings(shared, jacobian, Fitter.values());
      report(work, standings, HORIZON, findings);
      report("The same, unprepared", standings, UNPREPARED, findings);
      findings.detail(work, Standing.table(standings, Fitter::label));
      standings = standings(own, jacobian, HORIZON, Fitter.DDOGLEG_LM, Fitter.HIPPARCHUS);
      report("The same, each to its own tests", standings, HORIZON, findings);
      findings.detail(work + ", each to its own tests", Standing.table(standings, Fitter::label));
    }
  }

  private static Map<Fitter, Standing> standings(
      Scores scores, boolean jacobian, Fitter... fitters) {
    Map<Fitter, Standing> standings = new EnumMap<>(Fitter.class);
    for (Fitter fitter : fitters) {
      standings.put(fitter, scores.standing("solve", "solver=" + fitter, "jacobian=" + jacobian));
    }
    return standings;
  }

  /** A peer counts even where it stops short of the least sum. */
  private static void report(
      String work, Map<Fitter, Standing> standings, Fitter ours, Findings findings) {
    Map<String, Cost> fastest = new LinkedHashMap<>();
    standings.forEach(
        (fitter, standing) -> {
          if (fitter != HORIZON && fitter != UNPREPARED) {
            standing
                .costs()
                .forEach(
                    (name, cost) ->
                        fastest.merge(
                            name,
                            new Cost(
                                cost.whole(), cost.own(), cost.evaluations(), cost.bytes(), true),
                            (a, b) -> a.whole() <= b.whole() ? a : b));
          }
        });
    findings.ratio(
        work,
        PEER,
        new Standing(fastest).over(Objects.requireNonNull(standings.get(ours)), Cost::whole));
  }
}
