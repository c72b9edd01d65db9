package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.verdict.Assessment;
import org.horizonsolver.internal.method.verdict.Divergence;
import org.horizonsolver.internal.method.verdict.Doubt;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** Asks the verdict at each new point and when no step is left, and ends the loop on its word. */
final class Termination {
  /** Each rejection at least halves the radius, so after these it is lost in rounding. */
  private static final int MOST_REJECTIONS = 60;

  /** A solve that has taken this many steps is not about to reach a far solution. */
  private static final int CRAWL = 500;

  /** Divergence is rare and lasting, so a look now and then finds it. */
  private static final int DIVERGENCE_PERIOD = 16;

  /** A run is followed ahead after this many steps, and after each doubling of them. */
  private static final int FIRST_EXTRAPOLATION = 32;

  /** After a doubt, the verdict is asked again when the error has fallen to this share. */
  private static final double AFTER_DOUBT = 0.03;

  /** Noise that is so many times the rounding may be what has stopped the steps. */
  private static final double NOTABLE_NOISE = 10;

  /** So many steps within the intervals of central differences may be steps on unknown noise. */
  private static final int MOST_SHORT_STEPS = 10;

  /** A run that has no step left goes on after a new calibration, so many times if feasible. */
  private static final int MOST_SECOND_CHANCES = 3;

  private final Method method;
  private final Run run;
  private final Incumbent incumbent;
  private final StallDetector rejections = new StallDetector(MOST_REJECTIONS);
  private final StallDetector shortSteps = new StallDetector(MOST_SHORT_STEPS);
  private boolean isNewPoint;
  private boolean isLast;

  private long stepsLeft;
  private int secondChances;
  private long newPoints;
  private long lastSearch;
  private double[] earlierX = Vectors.NONE;
  private double doubtedError;
  private boolean hasMeasuredNoise;

  /** The method's own points, of which the one left is good only until its next evaluation. */
  private Point reached;

  private @Nullable Point left;
  private @Nullable Point previous;
  private @Nullable Point copyOfLeft;
  private @Nullable Assessment assessment;
  private @Nullable Assessment doubted;

  Termination(Method method, Run run, Incumbent incumbent, Point any) {
    this.method = method;
    this.run = run;
    this.incumbent = incumbent;
    this.reached = any;
  }

  void start(Point first, long allowance) {
    reached = first;
    stepsLeft = allowance;
    rejections.reset();
    shortSteps.reset();
    isNewPoint = true;
    isLast = false;
    secondChances = 0;
    newPoints = 0;
    lastSearch = 0;
    hasMeasuredNoise = false;
    left = null;
    previous = null;
    assessment = null;
    doubted = null;
  }

  /** After an accepted step, {@code latest} must be the current point. */
  boolean allowsAnotherStep(Point latest) {
    if (left != null && run.program().usesDifferences()) {
      // A new calibration overwrites the point left.
      copyOfLeft = copyOfLeft == null ? run.program().newPoint() : copyOfLeft;
      copyOfLeft.copy(left);
      previous = copyOfLeft;
    } else if (!run.program().usesDifferences()) {
      previous = left;
    }
    left = null;
    if (isLast) {
      assessment = atLastPoint();
    } else if (needsBetterDifferences()) {
      assessment = afterRefining();
    } else if (isNewPoint) {
      assessment = atNewPoint(latest);
    }
    isNewPoint = false;
    return assessment == null && stepsLeft > 0;
  }

  /** To be called before the method moves. */
  void noteTrial(Trial trial, boolean accepted) {
    if (accepted) {
      left = reached;
      reached = trial.point;
    }
    Calibration calibration = run.program().hasObjective() ? run.program().calibration() : null;
    if (calibration != null) {
      double[] from = method.current().point().x;
      boolean isLong = false;
      for (int j = 0; j < from.length; j++) {
        isLong |= Math.abs(trial.point.x[j] - from[j]) > calibration.error().x[j];
      }
      shortSteps.noteProgress(isLong);
    }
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

  void fill(Stop stop) {
    Finding finding = assessment == null ? Finding.UNFINISHED : assessment.finding();
    if (finding == Finding.INFEASIBLE && incumbent.isFeasible()) {
      finding = Finding.UNFINISHED;
    }
    boolean failed = finding == Finding.UNFINISHED || finding == Finding.INFEASIBLE;
    Iterate iterate =
        assessment == null || failed ? incumbent.best() : assessment.leadsTo(method.current());
    boolean plain =
        assessment == null || (finding == Finding.UNFINISHED && assessment.doubt() == Doubt.NONE);
    stop.set(finding, iterate, method.memory(), null, plain ? doubted : assessment);
  }

  private @Nullable Assessment atNewPoint(Point latest) {
    Program program = run.program();
    if (program.hasObjective() && !program.hasFinalDerivatives(latest)) {
      if (mayBeStationary() && run.verdict().isStationary(method.current())) {
        return afterRefining();
      }
    } else if (isWorthAsking()) {
      Assessment found = run.verdict().of(method.current(), previous, method.evidence(), false);
      if (found.finding() != Finding.UNFINISHED || found.doubt() == Doubt.PLATEAU) {
        return found;
      } else if (found.doubt() != Doubt.NONE) {
        doubted = found;
        doubtedError = run.verdict().optimality().error(method.current());
      }
    }
    Point far = farPoint(latest);
    return far == null ? beyondValley() : new Assessment(Finding.UNBOUNDED, new Iterate(far));
  }

  /** A fit would follow its asymptote for hundreds of steps, before a stall led to this search. */
  private @Nullable Assessment beyondValley() {
    if (newPoints % DIVERGENCE_PERIOD != 0
        || newPoints < 2 * lastSearch
        || !method.evidence().isOnAsymptote()) {
      return null;
    }
    lastSearch = newPoints;
    Assessment found = run.verdict().ofStalledFit(method.current(), method.evidence());
    return found.finding() == Finding.SADDLE ? found : null;
  }

  /** Forward differences cannot steer a step that is within their intervals. */
  private boolean needsBetterDifferences() {
    if (shortSteps.isStalled() && !hasMeasuredNoise) {
      hasMeasuredNoise = true;
      return true;
    }
    return shortSteps.idleSteps() > 0 && run.program().hasCoarseDifferences();
  }

  /** A method's own screen knows nothing of the errors in differences, unless it says so. */
  private boolean mayBeStationary() {
    double tolerance = run.settings().tolerance();
    boolean isScreened =
        !run.program().usesDifferences()
            || !run.program().hasObjective()
            || method.evidence().harmlessError(tolerance) > 0;
    return !isScreened || method.evidence().mayBeStationary(tolerance);
  }

  private boolean isWorthAsking() {
    return mayBeStationary()
        && (doubted == null
            || run.verdict().optimality().error(method.current()) <= AFTER_DOUBT * doubtedError);
  }

  /** A point that shows the objective to fall without limit, if one is found. */
  private @Nullable Point farPoint(Point latest) {
    newPoints++;
    if (newPoints % DIVERGENCE_PERIOD == 0 && diverges(latest)) {
      return method.current().point();
    } else if (Long.bitCount(newPoints) > 1
        || 2 * newPoints < FIRST_EXTRAPOLATION
        || !run.program().hasObjective()
        || run.program().shape().isAllLinear()) {
      return null;
    }
    Point far =
        newPoints < FIRST_EXTRAPOLATION ? null : run.verdict().extrapolate(earlierX, latest);
    earlierX = Vectors.sized(earlierX, latest.x.length);
    Algebra.assign(1, latest.x, earlierX);
    return far;
  }

  private @Nullable Assessment atLastPoint() {
    isLast = false;
    rejections.reset();
    Iterate last = method.current();
    if (diverges(last.point())) {
      return new Assessment(Finding.UNBOUNDED, last);
    } else if (!run.program().hasFinalDerivatives(last.point())) {
      Assessment refined = afterRefining();
      int allowed = incumbent.isFeasible() ? MOST_SECOND_CHANCES : 1;
      if (refined != null || ++secondChances <= allowed) {
        return refined;
      }
      last = method.current();
    }
    Assessment found = run.verdict().of(last, previous, method.evidence(), true);
    boolean failed = found.finding() == Finding.UNFINISHED || found.finding() == Finding.INFEASIBLE;
    if (failed
        && run.verdict().divergence().isHuge(last.point())
        && !run.verdict().divergence().isBoughtByViolation(last)
        && run.verdict().fallsFurther(last.point())) {
      return new Assessment(Finding.UNBOUNDED, last);
    } else if (failed && findsNoise(last)) {
      method.refresh();
      return atNewPoint(method.current().point());
    } else if (failed && found.doubt() == Doubt.NONE && method.evidence().mayLieInValley()) {
      return run.verdict().ofStalledFit(last, method.evidence());
    }
    return found;
  }

  /** Measures the noise in the values, once; true if the steps may not have allowed for it. */
  private boolean findsNoise(Iterate last) {
    Point point = last.point();
    if (hasMeasuredNoise || (secondChances > 0 && !incumbent.isFeasible())) {
      return false;
    }
    hasMeasuredNoise = true;
    if (run.program().usesDifferences()) {
      run.program().refineDifferences();
      return true;
    }
    boolean wasFeasible = run.feasibility().shortfall(point) == 0;
    run.noise().keep(run.verdict().measureNoise(last));
    return run.feasibility().shortfall(point) == 0
        && (!wasFeasible
            || run.noise().ofObjective(point) > NOTABLE_NOISE * Rounding.of(point.objective));
  }

  /** Only differences whose errors were measured nearby can end a run, whichever way. */
  private @Nullable Assessment afterRefining() {
    double harmless = method.evidence().harmlessError(run.settings().tolerance());
    if (!(harmless > 0
        && run.program().hasCoarseDifferences()
        && run.program().confirmsDifferences(method.current().point(), harmless))) {
      run.program().refineDifferences();
      method.refresh();
    }
    return atNewPoint(method.current().point());
  }

  private boolean diverges(Point point) {
    Divergence divergence = run.verdict().divergence();
    boolean crawls = run.budget().iterations() > CRAWL;
    return (divergence.isInfinite(point) || (crawls && divergence.isNearlyInfinite(point)))
        && run.feasibility().shortfall(method.current().point()) == 0
        && !divergence.isBoughtByViolation(method.current());
  }
}
