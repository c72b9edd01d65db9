package org.horizonsolver.bench.speed;

import java.util.List;
import org.horizonsolver.bench.report.Table;
import org.horizonsolver.internal.linalg.Lapack;

/** The ratios of the dense factorisations to LAPACK's. */
final class FactorRatios {
  private FactorRatios() {}

  static void measure(Jmh jmh, Findings findings) {
    Scores scores = jmh.run(FactorBenchmark.class);
    Table table =
        new Table("Factorisation", "Horizon, ms", Lapack.description() + ", ms", "F2j, ms");
    for (String kind : List.of("qr", "lu")) {
      String work = kind.equals("qr") ? "QR, 4000 × 400" : "LU, n = 2000";
      double ours = scores.seconds(kind + "Horizon");
      double system = scores.seconds(kind + "System");
      double f2j = scores.seconds(kind + "F2j");
      findings.ratio(work, Lapack.description(), system / ours);
      findings.ratio(work, "F2j", f2j / ours);
      table.add(work, 1e3 * ours, 1e3 * system, 1e3 * f2j);
    }
    findings.detail("Dense factorisations", table);
  }
}
