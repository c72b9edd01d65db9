package org.horizonsolver.bench.speed;

import static org.horizonsolver.bench.peer.Entrant.BARRIER;
import static org.horizonsolver.bench.peer.Entrant.BREEZE;
import static org.horizonsolver.bench.peer.Entrant.CG;
import static org.horizonsolver.bench.peer.Entrant.HORIZON;
import static org.horizonsolver.bench.peer.Entrant.ONE_THREAD;
import static org.horizonsolver.bench.peer.Entrant.PLAIN;
import static org.horizonsolver.bench.peer.Entrant.SQP;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.horizonsolver.bench.peer.Entrant;

/** The ratios of whole minimisations. */
final class SolveRatios {
  private final Map<Entrant, Standing> standings = new EnumMap<>(Entrant.class);
  private final Findings findings;

  /** Runs the solvers, and files their figures under a heading. */
  private SolveRatios(
      Jmh jmh, Findings findings, String heading, List<Entrant> entrants, String... parameters) {
    this.findings = findings;
    String solvers = entrants.stream().map(Entrant::name).collect(Collectors.joining(","));
    Scores scores =
        jmh.run(
            SolveBenchmark.class,
            Stream.concat(Stream.of("solver=" + solvers), Stream.of(parameters))
                .toArray(String[]::new));
    entrants.forEach(
        entrant -> standings.put(entrant, scores.standing("solve", "solver=" + entrant)));
    findings.detail(heading, Standing.table(standings, Entrant::label));
  }

  private Standing of(Entrant entrant) {
    return Objects.requireNonNull(standings.get(entrant));
  }

  private void ratio(String work, Entrant peer, ToDoubleFunction<Cost> figure) {
    findings.ratio(work, peer.label(), of(peer).over(of(HORIZON), figure));
  }

  static void medium(Jmh jmh, Findings findings) {
    SolveRatios race =
        new SolveRatios(
            jmh, findings, "n = 4000, perturbed starts", List.of(HORIZON, BREEZE, PLAIN));
    race.ratio("Own time, n = 4000", BREEZE, Cost::own);
    race.ratio("Own time, n = 4000", PLAIN, Cost::own);
    race.ratio("Whole time, n = 4000", BREEZE, Cost::whole);
    race.ratio("Evaluations, n = 4000", BREEZE, Cost::evaluations);
    findings.ratio(
        "The same, on the worst problem",
        BREEZE.label(),
        race.of(BREEZE).leastOver(race.of(HORIZON), Cost::evaluations));
    race.ratio("Evaluations, n = 4000", PLAIN, Cost::evaluations);
  }

  static void standard(Jmh jmh, Findings findings) {
    SolveRatios race =
        new SolveRatios(
            jmh,
            findings,
            "n = 4000, the papers' starts",
            List.of(HORIZON, BREEZE, PLAIN),
            "suite=STANDARD");
    race.ratio("Own time from the papers' starts", BREEZE, Cost::own);
    race.ratio("Own time from the papers' starts", PLAIN, Cost::own);
  }

  static void scalar(Jmh jmh, Findings findings) {
    SolveRatios race =
        new SolveRatios(
            jmh.withoutVectors(),
            findings,
            "n = 4000, without the vector module",
            List.of(HORIZON, BREEZE));
    race.ratio("Own time without the vector module", BREEZE, Cost::own);
    SolveRatios simd =
        new SolveRatios(
            jmh,
            findings,
            "n = 4000, with the vector module, to compare with the table above",
            List.of(HORIZON));
    findings.ratio(
        "Own time, n = 4000",
        "our scalar kernels",
        race.of(HORIZON).over(simd.of(HORIZON), Cost::ownPerEvaluation));
  }

  static void large(Jmh jmh, Findings findings) {
    SolveRatios race =
        new SolveRatios(
            jmh.inPasses(jmh.isFull() ? 3 : 1),
            findings,
            "n = 40,000",
            List.of(HORIZON, BREEZE, PLAIN),
            "n=40000",
            "evaluations=3000");
    race.ratio("Own time, n = 40,000", BREEZE, Cost::own);
    race.ratio("Own time, n = 40,000", PLAIN, Cost::own);
    race.ratio("Evaluations, n = 40,000", BREEZE, Cost::evaluations);
    findings.ratio(
        "The same, on the worst problem",
        BREEZE.label(),
        race.of(BREEZE).leastOver(race.of(HORIZON), Cost::evaluations));
  }

  static void million(Jmh jmh, Findings findings) {
    int evaluations = jmh.isFull() ? 100 : 40;
    SolveRatios race =
        new SolveRatios(
            jmh.inPasses(1),
            findings,
            "n = 10⁶, at most " + evaluations + " evaluations",
            List.of(HORIZON, ONE_THREAD, BREEZE, PLAIN),
            "n=1000000",
            "evaluations=" + evaluations);
    race.ratio("Own time a step, n = 10⁶", BREEZE, Cost::ownPerEvaluation);
    race.ratio("Own time a step, n = 10⁶", PLAIN, Cost::ownPerEvaluation);
    race.ratio("Own time a step, n = 10⁶", ONE_THREAD, Cost::ownPerEvaluation);
  }

  static void bounded(Jmh jmh, Findings findings) {
    int evaluations = jmh.isFull() ? 1000 : 60;
    SolveRatios race =
        new SolveRatios(
            jmh.inPasses(1),
            findings,
            "n = 10⁵, a third of the bounds active, at most " + evaluations + " evaluations",
            List.of(HORIZON, BREEZE),
            "suite=BOUNDED",
            "n=100000",
            "evaluations=" + evaluations);
    race.ratio("Whole time with bounds, n = 10⁵", BREEZE, Cost::whole);
  }

  static void equalities(Jmh jmh, Findings findings) {
    Jmh once = jmh.inPasses(jmh.isFull() ? 3 : 1);
    underRows(
        once,
        findings,
        "sparse equalities, n = 40,000",
        "suite=SPARSE_ROWS",
        "n=40000",
        "evaluations=3000");
    underRows(
        jmh.inPasses(1),
        findings,
        "sparse equalities, n = 10⁶",
        "suite=SPARSE_ROWS",
        "n=1000000",
        "evaluations=100",
        "only=rosenbrock|broyden.*|denoising");
    underRows(
        jmh.inPasses(2),
        findings,
        "dense equalities, 4000 × 400",
        "suite=DENSE_ROWS",
        "evaluations=3000");
    SolveRatios race =
        new SolveRatios(
            jmh.inPasses(3),
            findings,
            "Bounds and a budget, n = 4000",
            List.of(HORIZON, BARRIER),
            "suite=BUDGET");
    race.ratio("Whole time, bounds and a budget, n = 4000", BARRIER, Cost::whole);
  }

  private static void underRows(Jmh jmh, Findings findings, String work, String... parameters) {
    SolveRatios race =
        new SolveRatios(jmh, findings, "With " + work, List.of(HORIZON, PLAIN), parameters);
    findings.ratio(
        "Own time, " + work, "projected L-BFGS", race.of(PLAIN).over(race.of(HORIZON), Cost::own));
    findings.ratio(
        "Evaluations, " + work,
        "projected L-BFGS",
        race.of(PLAIN).over(race.of(HORIZON), Cost::evaluations));
  }

  static void small(Jmh jmh, Findings findings) {
    List<Entrant> entrants = List.of(HORIZON, BREEZE, PLAIN, SQP, CG);
    SolveRatios race = new SolveRatios(jmh, findings, "n = 2 to 20", entrants, "suite=SMALL");
    entrants.stream()
        .skip(1)
        .forEach(peer -> race.ratio("Whole time, n = 2 to 20", peer, Cost::whole));
  }
}
