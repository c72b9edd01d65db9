package org.horizonsolver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.DerivativeAudit;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.linalg.Box;

/**
 * Compares a problem's gradient and Jacobians with finite differences, and names the entries that
 * are wrong. It calls the functions up to nine times for each variable, and a few more for one that
 * is far from zero.
 *
 * <pre>{@code
 * DerivativeCheck check = DerivativeCheck.of(problem);
 * if (!check.passed()) {
 *   System.out.println(check);
 * }
 * }</pre>
 */
public final class DerivativeCheck {
  private static final int MOST_PRINTED = 10;

  private final List<String> mismatches;

  private DerivativeCheck(List<String> mismatches) {
    this.mismatches = mismatches;
  }

  /**
   * Checks at the problem's start; {@link Problem#startingAt} gives another point.
   *
   * @throws IllegalArgumentException if no point lies within the bounds
   * @throws IllegalStateException if the thread is interrupted
   */
  public static DerivativeCheck of(Problem problem) {
    double[] x = Arguments.present(problem, "problem").start();
    if (problem.origin != null) {
      problem.origin.source().refresh(false);
    }
    Box bounds = new BoundRows(problem.statement, true).bounds();
    if (bounds.firstEmpty() >= 0) {
      throw new IllegalArgumentException(
          "problem has contradictory bounds on "
              + problem.statement.variableName(bounds.firstEmpty()));
    }
    Arrays.setAll(x, j -> bounds.clip(j, x[j]));
    DerivativeAudit audit = new DerivativeAudit(problem.statement, bounds, Budget.unlimited(), x);
    try {
      return new DerivativeCheck(
          audit.mismatches(IntStream.range(0, x.length).toArray()).stream()
              .map(Object::toString)
              .toList());
    } catch (Halt interrupted) {
      throw new IllegalStateException("the check was interrupted", interrupted);
    }
  }

  /** Returns whether every supplied derivative agrees with the differences. */
  public boolean passed() {
    return mismatches.isEmpty();
  }

  /** Returns a sentence for each wrong entry, the worst first. */
  public List<String> mismatches() {
    return mismatches;
  }

  /** Returns the worst mismatches, one a line. */
  @Override
  public String toString() {
    if (passed()) {
      return "the derivatives agree with differences";
    }
    int shown = Math.min(MOST_PRINTED, mismatches.size());
    String rest = shown < mismatches.size() ? "\nand " + (mismatches.size() - shown) + " more" : "";
    return String.join("\n", mismatches.subList(0, shown)) + rest;
  }
}
