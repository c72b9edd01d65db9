package org.horizonsolver.internal.method.residual;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.times;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.stall.StallDetector;
import org.horizonsolver.internal.step.ResidualModel.Path;

/** Levenberg and Marquardt's method within bounds. Huber's loss reweights the residuals. */
public final class LeastSquares extends ResidualMethod {
  /** Residuals that have shrunk by the square of the machine's precision are zero. */
  private static final double VANISHED = Math.pow(Math.ulp(1.0), 4);

  /** A nudge is enough to leave a saddle. */
  private static final double[] DETOURS = {0.1};

  /** Steps that leave this share of the merit after so many are crawling, as along a kink. */
  private static final double CRAWLING = 0.999;

  private static final int CRAWLING_STEPS = 1000;

  private final StallDetector stall = new StallDetector(CRAWLING_STEPS, CRAWLING);
  private final Loss loss;
  private final double[] start;
  private final double firstMerit;

  /** Whether the steps have ended at a point that passes, with a detour still to take or to end. */
  private boolean isConfirmed;

  public LeastSquares(Run run, Point start) {
    super(run, start, run.program().shape().residualJacobian(), false, DETOURS);
    this.loss = Objects.requireNonNull(program.shape().loss());
    this.start = start.x.clone();
    this.firstMerit = Math.min(1, Math.max(start.objective, run.earlier().variation()));
    begin();
  }

  @Override
  public String name() {
    return "least squares";
  }

  @Override
  double[] jacobian(Point point) {
    return point.residualJacobian;
  }

  @Override
  void residuals(Point point, double[] weighted) {
    times(model.matrix.weights, point.residuals, weighted);
  }

  @Override
  double merit(Point point) {
    return point.objective;
  }

  @Override
  void weigh() {
    for (int i = 0; !loss.equals(Loss.SQUARES) && i < error.length; i++) {
      model.matrix.weights[i] = Math.sqrt(loss.effectiveWeight(i, current.residuals[i]));
    }
  }

  @Override
  Path path() {
    return Path.CURVE;
  }

  @Override
  boolean planned(double radius, Trial trial) {
    stall.note(merit, false);
    boolean ended = isConfirmed || stall.isLost() || merit <= VANISHED * firstMerit;
    return !ended && super.planned(radius, trial);
  }

  /** An outlier's loss is straight, though its weight gives it curvature. */
  @Override
  void addLossCurvature(double[] change) {
    if (loss.threshold() == Double.POSITIVE_INFINITY) {
      return;
    }
    model.matrix.multiply(step, error);
    for (int i = 0; i < error.length; i++) {
      if (loss.effectiveWeight(i, next.residuals[i]) == loss.weight(i)) {
        error[i] = 0;
      }
    }
    double[] overstated = new double[change.length];
    model.matrix.multiplyTransposed(error, overstated);
    add(-1, overstated, change);
  }

  /** A small gradient says little of an ill-conditioned fit: the model must agree. */
  @Override
  public boolean confirms(double tolerance) {
    if (merit <= tolerance * tolerance * firstMerit) {
      return !isStillMoving();
    }
    boolean settled = isSettled(tolerance);
    isConfirmed = settled && isDetourDue();
    return settled && !isConfirmed;
  }

  /**
   * A linear model cannot see negative curvature. Steps end on a saddle only where a symmetry holds
   * them there, which leaves a variable where it began or makes columns of the Jacobian dependent.
   */
  @Override
  boolean isSuspect() {
    boolean unmoved = false;
    for (int j = 0; j < start.length; j++) {
      unmoved |= current.x[j] == start[j] && !model.isHeld(j);
    }
    return !run.earlier().isPresent()
        && merit > Math.ulp(firstMerit)
        && (unmoved || !model.hasIndependentColumns());
  }

  @Override
  void restart() {
    isConfirmed = false;
    stall.forget();
    super.restart();
  }
}
