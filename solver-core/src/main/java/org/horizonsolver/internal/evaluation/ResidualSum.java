package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Pattern;

/** The loss of some residuals as one function, with its gradient if they have a Jacobian. */
final class ResidualSum implements Block.Function {
  private final Block block;
  private final Loss loss;
  private final Pattern pattern;

  /** With derivatives there is one call at a time. Differences may be taken on several threads. */
  private final double[] residuals;

  private final double[] slopes;
  private final double[] jacobian;

  ResidualSum(Block block, Loss loss, int variableCount) {
    this.block = block;
    this.loss = loss;
    this.pattern = block.pattern(variableCount);
    this.residuals = Vectors.of(block.hasDerivatives() ? block.count() : 0);
    this.slopes = Vectors.of(residuals.length);
    double[] coefficients = block.coefficients();
    this.jacobian =
        coefficients != null
            ? coefficients
            : Vectors.of(block.hasDerivatives() ? pattern.size() : 0);
  }

  @Override
  public void evaluate(double[] x, double[] value, double[] gradient) {
    if (!block.hasDerivatives()) {
      double[] own = new double[block.count()];
      block.function().evaluate(x, own, gradient);
      value[0] = loss.total(own);
      return;
    }
    Arrays.fill(residuals, 0);
    if (block.coefficients() == null) {
      Arrays.fill(jacobian, 0);
    }
    block.function().evaluate(x, residuals, jacobian);
    value[0] = loss.total(residuals);
    loss.halfSlopes(residuals, slopes);
    pattern.addTransposed(2, jacobian, slopes, gradient);
  }
}
