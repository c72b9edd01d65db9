package org.horizonsolver.bench.speed;

import org.horizonsolver.bench.report.Table;

/** The ratios of equations and least squares to Hipparchus's Levenberg–Marquardt. */
final class ResidualRatios {
  private ResidualRatios() {}

  static void small(Jmh jmh, Findings findings) {
    report(jmh.run(ResidualBenchmark.class), "n = 2 to 20", findings);
  }

  static void large(Jmh jmh, Findings findings) {
    report(jmh.inPasses(1).run(ResidualBenchmark.class, "large=true"), "n = 1000", findings);
  }

  private static void report(Scores scores, String size, Findings findings) {
    Standing ours = scores.standing("solve", "horizon=true");
    Standing peer = scores.standing("solve", "horizon=false");
    String work = "Dense equations and fits, " + size;
    findings.ratio(work, "Hipparchus LM", peer.over(ours, Cost::whole));
    Table table =
        new Table("Problem", "Horizon, ms", "Evaluations", "Hipparchus, ms", "Evaluations");
    ours.costs()
        .forEach(
            (name, cost) ->
                table.add(
                    name,
                    1e3 * cost.whole(),
                    evaluations(cost),
                    1e3 * peer.on(name).whole(),
                    evaluations(peer.on(name))));
    findings.detail(work, table);
  }

  private static String evaluations(Cost cost) {
    return Math.round(cost.evaluations()) + (cost.finished() ? "" : ", failed");
  }
}
