package org.horizonsolver.internal.method.tuning;

/** How far inside its limits a barrier starts, as a share of their size or width. */
public final class BoundPush {
  /** Wächter and Biegler's κ₁. */
  public static final double COLD = 1e-2;

  /** A start that is nearly a solution keeps more of its active set. */
  public static final double WARM = 1e-3;

  private BoundPush() {}

  public static double of(boolean warm) {
    return warm ? WARM : COLD;
  }
}
