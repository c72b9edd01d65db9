package org.horizonsolver.internal.evaluation;

import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * What is optimised.
 *
 * @param block one function, the objective; or the residuals; or no function, for equations
 * @param sense 1 to minimise, −1 to maximise
 * @param loss null unless the block holds residuals
 */
public record Goal(Block block, double sense, @Nullable Loss loss) {
  public static final Goal NONE =
      new Goal(Block.dense(0, (x, values, jacobian) -> {}, true), 1, null);

  /** As one objective of so many variables. */
  Goal summed(int variableCount) {
    Loss total = loss;
    if (total == null) {
      return isFunction()
          ? this
          : new Goal(Block.dense(1, (x, value, gradient) -> {}, true), 1, null);
    }
    return new Goal(
        Block.dense(1, new ResidualSum(block, total, variableCount), block.hasDerivatives()),
        1,
        null);
  }

  /** One objective that is minimised, plus Σ slopes[j] x[j]. */
  Goal plus(double[] slopes) {
    Block.Function sum =
        (x, value, gradient) -> {
          double linear = Algebra.dot(slopes, x);
          block.function().evaluate(x, value, gradient);
          value[0] += linear;
          Algebra.add(1, slopes, gradient);
        };
    return new Goal(Block.dense(1, sum, block.hasDerivatives()), 1, null);
  }

  /** Whether the residuals are the rows of a triangular factor, which stands for many more. */
  public boolean isFactor() {
    return loss != null && loss.original() != null;
  }

  /** Whether the block is one objective. */
  public boolean isFunction() {
    return loss == null && block.count() == 1;
  }
}
