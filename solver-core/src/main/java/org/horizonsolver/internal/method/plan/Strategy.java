package org.horizonsolver.internal.method.plan;

import java.util.List;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.loop.Incumbent;
import org.horizonsolver.internal.method.loop.Loop;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.solve.WarmStart;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Judge;

/** Makes one attempt after another, until one ends in more than a local failure. */
public final class Strategy {
  /** A solution this much worse, relatively, than a feasible point seen before is not reported. */
  private static final double WORSE = 1e-4;

  private Strategy() {}

  /** A method's last word. */
  public record Finish(Ending ending, Iterate iterate, String method, Memory memory) {
    boolean isLocalFailure() {
      return ending == Ending.STALLED || ending == Ending.INFEASIBLE;
    }

    public Finish endingIn(Ending changed) {
      return new Finish(changed, iterate, method, memory);
    }
  }

  /**
   * Solves the run's program.
   *
   * @param start the user's
   * @param first that start, placed and evaluated for the first attempt
   */
  public static Finish solve(Run run, List<Attempt> plan, double[] start, Point first) {
    Finish best = make(plan.get(0), run, first);
    for (int next = 1; next < plan.size() && best.isLocalFailure(); next++) {
      Attempt attempt = plan.get(next);
      Iterate reached = best.iterate;
      boolean resumes = attempt.resumes() && Incumbent.violation(run.judge(), reached.point()) == 0;
      Run later =
          run.from(
              resumes
                  ? new WarmStart(reached.multipliers(), 0, Memory.NONE, true)
                  : WarmStart.NONE);
      Point point = run.program().newPoint();
      try {
        if (Start.evaluate(
            run.program(), resumes ? reached.point().x : start, attempt.share(resumes), point)) {
          best = better(best, make(attempt, later, point), run.judge());
        }
      } catch (Halt halt) {
        return best.endingIn(halt.ending());
      }
    }
    boolean pinched =
        best.ending == Ending.CONVERGED && Pinch.mayHold(run.program().shape(), best.iterate);
    return pinched ? lookBeyond(best, run) : best;
  }

  /** Starts again on the far side of a pinch, and keeps what it finds if that is lower. */
  private static Finish lookBeyond(Finish pinched, Run run) {
    Attempt attempt = Attempt.secondLook(run.program().shape(), run.settings());
    Point point = run.program().newPoint();
    try {
      if (!Start.evaluate(
          run.program(), Pinch.beyond(pinched.iterate.point()), attempt.share(false), point)) {
        return pinched;
      }
    } catch (Halt halt) {
      return pinched;
    }
    Finish beyond = make(attempt, run.from(WarmStart.NONE), point);
    return isClearlyLower(beyond, pinched, run.judge()) ? beyond : pinched;
  }

  private static boolean isClearlyLower(Finish finish, Finish other, Judge judge) {
    double objective = finish.iterate.point().objective;
    return Incumbent.violation(judge, finish.iterate.point()) == 0
        && other.iterate.point().objective - objective > WORSE * Math.max(1, Math.abs(objective));
  }

  private static Finish make(Attempt attempt, Run run, Point start) {
    Method method;
    try {
      method = attempt.begin(run, start);
    } catch (Halt whileSettingUp) {
      return new Finish(whileSettingUp.ending(), new Iterate(start), "none", Memory.NONE);
    }
    Ending ending = Loop.run(method, run, attempt.allowance());
    Iterate iterate =
        ending == Ending.CONVERGED
            ? method.solution()
            : ending == Ending.UNBOUNDED ? method.current() : method.best();
    return new Finish(ending, iterate, method.name(), method.memory());
  }

  /** The finish with the better point. A limit that ended the later one ends the solve. */
  private static Finish better(Finish earlier, Finish later, Judge judge) {
    if (later.ending == Ending.CONVERGED || later.ending == Ending.UNBOUNDED) {
      return isClearlyLower(earlier, later, judge) ? earlier : later;
    }
    double before = Incumbent.violation(judge, earlier.iterate.point());
    double after = Incumbent.violation(judge, later.iterate.point());
    double rise = later.iterate.point().objective - earlier.iterate.point().objective;
    Finish kept = after < before || (after == before && rise < 0) ? later : earlier;
    if (!later.isLocalFailure()) {
      return kept.endingIn(later.ending);
    }
    // Methods weigh the constraints differently, so their least violations differ somewhat.
    boolean alike = after > 0 && Math.max(before, after) <= 2 * Math.min(before, after);
    boolean infeasible = earlier.ending == Ending.INFEASIBLE || later.ending == Ending.INFEASIBLE;
    return alike && infeasible ? kept.endingIn(Ending.INFEASIBLE) : kept;
  }
}
