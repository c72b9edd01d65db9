package org.horizonsolver.internal.method.loop;

import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.method.solve.WarmStart;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Judge;

/**
 * What the methods of one solve share.
 *
 * @param earlier the solve to start from
 * @param observer told of the running method after each iteration
 */
public record Run(
    Program program,
    Settings settings,
    Budget budget,
    Context context,
    Judge judge,
    WarmStart earlier,
    Consumer<Method> observer) {

  /** The same run, from another warm start. */
  public Run from(WarmStart other) {
    return new Run(program, settings, budget, context, judge, other, observer);
  }
}
