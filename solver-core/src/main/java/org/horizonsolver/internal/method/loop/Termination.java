package org.horizonsolver.internal.method.loop;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.method.verdict.Judge;
import org.jspecify.annotations.Nullable;

/** Decides when the loop ends, and why. */
final class Termination {
  /** Each rejection at least halves the radius, so after these it is lost in rounding. */
  private static final int MOST_REJECTIONS = 60;

  /** Recoveries that no accepted step follows cannot go on for ever. */
  private static final int MOST_IDLE_RECOVERIES = 10;

  /** A solve that has taken this many steps is not about to reach a far solution. */
  private static final int CRAWL = 500;

  private final Method method;
  private final Run run;
  private boolean untested = true;
  private boolean stuck;
  private long stepsLeft;
  private int rejections;
  private int idleRecoveries;
  private @Nullable Ending ending;

  /** After the allowance of steps, the method counts as stalled. */
  Termination(Method method, Run run, long allowance) {
    this.stepsLeft = allowance;
    this.method = method;
    this.run = run;
  }

  boolean allowsAnotherStep() {
    while (ending == null && (untested || stuck)) {
      ending = stuck ? endingWhenStuck() : endingAtNewPoint();
    }
    if (ending == null && (stepsLeft == 0 || method.givesWay())) {
      ending = Ending.STALLED;
    }
    if (ending == null) {
      run.budget().requireIteration();
    }
    return ending == null;
  }

  void noteStep(boolean accepted) {
    run.budget().spendIteration();
    stepsLeft--;
    untested = accepted;
    rejections = accepted ? 0 : rejections + 1;
    idleRecoveries = accepted ? 0 : idleRecoveries;
    stuck = rejections >= MOST_REJECTIONS;
  }

  void noteNoStep() {
    stuck = true;
  }

  Ending ending() {
    return Objects.requireNonNull(ending);
  }

  private @Nullable Ending endingAtNewPoint() {
    untested = false;
    double tolerance = run.settings().tolerance();
    if (method.mayPass(tolerance) && run.judge().passes(method.current(), tolerance)) {
      return !refinesDifferences() && method.confirms(tolerance) ? Ending.CONVERGED : null;
    }
    boolean due = run.judge().isDivergenceTestDue(run.budget().iterations());
    return due && diverges() ? Ending.UNBOUNDED : null;
  }

  private boolean diverges() {
    Judge judge = run.judge();
    boolean crawls = run.budget().iterations() > CRAWL;
    return (judge.runsAway(method.position())
            || (crawls && judge.nearlyRunsAway(method.position())))
        && judge.isFeasible(method.current().point(), Judge.PASSING_VIOLATION);
  }

  private @Nullable Ending endingWhenStuck() {
    stuck = false;
    rejections = 0;
    if (refinesDifferences()) {
      return null;
    }
    if (diverges()) {
      return Ending.UNBOUNDED;
    }
    if (run.judge().passesWithinRounding(method.current())) {
      return Ending.CONVERGED;
    }
    if (idleRecoveries++ < MOST_IDLE_RECOVERIES && method.recover()) {
      untested = true;
      return null;
    }
    return method.failure();
  }

  /** Forward differences are too coarse to end on, whichever way. */
  private boolean refinesDifferences() {
    if (!run.program().refineDifferences()) {
      return false;
    }
    method.refresh();
    untested = true;
    return true;
  }
}
