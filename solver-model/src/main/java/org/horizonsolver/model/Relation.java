package org.horizonsolver.model;

import org.horizonsolver.model.internal.tape.Operation;

/** A comparison of two expressions, for {@link Formulation#subjectTo} or a choice. Immutable. */
public final class Relation {
  final Expression left;
  final Expression right;

  /** Whether the right side limits the left from below, and from above. */
  final boolean isLower;

  final boolean isUpper;

  /** 1 where it holds, and else 0. */
  final Expression truth;

  Relation(Expression left, Expression right, boolean isLower, boolean isUpper) {
    this.left = left;
    this.right = right;
    this.isLower = isLower;
    this.isUpper = isUpper;
    this.truth =
        isUpper
            ? new Expression(isLower ? Operation.EQUAL : Operation.AT_MOST, left, right)
            : new Expression(Operation.AT_MOST, right, left);
  }

  /**
   * Returns one expression where this holds, and another elsewhere. Each need be defined only where
   * it is chosen. They should meet smoothly, as the solver expects of any function.
   */
  public Expression choose(Expression then, Expression otherwise) {
    return new Expression(Operation.WHEN, truth, then, otherwise);
  }

  @Override
  public String toString() {
    return left + (!isUpper ? " >= " : isLower ? " = " : " <= ") + right;
  }
}
