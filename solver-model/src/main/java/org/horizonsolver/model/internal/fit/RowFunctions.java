package org.horizonsolver.model.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.linalg.RowTriangle;
import org.horizonsolver.model.internal.tape.Tape;
import org.horizonsolver.model.internal.tape.Trace;
import org.jspecify.annotations.Nullable;

/**
 * One node of an equation in every row. Where a {@link Sweep} leaves the doubles' range, the row is
 * done again on a tape, whose range is far wider. A pole then remains undefined, unless the data
 * cause it and the sweep has found a limit. For one thread.
 */
final class RowFunctions {
  private static final double[] NONE = {};

  private final Equation equation;
  private final int root;
  private final double[][] columns;
  private final Sweep sweep;
  private final BitSet all = new BitSet();

  /** The present block by columns: the derivatives, and then the values. */
  private final double[][] block;

  private final double[] point;
  private final double[] gradient;
  private @Nullable Trace trace;
  private int slot;

  RowFunctions(Equation equation, int root, double[][] columns) {
    this.equation = equation;
    this.root = root;
    this.columns = columns;
    this.sweep = new Sweep(equation, root, columns);
    this.block = new double[equation.parameterCount + 1][Math.min(Sweep.BLOCK, columns[0].length)];
    this.point = new double[equation.parameterCount + equation.columnCount];
    this.gradient = new double[point.length];
    all.set(0, equation.parameterCount);
  }

  void values(double[] x, double[] values) {
    evaluate(x, values, NONE);
  }

  /** The Jacobian is by rows, or empty if it is not wanted. */
  void evaluate(double[] x, double[] values, double[] jacobian) {
    int n = jacobian.length > 0 ? x.length : 0;
    for (int first = 0; first < values.length; first += Sweep.BLOCK) {
      int count = fillBlock(x, first, n);
      System.arraycopy(block[x.length], 0, values, first, count);
      for (int j = 0; j < n; j++) {
        scatter(block[j], count, jacobian, first * n + j);
      }
    }
  }

  /**
   * The weighted rows as a {@link RowTriangle}, which has one row more than there are parameters.
   */
  void compress(double[] x, Loss loss, double[] values, double[] jacobian) {
    RowTriangle triangle = new RowTriangle(block.length);
    double[] factors = new double[block[0].length];
    for (int first = 0; first < columns[0].length; first += Sweep.BLOCK) {
      int count = fillBlock(x, first, x.length);
      if (!loss.isPlain() || count < factors.length) {
        for (int i = 0; i < count; i++) {
          factors[i] = Math.sqrt(loss.weight(first + i));
        }
        for (double[] column : block) {
          Arrays.fill(column, count, column.length, 0);
          Rowwise.multiply(column, factors, column, count);
        }
      }
      triangle.add(block);
    }
    triangle.write(values, jacobian);
  }

  private void scatter(double[] column, int count, double[] jacobian, int offset) {
    int n = equation.parameterCount;
    for (int i = 0; i < count; i++) {
      jacobian[offset + i * n] = column[i];
    }
  }

  /** With the derivatives by n parameters: all or none. Returns how many rows the block has. */
  private int fillBlock(double[] x, int first, int n) {
    int count = sweep.forward(x, first);
    boolean isFinite = n == 0 || sweep.reverse(all);
    System.arraycopy(sweep.values(), 0, block[x.length], 0, count);
    for (int j = 0; j < n; j++) {
      System.arraycopy(sweep.derivatives(j), 0, block[j], 0, count);
    }
    isFinite &= sweep.isFinite();
    for (int i = 0; !isFinite && i < count; i++) {
      mend(x, first + i, i, n);
    }
    return count;
  }

  private void mend(double[] x, int row, int i, int n) {
    boolean isSound = sweep.isFinite(i);
    for (int j = 0; j < n; j++) {
      isSound &= Double.isFinite(block[j][i]);
    }
    if (isSound) {
      return;
    }
    Trace wide = traceAt(x, row);
    wide.gradient(slot, gradient);
    boolean isDefined = Double.isFinite(wide.value(slot)) && Rowwise.allFinite(gradient, n);
    if (isDefined || !sweep.hasPoleInData(i)) {
      block[x.length][i] = wide.value(slot);
      for (int j = 0; j < n; j++) {
        block[j][i] = gradient[j];
      }
    }
  }

  private Trace traceAt(double[] x, int row) {
    if (trace == null) {
      Tape tape = Tape.of(equation.graph, point.length, new int[] {root});
      slot = tape.outputs()[0];
      trace = new Trace(tape);
    }
    System.arraycopy(x, 0, point, 0, x.length);
    for (int c = 0; c < columns.length; c++) {
      point[x.length + c] = columns[c][row];
    }
    trace.moveTo(point);
    return trace;
  }

  /** Whether a part of the formula that has no parameter is not finite in a row. */
  boolean hasUndefinedData(double[] x, int row) {
    sweep.forward(x, row);
    return sweep.hasUndefinedData(0);
  }
}
