package org.horizonsolver.internal.method.plan;

import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Run;
import org.jspecify.annotations.Nullable;

/**
 * Fresh starts near a point where the steps have ended, which may be a saddle, a plateau or a poor
 * minimum. The best such point is kept as the home, to return to when no detour betters it.
 */
public final class Detours {
  /** A detour must lower the merit by this share to count, since it may have come back. */
  private static final double GAIN = 1e-6;

  /** Success starts the ladder again, but not for ever. */
  private static final int MOST_DETOURS = 12;

  private final Run run;
  private final double[] ladder;
  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable Point home;
  private double homeMerit = Double.POSITIVE_INFINITY;
  private int rung;
  private int taken;
  private boolean away;

  /** The ladder holds how far each detour in turn goes, in sizes of the variables. */
  public Detours(Run run, double[] ladder) {
    this.run = run;
    this.ladder = ladder;
  }

  public boolean isAway() {
    return away;
  }

  public boolean isSpent() {
    return rung >= ladder.length || taken >= MOST_DETOURS;
  }

  /** Ends the detour, if any, at this point; false if the home is as good. */
  public boolean arrive(Point point, double merit) {
    away = false;
    if (!(merit < (1 - GAIN) * homeMerit) && home != null) {
      return false;
    }
    if (home == null) {
      home = run.program().newPoint();
    }
    home.copy(point);
    homeMerit = merit;
    rung = 0;
    return true;
  }

  /** The better of the home and a point with this merit. */
  public Point better(Point point, double merit) {
    return away && home != null && !(merit < homeMerit) ? home : point;
  }

  /** Makes the point a copy of the home. */
  public void goHome(Point point) {
    if (home != null) {
      point.copy(home);
    }
  }

  /** Evaluates the next fresh start from the home; false if there is none. */
  public boolean leave(Point start) {
    Program program = run.program();
    Box bounds = program.shape().bounds();
    while (home != null && !isSpent() && !away) {
      double reach = ladder[rung++];
      taken++;
      for (int j = 0; j < start.x.length; j++) {
        double x = home.x[j];
        double move = reach * run.judge().size(home, j) * random.nextDouble(0.5, 1);
        move = random.nextBoolean() ? move : -move;
        start.x[j] = bounds.clip(j, bounds.clip(j, x + move) == x ? x - move : x + move);
      }
      away = program.evaluate(start) && program.differentiate(start);
    }
    return away;
  }
}
