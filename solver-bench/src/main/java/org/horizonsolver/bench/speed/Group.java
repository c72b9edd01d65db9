package org.horizonsolver.bench.speed;

import java.util.Locale;

/** The groups of benchmarks, in the order of the table of ratios. */
enum Group {
  MEDIUM,
  STANDARD,
  SCALAR,
  LARGE,
  MILLION,
  BOUNDED,
  EQUALITIES,
  SMALL,
  FITS,
  SMALL_RESIDUALS,
  LARGE_RESIDUALS,
  SWEEPS,
  FACTORS;

  /** Returns the group's name on the command line and in the archive. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  void measure(Jmh jmh, Findings findings) {
    switch (this) {
      case MEDIUM -> SolveRatios.medium(jmh, findings);
      case STANDARD -> SolveRatios.standard(jmh, findings);
      case SCALAR -> SolveRatios.scalar(jmh, findings);
      case LARGE -> SolveRatios.large(jmh, findings);
      case MILLION -> SolveRatios.million(jmh, findings);
      case BOUNDED -> SolveRatios.bounded(jmh, findings);
      case EQUALITIES -> SolveRatios.equalities(jmh, findings);
      case SMALL -> SolveRatios.small(jmh, findings);
      case FITS -> FitRatios.measure(jmh, findings);
      case SMALL_RESIDUALS -> ResidualRatios.small(jmh, findings);
      case LARGE_RESIDUALS -> ResidualRatios.large(jmh, findings);
      case SWEEPS -> SweepRatios.measure(jmh, findings);
      case FACTORS -> FactorRatios.measure(jmh, findings);
    }
  }
}
