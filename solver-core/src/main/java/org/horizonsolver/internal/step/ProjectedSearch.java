package org.horizonsolver.internal.step;

import java.util.Objects;
import org.horizonsolver.internal.curvature.Restriction;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.linalg.Box;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a step within the bounds, on the model alone. Each leg is a search along the projection of
 * a step. It fixes the variables that reach a bound, and the next leg is a step in the others.
 */
public final class ProjectedSearch {
  /** A leg is halved until it gains this share of what it would without bounds. */
  private static final double SUFFICIENT = 0.6;

  /** After so many halvings a leg ends at the first bound, where it surely gains. */
  private static final int MOST_HALVINGS = 4;

  /**
   * The path ends when the bounds have cost its last leg less than this share of the whole gain.
   */
  private static final double TOLERATED_LOSS = 0.05;

  /** Each leg costs a sweep of the basis. */
  private static final int MOST_LEGS = 20;

  private final Box bounds;
  private final double[] units;
  private final double[] origin;

  /** The variables that a leg would take outside, and how much of the leg each can go. */
  private final int[] crossing;

  private final double[] reaches;
  private final int[] blocked;
  private final double[] corrections;
  private final int[] fixed;
  private final double[] corner;
  private @Nullable Tools tools;
  private int crossingCount;
  private int blockedCount;
  private int fixedCount;
  private double share;
  private boolean projected;

  private record Tools(Subspace subspace, Restriction restriction, Dogleg dogleg) {}

  public ProjectedSearch(Box bounds, double[] units) {
    int n = bounds.size();
    this.bounds = bounds;
    this.units = units;
    this.origin = new double[n];
    this.crossing = new int[n];
    this.reaches = new double[n];
    this.blocked = new int[n];
    this.corrections = new double[n];
    this.fixed = new int[n];
    this.corner = new double[n];
  }

  /**
   * Sets {@code end} to where the path from a step leads.
   *
   * @return the model's fall along the path; NaN if it is the whole step, which meets no bound
   */
  public double follow(Subspace subspace, double[] step, double radius, double[] x, double[] end) {
    fixedCount = 0;
    projected = crosses(subspace, step, x, end);
    if (!projected) {
      return Double.NaN;
    }
    Tools with = toolsFor(subspace);
    with.restriction.begin();
    double[] start = x;
    double hoped = -subspace.model().value(step);
    double gained = 0;
    for (int legs = 1; ; legs++) {
      double gain = backtrack(step, start, end);
      finishLeg(start, end);
      gained += gain;
      if (crossingCount == 0 || hoped - gain <= TOLERATED_LOSS * gained || legs == MOST_LEGS) {
        break;
      }
      double room = radius - distance(x, end);
      hoped = room > 0 ? with.dogleg.find(subspace.model(), room, step) : 0;
      if (!(hoped > TOLERATED_LOSS * gained)) {
        break;
      }
      System.arraycopy(end, 0, corner, 0, corner.length);
      start = corner;
      crosses(subspace, step, start, end);
    }
    return gained;
  }

  /** Sets {@code end} to where a whole leg leads, and lists the variables that it takes outside. */
  private boolean crosses(Subspace subspace, double[] step, double[] start, double[] end) {
    subspace.move(origin, step, end);
    for (int i = 0; i < fixedCount; i++) {
      end[fixed[i]] = 0;
    }
    crossingCount = 0;
    for (int j = 0; j < end.length; j++) {
      end[j] = start[j] + units[j] * end[j];
      if (end[j] < bounds.lower(j) || end[j] > bounds.upper(j)) {
        reaches[crossingCount] = (bounds.clip(j, end[j]) - start[j]) / (end[j] - start[j]);
        crossing[crossingCount++] = j;
      }
    }
    return crossingCount > 0;
  }

  /** Chooses the share of the leg to go, and returns the model's fall over its projection. */
  private double backtrack(double[] step, double[] start, double[] end) {
    double first = 1;
    for (int i = 0; i < crossingCount; i++) {
      first = Math.min(first, reaches[i]);
    }
    share = 1;
    for (int halvings = 0; ; halvings++) {
      double unbounded = -restriction().tryLeg(share, step, blocked, corrections, 0);
      blockedCount = 0;
      for (int i = 0; i < crossingCount; i++) {
        if (reaches[i] <= share) {
          int j = crossing[i];
          corrections[blockedCount] = (reaches[i] - share) * (end[j] - start[j]) / units[j];
          blocked[blockedCount++] = j;
        }
      }
      double gain = -restriction().tryLeg(share, step, blocked, corrections, blockedCount);
      if (share == first || gain >= SUFFICIENT * Math.abs(unbounded)) {
        return gain;
      }
      share = halvings < MOST_HALVINGS ? Math.max(first, share / 2) : first;
    }
  }

  /** Cuts the leg to its share, with the blocked variables exactly on their bounds. */
  private void finishLeg(double[] start, double[] end) {
    restriction().takeLeg(blocked, blockedCount);
    for (int i = 0; i < blockedCount; i++) {
      corrections[i] = bounds.clip(blocked[i], end[blocked[i]]);
    }
    for (int j = 0; share < 1 && j < end.length; j++) {
      end[j] = bounds.clip(j, start[j] + share * (end[j] - start[j]));
    }
    for (int i = 0; i < blockedCount; i++) {
      end[blocked[i]] = corrections[i];
      fixed[fixedCount++] = blocked[i];
    }
  }

  /** The distance between two points, in the units. */
  public double distance(double[] x, double[] end) {
    double squares = 0;
    for (int j = 0; j < end.length; j++) {
      double move = (end[j] - x[j]) / units[j];
      squares += move * move;
    }
    return Math.sqrt(squares);
  }

  /** Puts the model back as it was before the path. */
  public void undo() {
    if (projected) {
      restriction().undo();
      projected = false;
    }
  }

  /**
   * If the step was projected, makes the bounds that it met active and sets the step to that of the
   * others.
   */
  public boolean commit(boolean[] active, double[] step) {
    boolean wasProjected = projected;
    if (projected) {
      for (int i = 0; i < fixedCount; i++) {
        active[fixed[i]] = true;
      }
      restriction().commit(fixed, fixedCount, step);
      projected = false;
    }
    return wasProjected;
  }

  /** Takes variables out of the model where it stands. */
  public void remove(Subspace subspace, int[] variables, int count) {
    if (count > 0) {
      Restriction restriction = toolsFor(subspace).restriction;
      restriction.begin();
      restriction.remove(variables, count);
      restriction.commit(variables, count, corrections);
    }
  }

  private Tools toolsFor(Subspace subspace) {
    if (tools == null || !tools.subspace.equals(subspace)) {
      tools = new Tools(subspace, new Restriction(subspace), new Dogleg(subspace.capacity()));
    }
    return tools;
  }

  private Restriction restriction() {
    return Objects.requireNonNull(tools).restriction;
  }
}
