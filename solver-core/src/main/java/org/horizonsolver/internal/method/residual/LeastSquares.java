package org.horizonsolver.internal.method.residual;

import java.util.Objects;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.scaling.ColumnScaling;
import org.horizonsolver.internal.method.scaling.FirstColumns;
import org.horizonsolver.internal.method.verdict.Evidence;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.WholeStep;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.ResidualModel;
import org.horizonsolver.internal.step.ResidualModel.Path;
import org.jspecify.annotations.Nullable;

/**
 * Levenberg and Marquardt's method within bounds. A robust loss has {@link RobustResiduals}. A
 * small fit begins with the {@link NormalEquations}.
 */
public final class LeastSquares implements Method, Evidence, Residuals {
  /** A model that would remove this share of the sum foretells an exact fit. */
  private static final double ALL = 0.9;

  /** The errors of differences may hide this share of the gain that the tolerance allows. */
  private static final double HIDDEN = 0.01;

  /** Terms so many times the first terms and residuals, and so the data, must cancel. */
  private static final double CANCELLING = 1e3;

  /** A Gauss–Newton step of this share of the point shows no minimum nearby. */
  private static final double FAR = 0.1;

  /** A variable so many times its first size has run away, unless the fit has a minimum there. */
  private static final double RUNAWAY = 1e6;

  /** A gain or a rounding error of this share of the sum is no small matter. */
  private static final double NOTABLE = 1e-3;

  private final Run run;
  private final Loss loss;
  private final ColumnScaling scaling;
  private final double[] start;
  private final FirstColumns first;
  private final Point spare;
  private final Iterate iterate;
  private final @Nullable NormalEquations normal;

  /** The normal equations, while they serve. */
  private @Nullable NormalEquations whole;

  private @Nullable GaussNewton damped;
  private @Nullable RobustResiduals robust;
  private double[] image = Vectors.NONE;
  private double[] overstated = Vectors.NONE;

  public LeastSquares(Run run) {
    Shape shape = run.program().shape();
    this.run = run;
    this.loss = Objects.requireNonNull(shape.loss());
    this.start = new double[shape.variableCount()];
    this.scaling = new ColumnScaling(run.scales(), start.length);
    this.first = run.scales().firstColumns();
    this.spare = run.program().newPoint();
    this.iterate = new Iterate(spare);
    this.normal =
        NormalEquations.suit(shape, loss) ? new NormalEquations(run, spare, scaling) : null;
  }

  @Override
  public void start(Iterate from, Memory memory) {
    Algebra.assign(1, from.point().x, start);
    scaling.reset();
    whole = normal;
    boolean isClear = normal != null && normal.begin(from.point(), spare);
    if (!isClear || isExactFit()) {
      turnToDampedSteps(from.point(), spare);
      steps().openRegion();
    }
    first.offer(Math.sqrt(point().objective) + terms(), hasDependentColumns(), isClear);
  }

  /** The size of the terms of which the weighted residuals are sums. */
  private double terms() {
    return whole != null ? whole.terms() : steps().terms();
  }

  @Override
  public boolean hasDependentColumns() {
    return whole == null && !steps().model.hasIndependentColumns();
  }

  @Override
  public boolean hasClearColumns() {
    return whole != null || (normal != null && normal.serveAt(point()));
  }

  @Override
  public boolean mayLieInValley() {
    return whole == null && (hasDependentColumns() || steps().newtonShare() > NOTABLE);
  }

  /** Columns that were dependent from the start are so by the model's form. */
  @Override
  public boolean isOnAsymptote() {
    if (whole != null) {
      return false;
    } else if (terms() <= CANCELLING * first.terms()) {
      return hasRunAway();
    } else if (run.program().usesDifferences() && first.wereClear() && normal != null) {
      // The errors of differences hide both a dependence and the step along it.
      return !normal.serveAt(point());
    }
    return hasDependentColumns() ? !first.wereDependent() : steps().newtonShare() > FAR;
  }

  /**
   * As A(1 − exp(bx)) tends to a line, A grows and b shrinks, while their terms keep their size. As
   * a peak tends to a constant, its width grows until it has no effect. As a source recedes, its
   * range merges with a clock's offset.
   */
  private boolean hasRunAway() {
    Shape shape = run.program().shape();
    double[] x = point().x;
    WholeStep step = null;
    for (int j = 0; j < x.length && WholeStep.suits(shape); j++) {
      double from = run.scales().start(j);
      double growth = Math.abs(x[j]) / Math.max(Vectors.typicalSize(from), Math.abs(from));
      // An amplitude that is merely large has a term no larger than the first misfit. That shows
      // terms that cancel also where a far origin has inflated the first ones.
      boolean cancels =
          growth > CANCELLING
              && first.wereClear()
              && FAR * steps().term(j) > Math.sqrt(run.scales().firstObjective());
      if (growth > RUNAWAY || cancels) {
        step = step == null ? new WholeStep(shape, loss, point()) : step;
        boolean goesOn =
            step.gain > NOTABLE * point().objective + step.rounding
                && Math.abs(step.moves[j]) > FAR * Math.abs(x[j]);
        boolean hasNoEffect = RUNAWAY * steps().term(j) < Math.sqrt(point().objective);
        boolean hasMerged =
            step.isDependent[j] && !first.wereDependent() && FAR * steps().term(j) > first.terms();
        if (goesOn || (growth > RUNAWAY && (hasNoEffect || hasMerged))) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public boolean leavesNoGain(double tolerance) {
    Shape shape = run.program().shape();
    if (!WholeStep.suits(shape)) {
      return false;
    }
    WholeStep step = new WholeStep(shape, loss, point());
    double sum = point().objective;
    return step.hasFullRank
        && step.rounding <= NOTABLE * sum
        && step.gain <= Math.max(tolerance * tolerance * sum, step.rounding);
  }

  private void turnToDampedSteps(Point current, Point next) {
    whole = null;
    GaussNewton steps = steps();
    if (robust != null) {
      robust.start();
    }
    steps.begin(current, next);
  }

  private GaussNewton steps() {
    if (damped == null) {
      Shape shape = run.program().shape();
      ResidualModel model =
          new ResidualModel(shape.residualJacobian(), shape.bounds(), false, run.context());
      damped = new GaussNewton(run, spare, model, this, Path.CURVE, scaling);
      robust =
          loss.isRobust()
              ? new RobustResiduals(loss, shape.residualJacobian(), model.matrix.weights)
              : null;
    }
    return damped;
  }

  private Point point() {
    return whole != null ? whole.current : steps().current;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    if (whole != null) {
      if (whole.propose(radius, trial)) {
        return true;
      }
      turnToDampedSteps(whole.current, whole.next);
    }
    if (steps().propose(radius, trial)) {
      return true;
    } else if (robust == null || !robust.settles()) {
      return false;
    }
    steps().restart();
    return steps().propose(radius, trial);
  }

  /** Whether the sum is below a share of the objective's size. */
  private boolean isBelow(double share) {
    return point().objective
        <= share * Math.min(1, Math.max(run.scales().firstObjective(), run.scales().variation()));
  }

  private boolean isExactFit() {
    return isBelow(run.settings().tolerance() * run.settings().tolerance());
  }

  @Override
  public double evaluate(Trial trial) {
    return whole != null
        ? whole.evaluate(trial)
        : steps().complete(steps().evaluate(trial, true), trial);
  }

  @Override
  public void update(Trial trial, boolean accepted) {
    if (whole != null) {
      if (!accepted || !whole.advance(trial) || isExactFit()) {
        turnToDampedSteps(whole.current, whole.next);
      }
      return;
    } else if (robust != null) {
      robust.note(trial.actualReduction / trial.predictedReduction);
    }
    if (accepted) {
      steps().advance(trial);
    } else {
      steps().stay(trial);
    }
    steps().noteResiduals(isExactFit());
  }

  @Override
  public void refresh() {
    if (whole != null) {
      turnToDampedSteps(whole.current, whole.next);
    }
    steps().refresh();
  }

  @Override
  public Iterate current() {
    return iterate.at(point());
  }

  @Override
  public Evidence evidence() {
    return this;
  }

  @Override
  public Memory memory() {
    return Memory.POINT;
  }

  @Override
  public boolean mayBeStationary(double tolerance) {
    return whole == null || !predictsGain(tolerance);
  }

  /** Errors of a share ε hide a gain of about (ε/independence)² of the sum. */
  @Override
  public double harmlessError(double tolerance) {
    return whole == null ? 0 : Math.sqrt(HIDDEN * tolerance) * whole.independence();
  }

  /** A small gradient says little of an ill-conditioned fit: the model must agree. */
  @Override
  public boolean predictsGain(double tolerance) {
    if (whole != null) {
      return whole.gain() > tolerance * point().objective;
    }
    // Residuals that are tiny in the user's units may still be those of a fit with errors.
    return (isExactFit() && (steps().isRounding() || steps().predictsGain(ALL)))
        ? steps().isStillMoving()
        : steps().predictsGain(tolerance);
  }

  /** Nothing is lower than zero. */
  @Override
  public boolean excludesSaddle() {
    return isBelow(Math.ulp(1.0));
  }

  /** The steps have not tried a direction in which the columns are dependent. */
  @Override
  public double @Nullable [] descentStart() {
    return hasDependentColumns() ? null : start;
  }

  @Override
  public double[] jacobian(Point point) {
    return robust == null ? point.residualJacobian : robust.jacobian(point);
  }

  @Override
  public void write(Point point, double[] weighted) {
    if (robust == null) {
      Algebra.times(steps().model.matrix.weights, point.residuals, weighted);
    } else {
      robust.write(point, weighted);
    }
  }

  @Override
  public boolean isSumOfSquares() {
    return robust == null;
  }

  @Override
  public boolean isFactor() {
    return loss.original() != null;
  }

  @Override
  public double merit(Point point) {
    return point.objective;
  }

  @Override
  public void weigh(Point point) {
    if (robust != null) {
      robust.weigh(point);
      return;
    }
    double[] weights = steps().model.matrix.weights;
    for (int i = 0; !loss.isPlain() && i < weights.length; i++) {
      weights[i] = Math.sqrt(loss.weight(i));
    }
  }

  /** An outlier's loss is straight, though its weight gives it curvature. */
  @Override
  public void addLossCurvature(double[] step, Point end, double[] change) {
    if (robust == null || !robust.hasUnalignedBlock()) {
      return;
    }
    image = Vectors.sized(image, end.residuals.length);
    overstated = Vectors.sized(overstated, change.length);
    steps().model.matrix.multiply(step, image);
    robust.keepOverstated(end, image);
    steps().model.matrix.multiplyTransposed(image, overstated);
    Algebra.add(-1, overstated, change);
  }
}
