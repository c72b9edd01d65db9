package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.Knapsack;
import org.horizonsolver.internal.step.SecantModel;

/**
 * The points within bounds that meet a few linear equalities, as on a simplex. An {@link ActiveSet}
 * works on the Lagrangian's gradient, with multipliers that balance it over the variables that may
 * move. Bounds bend its steps off the equalities, so each is projected back. That move is
 * orthogonal to the gradient, and the model need not know of it.
 */
final class BoundedPlane implements Domain {
  /** Each row costs some passes over x at each step. */
  private static final int MOST_ROWS = 8;

  /** With fewer variables the solution is often near a vertex, where the barrier does better. */
  private static final int LEAST_VARIABLES = 100;

  private final Run run;
  private final Box bounds;
  private final ActiveSet inner;
  private final Knapsack knapsack;
  private final double[] units;
  private final double[] levels;
  private final double[] zeros;
  private final double[] multipliers;
  private final double[] nextMultipliers;
  private final double[] shift;

  /** The limits on a direction from the current point: zero on the side of a bound. */
  private final double[] lowerCone;

  private final double[] upperCone;
  private final double[] lower;
  private final double[] upper;
  private final double[] work;
  private final double[] weights;

  /** The current and the trial point, with the Lagrangian's gradient. */
  private Point here;

  private Point there;
  private boolean isEmpty;

  BoundedPlane(Run run) {
    Shape shape = run.program().shape();
    int n = shape.variableCount();
    int m = shape.constraintCount();
    this.run = run;
    this.bounds = shape.bounds();
    this.inner = new ActiveSet(bounds);
    this.knapsack = new Knapsack(m, n);
    this.units = new double[n];
    this.levels = new double[m];
    this.zeros = new double[m];
    this.multipliers = new double[m];
    this.nextMultipliers = new double[m];
    this.shift = new double[m];
    this.lowerCone = new double[n];
    this.upperCone = new double[n];
    this.lower = new double[n];
    this.upper = new double[n];
    this.work = new double[n];
    this.weights = new double[n];
    this.here = run.program().newPoint();
    this.there = run.program().newPoint();
  }

  static boolean suits(Shape shape) {
    return shape.constraintCount() <= MOST_ROWS && shape.variableCount() >= LEAST_VARIABLES;
  }

  @Override
  public void measureIn(double[] chosen, Point point) {
    inner.measureIn(chosen, point);
    Arrays.fill(units, 1);
    Algebra.assign(1, chosen, units);
    Algebra.times(units, units, weights);
    for (int j = 0; j < units.length; j++) {
      lower[j] = bounds.lower(j);
      upper[j] = bounds.upper(j);
    }
    for (int i = 0; i < levels.length; i++) {
      levels[i] = run.program().shape().limits().lower(i);
    }
    knapsack.use(run.program().shape().jacobian(), point.jacobian, weights);
    Arrays.fill(multipliers, 0);
  }

  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public int freedom() {
    return Math.max(0, inner.freedom() - levels.length);
  }

  @Override
  public boolean enter(Point point) {
    Algebra.assign(1, point.x, work);
    isEmpty = !putsBack(point.x);
    run.program().evaluateLinear(point);
    return !Arrays.equals(work, point.x);
  }

  private boolean putsBack(double[] x) {
    Arrays.fill(shift, 0);
    return knapsack.project(x, lower, upper, levels, shift);
  }

  @Override
  public boolean isUsable() {
    return !isEmpty;
  }

  /**
   * Gives a copy of the point the Lagrangian's gradient. The multipliers are those that project the
   * steepest descent onto the directions which keep to the bounds and the rows.
   */
  private Point balanced(Point point, Point copy, double[] found) {
    for (int j = 0; j < work.length; j++) {
      double x = point.x[j];
      copy.x[j] = x;
      lowerCone[j] = x == lower[j] ? 0 : Double.NEGATIVE_INFINITY;
      upperCone[j] = x == upper[j] ? 0 : Double.POSITIVE_INFINITY;
      work[j] = -weights[j] * point.gradient[j];
    }
    Algebra.assign(1, multipliers, found);
    knapsack.project(work, lowerCone, upperCone, zeros, found);
    System.arraycopy(point.gradient, 0, copy.gradient, 0, work.length);
    knapsack.addRows(-1, found, copy.gradient);
    return copy;
  }

  @Override
  public double[] gradient(Point point) {
    return inner.gradient(balanced(point, here, multipliers));
  }

  @Override
  public void place(SecantModel model, double radius, Point from, Point to, Trial trial) {
    inner.place(model, radius, here, to, trial);
    Algebra.assign(1, levels, to.constraints);
    Arrays.fill(shift, 0);
    // A variable on a bound stays there, if the others can make up for the rows.
    for (int j = 0; j < work.length; j++) {
      double x = to.x[j];
      boolean isHeld = x == lower[j] || x == upper[j];
      lowerCone[j] = isHeld ? x : lower[j];
      upperCone[j] = isHeld ? x : upper[j];
    }
    if (!knapsack.project(to.x, lowerCone, upperCone, levels, shift) && !putsBack(to.x)) {
      trial.predictedReduction = 0;
    }
  }

  /** Of the Lagrangian, in which the rows' rounding cancels. */
  @Override
  public double slope(Point from, Point to) {
    return inner.slope(here, balanced(to, there, nextMultipliers));
  }

  @Override
  public void retreat() {
    inner.retreat();
  }

  @Override
  public void advance(SecantModel model, Point from, Point to, double decrease) {
    inner.advance(model, here, balanced(to, there, multipliers), decrease);
    Point left = here;
    here = there;
    there = left;
  }

  @Override
  public void reseat(SecantModel model, Point point) {
    inner.reseat(model, balanced(point, here, multipliers));
  }

  @Override
  public void restart(SecantModel model, Point point, double firstLength) {
    inner.restart(model, balanced(point, here, multipliers), firstLength);
  }

  @Override
  public boolean mayBeStationary(SecantModel model, Point point, double tolerance) {
    return inner.mayBeStationary(
        model, here, tolerance * Math.max(1, Vectors.largest(point.gradient)));
  }

  @Override
  public void complete(Iterate iterate) {
    run.program().evaluateLinear(iterate.point());
    Algebra.assign(1, multipliers, iterate.multipliers());
  }
}
