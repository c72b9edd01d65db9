package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.stall.Noise;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Feasibility;
import org.horizonsolver.internal.method.verdict.Verdict;

/** What the methods of one solve share. */
public record Run(
    Program program,
    Settings settings,
    Budget budget,
    Context context,
    Scales scales,
    Verdict verdict,
    TrustRegion region,
    Observer observer) {
  public Noise noise() {
    return verdict.noise();
  }

  public Feasibility feasibility() {
    return verdict.feasibility();
  }
}
