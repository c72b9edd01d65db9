package org.horizonsolver.internal.evaluation;

/** Factors for a {@link Scaled} program. */
public record Units(double objective, double[] variables, double[] rows) {
  /** Whether these are units for a program of this shape. */
  public boolean fits(Shape shape) {
    return variables.length == shape.variableCount() && rows.length == shape.constraintCount();
  }
}
