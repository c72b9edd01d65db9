package org.horizonsolver.internal.method.residual;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.ResidualModel;
import org.horizonsolver.internal.step.ResidualModel.Path;
import org.jspecify.annotations.Nullable;

/** Levenberg and Marquardt's method within bounds. Huber's loss reweights the residuals. */
public final class LeastSquares implements Method, Evidence, Residuals {

  /** A model that would remove this share of the sum foretells an exact fit. */
  private static final double ALL = 0.9;

  private final Run run;
  private final Loss loss;
  private final ResidualModel model;
  private final GaussNewton steps;
  private final double[] start;

  public LeastSquares(Run run, Point start) {
    Shape shape = run.program().shape();
    this.run = run;
    this.loss = Objects.requireNonNull(shape.loss());
    this.start = start.x.clone();
    this.model = new ResidualModel(shape.residualJacobian(), shape.bounds(), false, run.context());
    this.steps = new GaussNewton(run, start, model, this, Path.CURVE);
    steps.begin();
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    return steps.propose(radius, trial);
  }

  /** Whether the merit is below a share of the objective's size. */
  private boolean isBelow(double share) {
    return steps.merit
        <= share * Math.min(1, Math.max(run.scales().firstObjective(), run.scales().variation()));
  }

  private boolean isExactFit() {
    return isBelow(run.settings().tolerance() * run.settings().tolerance());
  }

  @Override
  public double evaluate(Trial trial) {
    return steps.complete(steps.evaluate(trial, true), trial);
  }

  @Override
  public void update(Trial trial, boolean accepted) {
    if (accepted) {
      steps.advance(trial);
    } else {
      steps.stay(trial);
    }

    steps.noteResiduals(isExactFit());
  }

  @Override
  public void refresh() {

    steps.refresh();
  }

  @Override
  public Iterate current() {
    return steps.iterate();
  }

  @Override
  public Evidence evidence() {
    return this;
  }

  @Override
  public Memory memory() {
    return Memory.POINT;
  }

  /** A small gradient says little of an ill-conditioned fit: the model must agree. */
  @Override
  public boolean predictsGain(double tolerance) {
    // Residuals that are tiny in the user's units may still be those of a fit with errors.
    return (isExactFit() && (steps.isRounding() || steps.predictsGain(ALL)))
        ? steps.isStillMoving()
        : steps.predictsGain(tolerance);
  }

  /** Nothing is lower than zero. */
  @Override
  public boolean excludesSaddle() {
    return isBelow(Math.ulp(1.0));
  }

  /** The steps have not tried a direction in which the columns are dependent. */
  @Override
  public double @Nullable [] descentStart() {
    return model.hasIndependentColumns() ? start : null;
  }

  @Override
  public double[] jacobian(Point point) {
    return point.residualJacobian;
  }

  @Override
  public void write(Point point, double[] weighted) {
    Algebra.times(model.matrix.weights, point.residuals, weighted);
  }

  @Override
  public double merit(Point point) {
    return point.objective;
  }

  @Override
  public void weigh(Point point) {
    for (int i = 0; !loss.equals(Loss.SQUARES) && i < point.residuals.length; i++) {
      model.matrix.weights[i] = Math.sqrt(loss.effectiveWeight(i, point.residuals[i]));
    }
  }

  /** An outlier's loss is straight, though its weight gives it curvature. */
  @Override
  public void addLossCurvature(double[] step, Point end, double[] change) {
    if (loss.threshold() == Double.POSITIVE_INFINITY) {
      return;
    }
    double[] image = new double[end.residuals.length];
    model.matrix.multiply(step, image);
    for (int i = 0; i < image.length; i++) {
      if (loss.effectiveWeight(i, end.residuals[i]) == loss.weight(i)) {
        image[i] = 0;
      }
    }
    double[] overstated = new double[change.length];
    model.matrix.multiplyTransposed(image, overstated);
    Algebra.add(-1, overstated, change);
  }
}
