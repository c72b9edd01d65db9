package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.TangentSpace;
import org.jspecify.annotations.Nullable;

/**
 * The set within which {@link QuasiNewton} moves. A reduced vector has one entry for each of the
 * set's dimensions.
 */
interface Domain {
  /**
   * Returns the domain of a problem, with steps measured in the given units.
   *
   * @param units at most 1 each; empty for the user's own
   */
  static Domain of(Run run, Point point, double[] units) {
    Shape shape = run.program().shape();
    if (shape.constraintCount() == 0 && !shape.bounds().isLimited() && units.length == 0) {
      return new WholeSpace(shape.variableCount());
    }
    double[] given = units;
    if (units.length == 0) {
      given = new double[shape.variableCount()];
      Arrays.fill(given, 1);
    }
    return shape.constraintCount() > 0
        ? new NullSpace(run, point, given)
        : new ActiveSet(shape.bounds(), given);
  }

  int dimension();

  /** Returns the reduced gradient, in an array that is good until the next call. */
  double[] gradient(Point point);

  /** In how many of its dimensions the point may move at present. */
  default int freedom() {
    return dimension();
  }

  /** Sets the trial point from a step in the model's coordinates, and amends the trial to suit. */
  void place(Subspace subspace, double[] step, double radius, Point from, Point to, Trial trial);

  /** Returns the objective's derivative along the step last placed, at its end. */
  default double slope(Point from, Point to) {
    double slope = 0;
    for (int j = 0; j < to.x.length; j++) {
      slope += (to.x[j] - from.x[j]) * to.gradient[j];
    }
    return slope;
  }

  /** Moves the model to the point last placed. The decrease is NaN if it is lost in rounding. */
  default void advance(Subspace subspace, double[] step, Point from, Point to, double decrease) {
    subspace.advance(step, gradient(to), decrease);
  }

  /** Gives up the point last placed. */
  default void retreat() {}

  /** Gives a model, which may come from an earlier solve, the gradient at a point. */
  default void reseat(Subspace subspace, Point point) {
    subspace.reseat(gradient(point));
  }

  /** Makes a model forget all but the gradient at a point. */
  default void restart(Subspace subspace, Point point, double firstLength) {
    subspace.restart(gradient(point), firstLength);
  }

  /** False if the reduced gradient is surely too large to pass. */
  boolean mayBeStationary(Subspace subspace, Point point, double tolerance);

  /** Brings an iterate's constraints and multipliers up to date with its point. */
  default void complete(Iterate iterate) {}

  /**
   * Moves a point onto the set if it is off it by more than rounding, and returns whether it did.
   */
  default boolean enter(Point point) {
    return false;
  }

  /** The tangent space, where that has had to be factored. */
  default @Nullable TangentSpace tangentSpace() {
    return null;
  }

  /** Multipliers under which the rows cancel and their limits do not, if there is no such set. */
  default double @Nullable [] contradiction() {
    return null;
  }
}
