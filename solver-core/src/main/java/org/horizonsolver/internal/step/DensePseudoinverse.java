package org.horizonsolver.internal.step;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Lu;
import org.horizonsolver.internal.linalg.Qr;

/**
 * Dense factors of the columns that are not held: LU when they are square and clearly regular, else
 * a rank-revealing QR of A or of A', whichever is tall.
 */
final class DensePseudoinverse implements Pseudoinverse {
  /** Nearer than this to a singular matrix, the QR decides the rank. */
  private static final double REGULAR = 1e-11;

  private enum Form {
    SQUARE,
    TALL,
    WIDE
  }

  private final ScaledJacobian matrix;
  private final Lu lu;
  private final Qr qr;
  private final int rows;
  private final int[] free;
  private final double[] columnWork;
  private final double[] rowWork;
  private double[] entries = {};
  private int columns;
  private Form form = Form.TALL;

  DensePseudoinverse(ScaledJacobian matrix, Context context) {
    this.matrix = matrix;
    this.lu = new Lu(context);
    this.qr = new Qr(context);
    this.rows = matrix.weights.length;
    this.free = new int[matrix.units.length];
    this.columnWork = new double[free.length];
    this.rowWork = new double[rows];
  }

  @Override
  public void reset() {
    qr.reset();
  }

  @Override
  public void factor() {
    if (entries.length == 0) {
      entries = new double[rows * free.length];
    }
    columns = matrix.listFree(free);
    matrix.expand(free, columns, entries);
    if (rows == columns) {
      lu.factorRowMajor(rows, entries);
      if (lu.reciprocalCondition() > REGULAR) {
        form = Form.SQUARE;
        return;
      }
    }
    form = rows >= columns ? Form.TALL : Form.WIDE;
    if (form == Form.TALL) {
      qr.factorRowMajor(rows, columns, entries);
    } else {
      qr.factor(columns, rows, entries);
    }
  }

  @Override
  public void solve(double[] b, double[] solution) {
    switch (form) {
      case SQUARE -> {
        System.arraycopy(b, 0, columnWork, 0, rows);
        lu.solve(columnWork);
      }
      case TALL -> qr.leastSquares(b, columnWork);
      case WIDE -> qr.minimumNorm(b, columnWork);
    }
    Arrays.fill(solution, 0);
    for (int k = 0; k < columns; k++) {
      solution[free[k]] = columnWork[k];
    }
  }

  @Override
  public void solveNormal(double[] v, double[] solution) {
    for (int k = 0; k < columns; k++) {
      columnWork[k] = v[free[k]];
    }
    switch (form) {
      case SQUARE -> {
        System.arraycopy(columnWork, 0, rowWork, 0, rows);
        lu.solveTransposed(rowWork);
      }
      case TALL -> qr.minimumNorm(columnWork, rowWork);
      case WIDE -> qr.leastSquares(columnWork, rowWork);
    }
    solve(rowWork, solution);
  }

  @Override
  public boolean hasIndependentColumns() {
    return form == Form.SQUARE || (form == Form.TALL && qr.rank() == columns);
  }

  @Override
  public int imageLength() {
    return rows > 2 * free.length ? free.length : rows;
  }

  /** With many rows, R v stands for A v = Q R v. */
  @Override
  public void image(double[] v, double[] image) {
    if (image.length == rows) {
      matrix.multiply(v, image);
      return;
    }
    Arrays.fill(image, 0);
    for (int k = 0; k < columns; k++) {
      double entry = v[free[qr.column(k)]];
      for (int i = 0; entry != 0 && i <= k; i++) {
        image[i] += qr.r(i, k) * entry;
      }
    }
  }
}
