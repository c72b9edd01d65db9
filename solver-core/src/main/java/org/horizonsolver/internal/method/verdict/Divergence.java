package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.scaling.Scales;

/** Tells when the objective falls without limit. */
public final class Divergence {
  /** Beyond this multiple of the start a variable is taken as infinite. A mole of atoms is not. */
  private static final double INFINITE = 1e40;

  /** IPOPT's limit. From there on, the end of the steps is enough. */
  private static final double HUGE = 1e20;

  /** Steps that have got this far may gain no more in double precision. */
  private static final double NEARLY_INFINITE = 1e13;

  private final Shape shape;
  private final Scales scales;

  Divergence(Shape shape, Scales scales) {
    this.shape = shape;
    this.scales = scales;
  }

  /** Whether a fall has gone so far that steps may have ended for want of digits. */
  public boolean isHuge(Point point) {
    return Vectors.largest(point.x) > HUGE * scales.startSize() && hasFallenFar(point);
  }

  private boolean hasFallenFar(Point point) {
    return scales.firstObjective() - point.objective
        > Math.cbrt(NEARLY_INFINITE) * Math.max(1, Math.abs(scales.firstObjective()));
  }

  /** Whether a variable is as good as infinite. */
  public boolean isFar(Point point) {
    return Vectors.largest(point.x) > INFINITE * scales.startSize();
  }

  /** Whether the objective has fallen, and it or a variable is as good as infinite. */
  public boolean isInfinite(Point point) {
    double first = scales.firstObjective();
    if (!(point.objective < first) || shape.loss() != null) {
      return false;
    }
    boolean infinite = point.objective < -INFINITE * HUGE * Math.max(1, Math.abs(first));
    boolean anyHuge = isFar(point);
    for (int j = 0; anyHuge && j < point.x.length && !infinite; j++) {
      infinite = Math.abs(point.x[j]) > INFINITE * scales.startSize() && isOpen(point, j);
    }
    return infinite;
  }

  /** The same for a solve that crawls, where a smaller size has to do. */
  public boolean isNearlyInfinite(Point point) {
    double fall = scales.firstObjective() - point.objective;
    boolean far =
        hasFallenFar(point) && Vectors.largest(point.x) > NEARLY_INFINITE * scales.startSize();
    // At a minimum, however far out, a relative change in x gains nothing to first order.
    double gain = 0;
    for (int j = 0; far && j < point.x.length; j++) {
      gain -= isOpen(point, j) ? point.gradient[j] * point.x[j] : 0;
    }
    return far && gain > fall / 4;
  }

  /**
   * Whether what is left of the violations, at the multipliers' prices, could explain half the
   * fall. Far out, the rounding of huge terms excuses violations of any size.
   */
  public boolean isBoughtByViolation(Iterate iterate) {
    Point point = iterate.point();
    double price = 0;
    for (int i = 0; i < point.constraints.length; i++) {
      price += Math.abs(iterate.multipliers()[i] * shape.limits().excess(i, point.constraints[i]));
    }
    return price > (scales.firstObjective() - point.objective) / 2;
  }

  /** Whether no bound keeps variable j from growing. */
  private boolean isOpen(Point point, int j) {
    return Double.isInfinite(point.x[j] > 0 ? shape.bounds().upper(j) : shape.bounds().lower(j));
  }
}
