package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.DenseProjector;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.linalg.Projector;
import org.horizonsolver.internal.linalg.ReflectorProjector;
import org.horizonsolver.internal.linalg.sparse.SparseProjector;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.TangentSpace;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** The points with Ax = b. Steps are measured in units D, so the factors are those of AD. */
abstract class AffineSet implements Domain, TangentSpace {
  /** Up to this many variables, coordinates in the null space cost less than projections. */
  private static final int MOST_SMALL = 500;

  /** A sparse A is made dense up to this many entries. Beyond it, the barrier is quicker. */
  private static final long MOST_ENTRIES = 4_000_000;

  /** A projection from far away leaves the rounding of that distance, which the next removes. */
  private static final int MOST_PROJECTIONS = 3;

  final Run run;
  final Program program;
  final Projector projector;
  final double[] units;
  final double[] move;

  /** Ax, which no step changes. */
  final double[] rowValues;

  final double[] excess;
  boolean isScaled;

  private double[] scaledValues = Vectors.NONE;
  private boolean isFactored;
  private boolean isAccurate;
  private boolean isEmpty;

  AffineSet(Run run, Projector projector) {
    this.run = run;
    this.program = run.program();
    this.projector = projector;
    this.units = new double[program.shape().variableCount()];
    this.move = new double[units.length];
    this.excess = new double[program.shape().constraintCount()];
    this.rowValues = new double[excess.length];
  }

  /** By projections where A is large and well-conditioned, and else by reflectors. */
  static AffineSet of(Run run, Point any) {
    Pattern pattern = run.program().shape().jacobian();
    int m = pattern.rowCount();
    int n = pattern.columnCount();
    boolean fitsDense = pattern.isFull() || (long) m * n <= MOST_ENTRIES;
    if (!fitsDense
        || (n > MOST_SMALL && (pattern.isFull() ? 2 * m <= n : SparseProjector.suits(pattern)))) {
      AffineSet projected =
          new ProjectedSpace(
              run,
              pattern.isFull()
                  ? new DenseProjector(m, n, run.context())
                  : new SparseProjector(pattern, run.context()));
      projected.measureIn(Vectors.NONE, any);
      if (projected.isAccurate || !fitsDense) {
        return projected;
      }
    }
    return new NullSpace(run, new ReflectorProjector(pattern, run.context()));
  }

  /** Whether such a matrix is worth factoring apart from the objective. */
  static boolean suits(Pattern pattern) {
    return pattern.isFull()
        || (long) pattern.rowCount() * pattern.columnCount() <= MOST_ENTRIES
        || SparseProjector.suits(pattern);
  }

  @Override
  public void measureIn(double[] chosen, Point point) {
    if (isFactored && (isScaled ? Arrays.equals(chosen, units) : chosen.length == 0)) {
      return;
    }
    isFactored = false;
    isScaled = chosen.length > 0;
    Arrays.fill(units, 1);
    Algebra.assign(1, chosen, units);
    if (isScaled) {
      Pattern pattern = program.shape().jacobian();
      scaledValues = Vectors.sized(scaledValues, pattern.size());
      for (int k = 0; k < scaledValues.length; k++) {
        scaledValues[k] = point.jacobian[k] * units[pattern.column(k)];
      }
    }
    isAccurate = projector.factor(isScaled ? scaledValues : point.jacobian);
    isFactored = true;
  }

  /** Returns Dv: v itself, or the array for moves. */
  final double[] inUnits(double[] v) {
    if (isScaled) {
      Algebra.times(units, v, move);
    }
    return isScaled ? move : v;
  }

  @Override
  public final int freedom() {
    return units.length - projector.rank();
  }

  @Override
  public final void complete(Iterate iterate) {
    program.evaluateLinear(iterate.point());
    if (isAccurate) {
      projector.leastSquares(inUnits(iterate.point().gradient), iterate.multipliers());
    } else {
      Arrays.fill(iterate.multipliers(), 0);
    }
  }

  @Override
  public final boolean enter(Point point) {
    int projections = 0;
    program.evaluateLinear(point);
    while (isAccurate
        && projections < MOST_PROJECTIONS
        && !run.feasibility().holds(point, Math.ulp(1.0))) {
      putBack(point);
      program.evaluateLinear(point);
      projections++;
    }
    isEmpty = projector.rank() < excess.length && run.feasibility().shortfall(point) > 0;
    for (int i = 0; i < rowValues.length; i++) {
      rowValues[i] = isUsable() ? program.shape().limits().lower(i) : point.constraints[i];
    }
    return projections > 0;
  }

  /** Moves a point whose rows are evaluated onto the set, by the shortest way. */
  final void putBack(Point point) {
    findExcess(point);
    projector.minimumNorm(excess, move);
    Algebra.add(-1, inUnits(move), point.x);
  }

  final void findExcess(Point point) {
    for (int i = 0; i < excess.length; i++) {
      excess[i] = program.shape().limits().excess(i, point.constraints[i]);
    }
  }

  @Override
  public final boolean isUsable() {
    return isAccurate && !isEmpty;
  }

  @Override
  public final @Nullable TangentSpace tangentSpace() {
    return isAccurate ? this : null;
  }

  @Override
  public final double[] units() {
    return units;
  }

  @Override
  public final void project(double[] u) {
    projector.project(u);
  }
}
