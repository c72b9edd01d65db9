package org.horizonsolver.internal.evaluation;

import java.util.List;
import java.util.stream.Stream;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * A problem as the user stated it. No array of it is ever changed.
 *
 * @param guess the start that the user stated, which shows the variables' sizes; a warm start does
 *     not replace it
 * @param limits of the constraints' rows, block after block
 * @param names of the variables; empty when none were given
 */
public record Statement(
    Goal goal,
    L1Penalty penalty,
    double[] start,
    double[] guess,
    Box bounds,
    List<Block> constraints,
    Box limits,
    SecondDerivatives secondDerivatives,
    List<String> names) {

  /** With another loss, for which second derivatives that were generated no longer hold. */
  public Statement withLoss(Loss loss) {
    Goal changed = new Goal(goal.block(), 1, loss);
    SecondDerivatives second = secondDerivatives.withoutGenerated();
    return new Statement(
        changed, penalty, start, guess, bounds, constraints, limits, second, names);
  }

  public Statement withPenalty(L1Penalty changed) {
    return new Statement(
        goal, changed, start, guess, bounds, constraints, limits, secondDerivatives, names);
  }

  /**
   * With one objective function for the penalty to be added to: the sum over any residuals, or else
   * zero, which under linear rows has a known Hessian.
   */
  public Statement withOneObjective() {
    int n = start.length;
    boolean isLinear =
        goal.block().count() == 0
            && constraints.stream().allMatch(block -> block.coefficients() != null);
    SecondDerivatives second =
        isLinear
            ? SecondDerivatives.NONE.with(
                new Pattern(n, n, new int[0], new int[0]), (x, weight, rows, values) -> {})
            : secondDerivatives;
    return new Statement(
        goal.summed(n), penalty, start, guess, bounds, constraints, limits, second, names);
  }

  /** With Σ slopes[j] x[j] in its one objective, in place of the penalty. */
  public Statement withLinearPenalty(double[] slopes) {
    return new Statement(
        goal.plus(slopes),
        L1Penalty.NONE,
        start,
        guess,
        bounds,
        constraints,
        limits,
        secondDerivatives,
        names);
  }

  public Statement withStart(double[] changed, double[] sizes) {
    return new Statement(
        goal, penalty, changed, sizes, bounds, constraints, limits, secondDerivatives, names);
  }

  public Statement withBounds(Box changed) {
    return new Statement(
        goal, penalty, start, guess, changed, constraints, limits, secondDerivatives, names);
  }

  public Statement withSecondDerivatives(SecondDerivatives changed) {
    return new Statement(goal, penalty, start, guess, bounds, constraints, limits, changed, names);
  }

  public Statement withNames(List<String> changed) {
    return new Statement(
        goal, penalty, start, guess, bounds, constraints, limits, secondDerivatives, changed);
  }

  /** With a further block of constraints, whose curvature generated second derivatives lack. */
  public Statement withConstraints(Block block, Box blockLimits) {
    List<Block> blocks = Stream.concat(constraints.stream(), Stream.of(block)).toList();
    boolean curved = block.coefficients() == null && block.count() > 0;
    SecondDerivatives second = curved ? secondDerivatives.withoutGenerated() : secondDerivatives;
    return new Statement(
        goal, penalty, start, guess, bounds, blocks, limits.then(blockLimits), second, names);
  }

  public String variableName(int j) {
    return names.isEmpty() ? "x[" + j + "]" : names.get(j);
  }

  public String constraintName(int row) {
    int within = row;
    for (Block block : constraints) {
      if (within < block.count()) {
        return block.names().isEmpty() ? "c[" + row + "]" : block.names().get(within);
      }
      within -= block.count();
    }
    throw new IndexOutOfBoundsException(row);
  }

  /** The name of the objective, or of a residual. */
  public String goalName(int row) {
    if (goal.loss() == null) {
      return "the objective";
    }
    return goal.block().names().isEmpty() ? "r[" + row + "]" : goal.block().names().get(row);
  }
}
