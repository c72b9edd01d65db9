package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.step.SecantModel;

/**
 * The domain of an L1 penalty. The program has two parts for a variable of either sign, but the
 * model has one variable, and an {@link ActiveSet} keeps a step within one orthant, where the
 * penalty is linear. A variable at zero faces the way in which the smooth part falls.
 */
final class Orthants implements Domain {
  private final int n;
  private final int[] variables;
  private final Box bounds;
  private final double[] lower;
  private final double[] upper;
  private final ActiveSet inner;

  /** The current and the trial point in the variables, with their gradients in the orthant. */
  private final Point here;

  private final Point there;
  private double[] units = Vectors.NONE;

  Orthants(Shape shape) {
    this.variables = shape.splitVariables();
    this.n = shape.variableCount() - variables.length;
    this.bounds = shape.bounds();
    this.lower = new double[n];
    this.upper = new double[n];
    Shape orthant = Shape.within(new Box(lower, upper));
    this.inner = new ActiveSet(orthant.bounds());
    this.here = new Point(orthant, null);
    this.there = new Point(orthant, null);
  }

  @Override
  public void measureIn(double[] chosen, Point point) {
    for (int j = 0; j < n; j++) {
      lower[j] = bounds.lower(j);
      upper[j] = bounds.upper(j);
    }
    if (chosen.length > 0) {
      units = Vectors.sized(units, n);
      System.arraycopy(chosen, 0, units, 0, n);
      for (int k = 0; k < variables.length; k++) {
        units[variables[k]] = Math.sqrt(chosen[variables[k]] * chosen[n + k]);
      }
    }
    inner.measureIn(chosen.length > 0 ? units : chosen, here);
  }

  @Override
  public int dimension() {
    return n;
  }

  @Override
  public int freedom() {
    return inner.freedom();
  }

  /** Takes off what the two parts of a variable have in common. */
  @Override
  public boolean enter(Point point) {
    boolean moves = false;
    for (int k = 0; k < variables.length; k++) {
      double common = Math.min(point.x[variables[k]], point.x[n + k]);
      point.x[variables[k]] -= common;
      point.x[n + k] -= common;
      moves |= common > 0;
    }
    return moves;
  }

  /** Turns to the orthant of a point. */
  private void orient(Point point) {
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      double x = point.x[j] - point.x[n + k];
      boolean isPositive = x == 0 ? point.gradient[j] <= point.gradient[n + k] : x > 0;
      lower[j] = isPositive ? 0 : -bounds.upper(n + k);
      upper[j] = isPositive ? bounds.upper(j) : 0;
    }
  }

  private Point joined(Point point, Point copy) {
    System.arraycopy(point.x, 0, copy.x, 0, n);
    System.arraycopy(point.gradient, 0, copy.gradient, 0, n);
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      copy.x[j] -= point.x[n + k];
      copy.gradient[j] = upper[j] > 0 ? point.gradient[j] : -point.gradient[n + k];
    }
    return copy;
  }

  private Point at(Point point) {
    orient(point);
    return joined(point, here);
  }

  @Override
  public double[] gradient(Point point) {
    return inner.gradient(at(point));
  }

  @Override
  public void place(SecantModel model, double radius, Point from, Point to, Trial trial) {
    inner.place(model, radius, here, there, trial);
    System.arraycopy(there.x, 0, to.x, 0, n);
    for (int k = 0; k < variables.length; k++) {
      double x = there.x[variables[k]];
      to.x[variables[k]] = Math.max(0, x);
      to.x[n + k] = Math.max(0, -x);
    }
  }

  @Override
  public void retreat() {
    inner.retreat();
  }

  @Override
  public void advance(SecantModel model, Point from, Point to, double decrease) {
    orient(to);
    inner.advance(model, joined(from, there), joined(to, here), decrease);
  }

  @Override
  public void reseat(SecantModel model, Point point) {
    inner.reseat(model, at(point));
  }

  @Override
  public void restart(SecantModel model, Point point, double firstLength) {
    inner.restart(model, at(point), firstLength);
  }

  @Override
  public boolean mayBeStationary(SecantModel model, Point point, double tolerance) {
    return inner.mayBeStationary(model, here, tolerance);
  }
}
