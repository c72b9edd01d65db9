package org.horizonsolver.internal.method.plan;

import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Loop;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Stop;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.jspecify.annotations.Nullable;

/** Walks down a plan, and keeps the best of what its rows find. */
public final class Runner {
  /** A solution this much worse, relatively, than a feasible point seen before is not reported. */
  private static final double WORSE = 1e-4;

  /** One move off a saddle breaks every symmetry, so a run that meets more has gone wrong. */
  private static final int MOST_SADDLES = 5;

  private final Run run;
  private final Plan plan;
  private final double[] start;

  /** Why the next run begins. */
  private String reason;

  /** How a row ended, and the name of its method. */
  public record Finish(Stop stop, String method) {
    Point point() {
      return stop.iterate().point();
    }

    Finish with(Finding finding, @Nullable Halt limit) {
      return new Finish(stop.with(finding, limit), method);
    }
  }

  /** The start is the user's, unless there is a reason to begin again. */
  public Runner(Run run, Plan plan, double[] start, String reason) {
    this.reason = reason;
    this.run = run;
    this.plan = plan;
    this.start = start;
  }

  /** Solves from the start as the plan has evaluated it. */
  public Finish solve(Iterate first, Memory memory) {
    Finish best = make(0, first, memory);
    for (int row = 1; row < plan.rows.size() && best.stop.limit() == null; row++) {
      if (plan.rows.get(row).trigger().follows(best.stop, run.program().shape())) {
        best = follow(row, best);
      }
    }
    return best;
  }

  private Finish follow(int row, Finish best) {
    Attempt attempt = plan.rows.get(row);
    Attempt.Origin origin = attempt.origin();
    boolean feasible = run.feasibility().shortfall(best.point()) == 0;
    boolean resumes = origin == Attempt.Origin.BEST && feasible;
    double[] x =
        switch (origin) {
          case START, BEST -> resumes ? best.point().x : start;
          case DOWNHILL -> Restart.downhill(best.point(), origin.radius);
          // Small residuals that are no root lie on an asymptote, which leads nowhere.
          default -> Restart.around(run, feasible ? start : best.point().x, origin.radius, row);
        };
    reason = attempt.reason(best.stop.finding());
    Finish later = restart(row, x, best, resumes ? Memory.POINT : Memory.NONE, true);
    return best.stop.finding() == Finding.SOLUTION
        ? (isClearlyLower(later, best) ? later : best)
        : better(best, later);
  }

  /** Makes a row's attempt from a new x; returns the earlier finish if it cannot begin there. */
  private Finish restart(int row, double[] x, Finish earlier, Memory memory, boolean escapes) {
    Point point = run.program().newPoint();
    try {
      Attempt attempt = plan.rows.get(row);
      if (escapes
          && attempt.option() == Attempt.Option.RESCALED
          && plan.start.evaluate(x, 0, run.scales().widths(), point)) {
        run.scales().calibrate(point, run.program().calibrate(point));
      }
      if (!plan.start.evaluate(x, attempt.boundPush(memory), run.scales().widths(), point)) {
        return earlier;
      }
    } catch (Halt limit) {
      return earlier.with(earlier.stop.finding(), limit);
    }
    Iterate from = new Iterate(point, earlier.stop.iterate().multipliers());
    return escapes ? make(row, from, memory) : runOnce(row, from, memory);
  }

  /** Runs a row, and goes on from below each saddle at which it ends. */
  private Finish make(int row, Iterate from, Memory memory) {
    Finish finish = runOnce(row, from, memory);
    for (int count = 0; count < MOST_SADDLES && isAtSaddle(finish); count++) {
      reason = "a better point was found beside a stationary one: going on from there";
      finish = better(finish, restart(row, finish.point().x, finish, Memory.POINT, false));
    }
    return finish;
  }

  private static boolean isAtSaddle(Finish finish) {
    return finish.stop.finding() == Finding.SADDLE && finish.stop.limit() == null;
  }

  private Finish runOnce(int row, Iterate from, Memory memory) {
    Attempt attempt = plan.rows.get(row);
    run.observer().begin(attempt.name(run), reason);
    Method method;
    try {
      method = attempt.begin(run, from, memory);
    } catch (Halt limit) {
      return new Finish(new Stop(Finding.UNFINISHED, from.point(), limit), "none");
    }
    return new Finish(Loop.run(method, run, plan.allowance(row, run.budget())), attempt.name(run));
  }

  private boolean isClearlyLower(Finish finish, Finish other) {
    double objective = finish.point().objective;
    Box limits = run.program().shape().limits();
    for (int i = 0; i < limits.size(); i++) {
      // What a violation gains is priced at the solution's multiplier.
      objective +=
          Math.abs(
              other.stop.iterate().multipliers()[i]
                  * limits.excess(i, finish.point().constraints[i]));
    }
    return run.feasibility().shortfall(finish.point()) == 0
        && other.point().objective - objective
            > WORSE * Math.max(run.scales().variation(), Math.abs(objective));
  }

  /** The finish with the better point. A limit that ended the later one ends the solve. */
  private Finish better(Finish earlier, Finish later) {
    Finding found = later.stop.finding();
    if (found == Finding.SOLUTION || found == Finding.UNBOUNDED) {
      return isClearlyLower(earlier, later) ? earlier : later;
    }
    double before = run.feasibility().shortfall(earlier.point());
    double after = run.feasibility().shortfall(later.point());
    double rise = later.point().objective - earlier.point().objective;
    Finish kept = after < before || (after == before && rise < 0) ? later : earlier;
    // Methods weigh the constraints differently, so their least violations differ somewhat.
    boolean alike = after > 0 && Math.max(before, after) <= 2 * Math.min(before, after);
    Finish proof = found == Finding.INFEASIBLE ? later : earlier;
    if (alike && proof.stop.finding() == Finding.INFEASIBLE) {
      kept = new Finish(proof.stop.at(kept.stop.iterate()), kept.method);
    }
    return kept.with(kept.stop.finding(), later.stop.limit());
  }
}
