package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.TangentSpace;
import org.horizonsolver.internal.step.SecantModel;
import org.jspecify.annotations.Nullable;

/**
 * The set within which {@link QuasiNewton} moves. A reduced vector has one entry for each of the
 * set's dimensions.
 */
interface Domain {
  /** Any point of the program shows its linear rows. */
  static Domain of(Run run, Point any) {
    Shape shape = run.program().shape();
    if (shape.constraintCount() == 0 && shape.splitVariables().length > 0) {
      return new Orthants(shape);
    } else if (shape.constraintCount() == 0) {
      return shape.bounds().isLimited()
          ? new ActiveSet(shape.bounds())
          : new WholeSpace(shape.variableCount());
    }
    return shape.bounds().isLimited() ? new BoundedPlane(run) : AffineSet.of(run, any);
  }

  /**
   * Forgets all earlier points, and measures steps in other units.
   *
   * @param units at most 1 each; empty for the user's own
   */
  void measureIn(double[] units, Point point);

  int dimension();

  /** Returns the reduced gradient, in an array that is good until the next call. */
  double[] gradient(Point point);

  /** In how many of its dimensions the point may move at present. */
  default int freedom() {
    return dimension();
  }

  /** Sets the trial point from the model's step, and amends the trial to suit. */
  void place(SecantModel model, double radius, Point from, Point to, Trial trial);

  /** The objective's fall to the point last placed, less what is not the step's doing. */
  default double fall(Point from, Point to) {
    return from.objective - to.objective;
  }

  /** Returns the objective's derivative along the step last placed, at its end. */
  default double slope(Point from, Point to) {
    double slope = 0;
    for (int j = 0; j < to.x.length; j++) {
      slope += (to.x[j] - from.x[j]) * to.gradient[j];
    }
    return slope;
  }

  /** Moves the model to the point last placed. The decrease is NaN if it is lost in rounding. */
  default void advance(SecantModel model, Point from, Point to, double decrease) {
    model.advance(gradient(to), decrease);
  }

  /** Gives up the point last placed. */
  default void retreat() {}

  /** Gives a model, which may come from an earlier solve, the gradient at a point. */
  default void reseat(SecantModel model, Point point) {
    model.reseat(gradient(point));
  }

  /** Makes a model forget all but the gradient at a point. */
  default void restart(SecantModel model, Point point, double firstLength) {
    model.restart(gradient(point), firstLength);
  }

  /** False if the reduced gradient is surely too large to pass. */
  boolean mayBeStationary(SecantModel model, Point point, double tolerance);

  /** Brings an iterate's constraints and multipliers up to date with its point. */
  default void complete(Iterate iterate) {}

  /**
   * Moves a point onto the set if it is off it by more than rounding, and returns whether it did.
   */
  default boolean enter(Point point) {
    return false;
  }

  /** False once the set has proved empty, or too ill-conditioned to move in. */
  default boolean isUsable() {
    return true;
  }

  /** The tangent space, where that has had to be factored. */
  default @Nullable TangentSpace tangentSpace() {
    return null;
  }

  /** Multipliers under which the rows cancel and their limits do not, if there is no such set. */
  default double @Nullable [] contradiction(Point point) {
    return null;
  }
}
