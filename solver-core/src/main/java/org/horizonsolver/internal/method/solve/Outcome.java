package org.horizonsolver.internal.method.solve;

import java.util.List;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.statistics.Uncertainty;

/**
 * How a solve ended, in the user's variables, units and sense. The public Result explains it.
 *
 * @param ownMultipliers as the methods have them, for a warm start
 */
public record Outcome(
    Ending ending,
    String message,
    List<String> conflict,
    String method,
    double[] x,
    double objective,
    double[] constraints,
    double[] multipliers,
    double[] boundMultipliers,
    double violation,
    double optimality,
    double[] ownMultipliers,
    Uncertainty uncertainty) {

  Outcome saying(String changed) {
    return new Outcome(
        ending,
        changed,
        conflict,
        method,
        x,
        objective,
        constraints,
        multipliers,
        boundMultipliers,
        violation,
        optimality,
        ownMultipliers,
        uncertainty);
  }
}
