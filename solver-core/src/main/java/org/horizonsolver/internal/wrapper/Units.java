package org.horizonsolver.internal.wrapper;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Shape;

/** Factors for a {@link Scaled} program. Their owner writes them. */
public final class Units {
  private final double[] variables;
  private final double[] rows;
  private double objective = 1;

  /** All ones. */
  public Units(Shape shape) {
    this.variables = new double[shape.variableCount()];
    this.rows = new double[shape.constraintCount()];
    Arrays.fill(variables, 1);
    Arrays.fill(rows, 1);
  }

  public double objective() {
    return objective;
  }

  public void setObjective(double factor) {
    objective = factor;
  }

  public double[] variables() {
    return variables;
  }

  public double[] rows() {
    return rows;
  }

  /** Takes another's factors; false if they are for a program of another shape. */
  public boolean adopt(Units other) {
    if (other.variables.length != variables.length || other.rows.length != rows.length) {
      return false;
    }
    objective = other.objective;
    System.arraycopy(other.variables, 0, variables, 0, variables.length);
    System.arraycopy(other.rows, 0, rows, 0, rows.length);
    return true;
  }
}
