package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.ProjectedSearch;
import org.horizonsolver.internal.step.SecantModel;
import org.horizonsolver.internal.step.SubspaceModel;

/**
 * The domain within bounds. A bound is binding if the gradient points out of it. It is then active,
 * and the model is that of the other variables: the basis is zero in its row until it is released.
 */
final class ActiveSet implements Domain {
  /**
   * A variable that a step carried to a bound against its own slope is released once such slopes
   * outweigh this share of the free ones. An earlier release would only send it back again.
   */
  private static final double RELEASE_SHARE = 0.5;

  private final Box bounds;
  private final double[] units;
  private final ProjectedSearch search;
  private final boolean[] active;
  private final double[] freeGradient;
  private final int[] binding;
  private double optimality;

  ActiveSet(Box bounds) {
    this.bounds = bounds;
    this.units = new double[bounds.size()];
    this.search = new ProjectedSearch(bounds, units);
    this.active = new boolean[bounds.size()];
    this.freeGradient = new double[bounds.size()];
    this.binding = new int[bounds.size()];
  }

  /** Only a subspace can be restricted to the free variables, so {@link BasisPlan} gives one. */
  private static Subspace subspaceOf(SecantModel model) {
    return ((SubspaceModel) model).subspace;
  }

  private static double[] stepOf(SecantModel model) {
    return ((SubspaceModel) model).step;
  }

  @Override
  public void measureIn(double[] chosen, Point point) {
    Arrays.fill(units, 1);
    Algebra.assign(1, chosen, units);
    Arrays.fill(active, false);
    search.undo();
  }

  @Override
  public int dimension() {
    return active.length;
  }

  @Override
  public int freedom() {
    int free = 0;
    for (boolean isActive : active) {
      free += isActive ? 0 : 1;
    }
    return free;
  }

  @Override
  public double[] gradient(Point point) {
    for (int j = 0; j < active.length; j++) {
      freeGradient[j] = active[j] ? 0 : units[j] * point.gradient[j];
    }
    return freeGradient;
  }

  @Override
  public void place(SecantModel model, double radius, Point from, Point to, Trial trial) {
    double fall = search.follow(subspaceOf(model), stepOf(model), radius, from.x, to.x);
    if (!Double.isNaN(fall)) {
      trial.predictedReduction = fall;
      trial.length = search.distance(from.x, to.x);
      trial.slope = -slope(to, from);
    }
  }

  @Override
  public void retreat() {
    search.undo();
  }

  @Override
  public void advance(SecantModel model, Point from, Point to, double decrease) {
    boolean projected = search.commit(active, stepOf(model));
    double waiting = 0;
    double free = 0;
    double steepest = 1;
    double steepestFree = 0;
    int count = 0;
    for (int j = 0; j < active.length; j++) {
      double x = to.x[j];
      double size = Math.abs(to.gradient[j]);
      double slope = units[j] * to.gradient[j];
      steepest = size > steepest ? size : steepest;
      if (isBinding(j, x, slope)) {
        if (!active[j]) {
          binding[count++] = j;
        }
      } else {
        steepestFree = size > steepestFree ? size : steepestFree;
        active[j] = active[j] && !isBinding(j, x, from.gradient[j]);
        if (active[j]) {
          waiting += slope * slope;
        } else {
          free += slope * slope;
        }
      }
      freeGradient[j] = active[j] ? 0 : slope;
    }

    model.advance(freeGradient, projected ? Double.NaN : decrease);
    if (count > 0 || waiting > RELEASE_SHARE * RELEASE_SHARE * free) {
      reseat(model, to);
    }
    optimality = steepestFree / steepest;
  }

  private boolean isBinding(int j, double x, double slope) {
    // The slope comes second, since its sign is a branch that cannot be foreseen.
    return (x == bounds.lower(j) && slope > 0) || (x == bounds.upper(j) && slope < 0);
  }

  @Override
  public void reseat(SecantModel model, Point point) {
    search.remove(subspaceOf(model), binding, activateBinding(point));
    model.reseat(gradient(point));
  }

  @Override
  public void restart(SecantModel model, Point point, double firstLength) {
    activateBinding(point);
    model.restart(gradient(point), firstLength);
  }

  /** Makes just the binding bounds active, and lists the variables that were free. */
  private int activateBinding(Point point) {
    int count = 0;
    optimality = 0;
    for (int j = 0; j < active.length; j++) {
      boolean wasActive = active[j];
      active[j] = isBinding(j, point.x[j], point.gradient[j]);
      if (active[j] && !wasActive) {
        binding[count++] = j;
      }
    }
    return count;
  }

  @Override
  public boolean mayBeStationary(SecantModel model, Point point, double tolerance) {
    return optimality <= tolerance;
  }
}
