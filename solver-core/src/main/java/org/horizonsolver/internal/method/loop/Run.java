package org.horizonsolver.internal.method.loop;

import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Feasibility;
import org.horizonsolver.internal.method.verdict.Verdict;

/**
 * What the methods of one solve share.
 *
 * @param observer told of the running method after each iteration
 */
public record Run(
    Program program,
    Settings settings,
    Budget budget,
    Context context,
    Scales scales,
    Verdict verdict,
    TrustRegion region,
    Consumer<Method> observer) {

  public Feasibility feasibility() {
    return verdict.feasibility();
  }
}
