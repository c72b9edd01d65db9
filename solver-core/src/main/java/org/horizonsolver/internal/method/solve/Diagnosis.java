package org.horizonsolver.internal.method.solve;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.DerivativeAudit;
import org.horizonsolver.internal.evaluation.DerivativeAudit.Mismatch;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.verdict.Doubt;

/** Puts an ending into words, and names its cause where that can be found. */
record Diagnosis(Statement statement, Evaluator evaluator, Budget budget, Point point) {
  static final String OF_SOLUTION = "The point passes the tests of feasibility and optimality.";

  /** How many constraints a message names. */
  private static final int MOST_NAMED = 3;

  private static final int MOST_IN_CONFLICT = 8;

  /** After a stall, the derivatives by this many variables are audited: the steepest. */
  private static final int MOST_AUDITED = 20;

  String explain(Ending ending, Doubt doubt, List<String> conflict) {
    return switch (ending) {
      case CONVERGED -> OF_SOLUTION;
      case INFEASIBLE ->
          "No point nearby violates the constraints less." + inWords(conflict) + violations();
      case UNBOUNDED -> "The objective improves without limit." + largestVariable();
      case EVALUATION_ERROR -> "At the start, " + undefined() + " is not a finite number.";
      case STALLED ->
          "No step makes progress, yet the point is not a solution."
              + inWords(doubt)
              + violations();
      case CANCELLED -> withViolations("The solve was cancelled.");
      case ITERATION_LIMIT -> withViolations("The limit on iterations was reached.");
      case EVALUATION_LIMIT -> withViolations("The limit on evaluations was reached.");
      case TIME_LIMIT -> withViolations("The time limit was reached.");
    };
  }

  private String withViolations(String sentence) {
    return statement.limits().largestExcess(point.constraints) > 0
        ? sentence + violations()
        : sentence;
  }

  private static String inWords(List<String> conflict) {
    int more = conflict.size() - MOST_IN_CONFLICT;
    return conflict.isEmpty()
        ? ""
        : (conflict.size() == 1 ? " This cannot hold: " : " These cannot hold together: ")
            + conflict.stream().limit(MOST_IN_CONFLICT).collect(Collectors.joining(", "))
            + (more > 0 ? " and " + more + " more." : ".");
  }

  private String inWords(Doubt doubt) {
    return switch (doubt) {
      case PLATEAU ->
          " The objective is the same at every point tried: it may be a penalty for leaving its domain.";
      case KINK -> " The objective is not smooth here.";
      case SMALL_TERMS ->
          " The residuals are small only because their terms are, as on an asymptote."
              + largestVariable();
      case ASYMPTOTE ->
          " The fit improves ever less as its terms grow and cancel." + largestVariable();
      case NONE, SMALL_GAIN, TRACE, DEPENDENT -> wrongDerivative();
    };
  }

  private String violations() {
    IntToDoubleFunction excess = i -> Math.abs(statement.limits().excess(i, point.constraints[i]));
    StringJoiner worst = new StringJoiner(", ", " Most violated: ", ".").setEmptyValue("");
    for (int i : largest(point.constraints.length, excess, MOST_NAMED)) {
      if (excess.applyAsDouble(i) > 0) {
        worst.add(
            String.format(
                Locale.ROOT, "%s by %.3g", statement.constraintName(i), excess.applyAsDouble(i)));
      }
    }
    return worst.toString();
  }

  private String largestVariable() {
    int j = largest(point.x.length, k -> Math.abs(point.x[k]), 1)[0];
    return String.format(
        Locale.ROOT, " %s has reached %.3g.", statement.variableName(j), point.x[j]);
  }

  private String undefined() {
    if (statement.goal().isFactor() && !Vectors.allFinite(point.residuals)) {
      return "some row's residual or slope";
    }
    for (int i = 0; i < point.residuals.length; i++) {
      if (!Double.isFinite(point.residuals[i])) {
        return statement.goalName(i);
      }
    }
    if (!Double.isFinite(point.objective)) {
      return "the objective";
    }
    for (int i = 0; i < point.constraints.length; i++) {
      if (!Double.isFinite(point.constraints[i])) {
        return statement.constraintName(i);
      }
    }
    int j = evaluator.firstUndefinedDerivative(point);
    return j < 0 ? "a derivative" : "a derivative by " + statement.variableName(j);
  }

  private String wrongDerivative() {
    int[] steepest = largest(point.x.length, j -> Math.abs(point.gradient[j]), MOST_AUDITED);
    try {
      List<Mismatch> mismatches =
          new DerivativeAudit(statement, evaluator.shape().bounds(), budget, point.x)
              .mismatches(steepest);
      return mismatches.isEmpty()
          ? ""
          : " The gradient looks wrong, or the function is not smooth here: "
              + mismatches.get(0)
              + ".";
    } catch (Halt spent) {
      return "";
    }
  }

  /** The indices with the largest sizes, largest first. */
  private static int[] largest(int count, IntToDoubleFunction size, int most) {
    int[] best = new int[Math.min(count, most)];
    for (int i = 0; i < count; i++) {
      int place = Math.min(i, best.length);
      for (; place > 0 && size.applyAsDouble(i) > size.applyAsDouble(best[place - 1]); place--) {
        if (place < best.length) {
          best[place] = best[place - 1];
        }
      }
      if (place < best.length) {
        best[place] = i;
      }
    }
    return best;
  }
}
