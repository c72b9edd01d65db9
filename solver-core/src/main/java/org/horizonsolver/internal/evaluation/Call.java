package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Calls one block. The user's code sees only scratch arrays, which are rewritten before each call
 * and copied after it, so it may keep or alter them.
 */
final class Call {
  private static final Kernels KERNELS = Kernels.best();

  final Block block;
  final Pattern pattern;

  /** Where the block's rows and Jacobian values begin among those of its kind. */
  final int firstRow;

  final int firstEntry;

  private final double[] argument;
  private final double[] values;

  /** For a block without derivatives, a spare copy of x. */
  private final double[] jacobian;

  Call(Block block, double[] argument, int firstRow, int firstEntry) {
    this.block = block;
    this.pattern = block.pattern(argument.length);
    this.firstRow = firstRow;
    this.firstEntry = firstEntry;
    this.argument = argument;
    this.values = Vectors.of(block.count());
    this.jacobian =
        Vectors.of(isLinear() ? 0 : block.hasDerivatives() ? pattern.size() : argument.length);
  }

  boolean isLinear() {
    return block.coefficients() != null;
  }

  /** Takes the point for the next {@link #run}, and returns whether it is finite. */
  boolean load(double[] x) {
    return KERNELS.copyFinite(x.length, x, argument, 0);
  }

  /** The values at the loaded point, in an array that is good until the user's code next runs. */
  double[] run() {
    if (values.length > 0) {
      Arrays.fill(values, 0);
      if (block.hasDerivatives()) {
        Arrays.fill(jacobian, 0);
      }
      block.function().evaluate(argument, values, jacobian);
    }
    return values;
  }

  /** Writes the block's part of a Jacobian, if the run gave one; false if that is not finite. */
  boolean storeJacobian(double[] all) {
    return !block.hasDerivatives()
        || KERNELS.copyFinite(jacobian.length, jacobian, all, firstEntry);
  }

  /** Writes the block's part of all values and of the Jacobian; false if that is not finite. */
  boolean evaluate(double[] x, double[] allValues, double[] allJacobian) {
    System.arraycopy(valuesAt(x), 0, allValues, firstRow, values.length);
    return storeJacobian(allJacobian);
  }

  double[] valuesAt(double[] x) {
    System.arraycopy(x, 0, argument, 0, x.length);
    return run();
  }
}
