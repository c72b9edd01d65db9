package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.verdict.Divergence;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Verdict.Assessment;
import org.jspecify.annotations.Nullable;

/** Asks the verdict at each new point and when no step is left, and ends the loop on its word. */
final class Termination {
  /** Each rejection at least halves the radius, so after these it is lost in rounding. */
  private static final int MOST_REJECTIONS = 60;

  /** A solve that has taken this many steps is not about to reach a far solution. */
  private static final int CRAWL = 500;

  /** Divergence is rare and lasting, so a look now and then finds it. */
  private static final int DIVERGENCE_PERIOD = 8;

  private final Method method;
  private final Run run;
  private final Incumbent incumbent;
  private final StallDetector rejections = new StallDetector(MOST_REJECTIONS);
  private boolean isNewPoint = true;
  private boolean isLast;
  private long stepsLeft;
  private @Nullable Assessment assessment;

  Termination(Method method, Run run, Incumbent incumbent, long allowance) {
    this.method = method;
    this.run = run;
    this.incumbent = incumbent;
    this.stepsLeft = allowance;
  }

  /** After an accepted step, {@code latest} must be the current point. */
  boolean allowsAnotherStep(Point latest) {
    if (isLast) {
      assessment = atLastPoint();
    } else if (isNewPoint) {
      assessment = atNewPoint(latest);
    }
    isNewPoint = false;
    if (assessment != null || stepsLeft == 0) {
      return false;
    }
    run.budget().requireIteration();
    return true;
  }

  void noteStep(boolean accepted) {
    run.budget().spendIteration();
    stepsLeft--;
    rejections.noteProgress(accepted);
    isNewPoint = accepted;
    isLast = rejections.isStalled();
  }

  void noteNoStep() {
    isLast = true;
  }

  Stop stop() {
    Finding finding = assessment == null ? Finding.UNFINISHED : assessment.finding();
    if (finding == Finding.INFEASIBLE && incumbent.isFeasible()) {
      finding = Finding.UNFINISHED;
    }
    boolean failed = finding == Finding.UNFINISHED || finding == Finding.INFEASIBLE;
    Iterate iterate = assessment == null || failed ? incumbent.best() : assessment.iterate();
    return new Stop(finding, iterate, method.memory(), null);
  }

  private @Nullable Assessment atNewPoint(Point latest) {
    if (method.evidence().mayBeStationary(run.settings().tolerance())) {
      if (run.program().hasCoarseDifferences() && run.verdict().isStationary(method.current())) {
        return afterRefining();
      }
      Assessment found = run.verdict().of(method.current(), method.evidence(), false);
      if (found.finding() != Finding.UNFINISHED) {
        return found;
      }
    }
    boolean due = run.budget().iterations() % DIVERGENCE_PERIOD == DIVERGENCE_PERIOD - 1;
    return due && diverges(latest) ? new Assessment(Finding.UNBOUNDED, method.current()) : null;
  }

  private @Nullable Assessment atLastPoint() {
    isLast = false;
    rejections.reset();
    if (run.program().hasCoarseDifferences()) {
      return afterRefining();
    }
    Iterate last = method.current();
    return diverges(last.point())
        ? new Assessment(Finding.UNBOUNDED, last)
        : run.verdict().of(last, method.evidence(), true);
  }

  /** Forward differences are too coarse to end on, whichever way. */
  private @Nullable Assessment afterRefining() {
    run.program().refineDifferences();
    method.refresh();
    return atNewPoint(method.current().point());
  }

  private boolean diverges(Point point) {
    Divergence divergence = run.verdict().divergence();
    boolean crawls = run.budget().iterations() > CRAWL;
    return (divergence.isInfinite(point) || (crawls && divergence.isNearlyInfinite(point)))
        && run.feasibility().shortfall(method.current().point()) == 0;
  }
}
