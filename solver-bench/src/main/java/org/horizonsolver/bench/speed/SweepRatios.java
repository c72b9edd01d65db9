package org.horizonsolver.bench.speed;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import java.util.List;
import org.horizonsolver.bench.report.Table;

/** The ratios of the sweeps to dgemv. */
final class SweepRatios {
  private SweepRatios() {}

  static void measure(Jmh jmh, Findings findings) {
    String peer = BLAS.getInstance() instanceof NativeBLAS ? "system dgemv" : "netlib's Java dgemv";
    Scores sweeps = jmh.run(SweepBenchmark.class);
    Table table =
        new Table(
            "Sweep", "n", "dgemv, µs", "Double, µs", "Single, µs", "dgemv, GB/s", "Single, GB/s");
    for (String sweep : List.of("products", "combine")) {
      String label = sweep.equals("products") ? "Z'g" : "Zu";
      for (int n : new int[] {4000, 1_000_000}) {
        double blas = sweeps.seconds(sweep + "Blas", "n=" + n);
        double single = sweeps.seconds(sweep + "Single", "n=" + n);
        double gigabytes = 1e-9 * n * SweepBenchmark.COLUMNS;
        findings.ratio(label + (n == 4000 ? ", n = 4000" : ", n = 10⁶"), peer, blas / single);
        table.add(
            label,
            n,
            1e6 * blas,
            1e6 * sweeps.seconds(sweep + "Double", "n=" + n),
            1e6 * single,
            Double.BYTES * gigabytes / blas,
            Float.BYTES * gigabytes / single);
      }
    }
    findings.detail("Sweeps of 16 columns; the rates count the columns' bytes alone", table);
    Scores projection = jmh.run(ProjectionBenchmark.class);
    double blas = projection.seconds("blas");
    findings.ratio(
        "Null-space projection, 4000 × 400", peer, blas / projection.seconds("explicit"));
    findings.ratio("The same by reflectors", peer, blas / projection.seconds("reflectors"));
  }
}
