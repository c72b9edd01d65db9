package org.horizonsolver.internal.method.tuning;

/** The thresholds that the verdict and the methods must agree on. docs/verdict.md states them. */
public final class Tolerances {
  /** The violation that is aimed at. */
  public static final double AIMED_VIOLATION = 1e-8;

  /** The violation that passes when no step is left. */
  public static final double ACCEPTABLE_VIOLATION = 1e-6;

  /**
   * The optimality that passes when no step is left. What remains to gain is of the order of its
   * square, which the rounding in a sum of many terms hides.
   */
  public static final double ACCEPTABLE_OPTIMALITY = 1e-6;

  /** A slope within this share of its weight in an L1 penalty balances it. */
  public static final double BALANCE = 1e-4;

  private Tolerances() {}
}
