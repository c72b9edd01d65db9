package org.horizonsolver.internal.method.solve;

import java.util.List;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.method.verdict.Finding;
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

  public boolean isSolution() {
    return ending == Finding.SOLUTION.ending(null);
  }

  /** The same outcome in other words. */
  public Outcome saying(String changed) {
    return with(ending, changed, conflict, uncertainty);
  }

  /** With the point and the values of another, which is as good a solution. */
  Outcome movedTo(Outcome other) {
    return new Outcome(
        ending,
        message,
        conflict,
        method,
        other.x,
        other.objective,
        other.constraints,
        multipliers,
        boundMultipliers,
        other.violation,
        optimality,
        ownMultipliers,
        uncertainty);
  }

  Outcome withBoundMultipliers(double[] changed) {
    return new Outcome(
        ending,
        message,
        conflict,
        method,
        x,
        objective,
        constraints,
        multipliers,
        changed,
        violation,
        optimality,
        ownMultipliers,
        uncertainty);
  }

  /** The same point, as the end of a search that was stopped. */
  public Outcome cutShort(Ending limit, String changed) {
    return with(limit, changed, List.of(), Uncertainty.NONE);
  }

  private Outcome with(
      Ending ending, String changed, List<String> conflict, Uncertainty uncertainty) {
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
