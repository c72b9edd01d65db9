package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * Linear constraints on one variable, which count as bounds. Where such a row gives the tighter
 * bound, the bound's multiplier is the row's.
 */
public final class BoundRows {
  private static final int EMPTY = -1;
  private static final int SEVERAL = -2;

  /** Bounds that cross by no more than this share of their size, as rounding can, are equal. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final Statement statement;
  private final int[] variable;
  private final double[] coefficient;
  private final Box bounds;

  /** The arrays of the bounds; empty where those are the stated ones. */
  private double[] lower = Vectors.NONE;

  private double[] upper = Vectors.NONE;

  /** Unless it {@code converts} them, all rows stay rows. */
  public BoundRows(Statement statement, boolean converts) {
    this.statement = statement;
    this.variable = new int[statement.limits().size()];
    this.coefficient = new double[variable.length];
    Arrays.fill(variable, SEVERAL);
    int firstRow = 0;
    for (Block block : statement.constraints()) {
      if (converts) {
        find(block, firstRow);
      }
      firstRow += block.count();
    }
    this.bounds = tightened();
  }

  private void find(Block block, int firstRow) {
    double[] coefficients = block.coefficients();
    if (coefficients == null) {
      return;
    }
    Pattern pattern = block.pattern(statement.start().length);
    Arrays.fill(variable, firstRow, firstRow + block.count(), EMPTY);
    for (int k = 0; k < coefficients.length; k++) {
      if (coefficients[k] != 0) {
        int i = firstRow + pattern.row(k);
        int j = pattern.column(k);
        variable[i] = variable[i] == EMPTY || variable[i] == j ? j : SEVERAL;
        coefficient[i] += coefficients[k];
        // The rest of a full row can change nothing.
        k += variable[i] == SEVERAL && pattern.isFull() ? pattern.columnCount() - 1 - j : 0;
      }
    }
  }

  private Box tightened() {
    Box stated = statement.bounds();
    boolean any = false;
    for (int i = 0; i < variable.length; i++) {
      any |= isBound(i);
    }
    if (!any || stated.firstEmpty() >= 0) {
      return stated;
    }
    lower = stated.lowers();
    upper = stated.uppers();
    relimit();
    return new Box(lower, upper);
  }

  /** Reads the statement's bounds and limits again. The same ones must be finite. */
  public void relimit() {
    Box stated = statement.bounds();
    for (int j = 0; j < lower.length; j++) {
      lower[j] = stated.lower(j);
      upper[j] = stated.upper(j);
    }
    for (int i = 0; i < variable.length && lower.length > 0; i++) {
      if (isBound(i)) {
        int j = variable[i];
        lower[j] = Math.max(lower[j], implied(i, true));
        upper[j] = Math.min(upper[j], implied(i, false));
        if (lower[j] > upper[j] && lower[j] - upper[j] <= ROUNDING * Math.abs(lower[j])) {
          upper[j] = stated.clip(j, upper[j]);
          lower[j] = upper[j];
        }
      }
    }
  }

  /** The lower or upper bound that row i puts on its variable. */
  private double implied(int i, boolean lower) {
    Box limits = statement.limits();
    return (lower == (coefficient[i] > 0) ? limits.lower(i) : limits.upper(i)) / coefficient[i];
  }

  /** The stated bounds, tightened by the rows. */
  public Box bounds() {
    return bounds;
  }

  public boolean isBound(int row) {
    return variable[row] >= 0 && coefficient[row] != 0;
  }

  /** The name of the row that gives variable j this bound, or else the variable's own. */
  public String nameOfBound(int j, boolean lower) {
    for (int i = 0; i < variable.length; i++) {
      if (isBound(i) && variable[i] == j && gives(i, lower)) {
        return statement.constraintName(i);
      }
    }
    return statement.variableName(j);
  }

  private boolean gives(int i, boolean lower) {
    double bound = lower ? bounds.lower(variable[i]) : bounds.upper(variable[i]);
    return Double.isFinite(bound)
        && Math.abs(implied(i, lower) - bound) <= ROUNDING * Math.abs(bound);
  }

  /** Moves each multiplier of a bound that a row gave to that row. */
  public void returnMultipliers(double[] boundMultipliers, double[] multipliers) {
    for (int i = 0; i < variable.length; i++) {
      if (isBound(i) && boundMultipliers[variable[i]] != 0) {
        int j = variable[i];
        if (gives(i, boundMultipliers[j] > 0)) {
          multipliers[i] = boundMultipliers[j] / coefficient[i];
          boundMultipliers[j] = 0;
        }
      }
    }
  }
}
