package org.horizonsolver.internal.method.quasinewton;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Qr;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Trial;
import org.horizonsolver.internal.method.verdict.Feasibility;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.TangentSpace;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** The points with Ax = b, in the coordinates u of x₀ + DQ₂u, where (AD)' = QR for units D. */
final class NullSpace implements Domain, TangentSpace {
  private static final Kernels KERNELS = Kernels.best();

  /** A sparse A is made dense up to this many entries. Beyond it, a sparse method is quicker. */
  private static final long MOST_ENTRIES = 4_000_000;

  /** A projection from far away leaves the rounding of that distance, which the next removes. */
  private static final int MOST_PROJECTIONS = 3;

  private final Program program;
  private final Feasibility feasibility;
  private final double[] units;
  private final Qr qr;
  private final double[] origin;
  private final double[] reducedStep;
  private final double[] reducedGradient;
  private final double[] move;
  private final double[] excess;

  /** Ax, which no step changes. */
  private final double[] rowValues;

  private double @Nullable [] contradiction;

  NullSpace(Run run, Point start, double[] units) {
    Shape shape = run.program().shape();
    int n = shape.variableCount();
    int m = shape.constraintCount();
    double[] rows = start.jacobian;
    if (!shape.jacobian().isFull() || Arrays.stream(units).anyMatch(unit -> unit != 1)) {
      rows = new double[n * m];
      shape.jacobian().expand(start.jacobian, rows);
      for (int entry = 0; entry < rows.length; entry++) {
        rows[entry] *= units[entry % n];
      }
    }
    this.program = run.program();
    this.feasibility = run.feasibility();
    this.units = units;
    this.qr = new Qr(run.context());
    qr.factor(n, m, rows);
    this.origin = new double[n - qr.rank()];
    this.reducedStep = new double[origin.length];
    this.reducedGradient = new double[origin.length];
    this.move = new double[n];
    this.excess = new double[m];
    this.rowValues = new double[m];
  }

  /** Whether linear equalities are the only constraints, and their matrix is worth factoring. */
  static boolean suits(Shape shape) {
    long entries = (long) shape.variableCount() * shape.constraintCount();
    return !shape.bounds().isLimited()
        && shape.isAllLinear()
        && shape.limits().isAllFixed()
        && (shape.jacobian().isFull() || entries <= MOST_ENTRIES);
  }

  @Override
  public int dimension() {
    return origin.length;
  }

  @Override
  public double[] gradient(Point point) {
    qr.toNullSpace(inUnits(point.gradient), reducedGradient);
    return reducedGradient;
  }

  /** Returns Dv, in the array for moves. */
  private double[] inUnits(double[] v) {
    for (int j = 0; j < move.length; j++) {
      move[j] = units[j] * v[j];
    }
    return move;
  }

  @Override
  public void place(
      Subspace subspace, double[] step, double radius, Point from, Point to, Trial trial) {
    subspace.move(origin, step, reducedStep);
    qr.fromNullSpace(reducedStep, move);
    Coordinates.combine(move.length, 1, from.x, 1, inUnits(move), to.x);
    Algebra.assign(1, rowValues, to.constraints);
  }

  /** In x, the rounding of the step would meet the large part of the gradient across the set. */
  @Override
  public double slope(Point from, Point to) {
    return Coordinates.dot(reducedStep.length, reducedStep, gradient(to));
  }

  @Override
  public boolean mayBeStationary(Subspace subspace, Point point, double tolerance) {
    double allowed = tolerance * Math.max(1, KERNELS.maxAbs(move.length, point.gradient, 0));
    if (!(subspace.gradientNorm() <= allowed * Math.sqrt(move.length))) {
      return false;
    }
    subspace.move(origin, subspace.model().gradient, reducedStep);
    qr.fromNullSpace(reducedStep, move);
    return KERNELS.maxAbs(move.length, move, 0) <= allowed;
  }

  @Override
  public void complete(Iterate iterate) {
    program.evaluateLinear(iterate.point());
    qr.leastSquares(inUnits(iterate.point().gradient), iterate.multipliers());
  }

  @Override
  public boolean enter(Point point) {
    int projections = 0;
    program.evaluateLinear(point);
    while (projections < MOST_PROJECTIONS && !feasibility.holds(point, Math.ulp(1.0))) {
      Arrays.setAll(excess, i -> program.shape().limits().excess(i, point.constraints[i]));
      qr.minimumNorm(excess, move);
      Coordinates.add(move.length, -1, inUnits(move), point.x);
      program.evaluateLinear(point);
      projections++;
    }
    if (qr.rank() < excess.length && feasibility.shortfall(point) > 0) {
      contradiction = cancelling(point);
    }
    Algebra.assign(1, point.constraints, rowValues);
    return projections > 0;
  }

  /** The violations, less the combination of independent rows that has their gradient. */
  private double[] cancelling(Point point) {
    Arrays.setAll(excess, i -> program.shape().limits().excess(i, point.constraints[i]));

    double[] own = new double[excess.length];
    double[] multipliers = new double[excess.length];
    double[] row = new double[move.length];
    Algebra.assign(-1, excess, own);
    program.shape().jacobian().addTransposed(1, point.jacobian, own, row);
    qr.leastSquares(inUnits(row), multipliers);
    Arrays.setAll(multipliers, i -> own[i] - multipliers[i]);
    return multipliers;
  }

  @Override
  public double @Nullable [] contradiction() {
    return contradiction;
  }

  @Override
  public TangentSpace tangentSpace() {
    return this;
  }

  @Override
  public double[] units() {
    return units;
  }

  @Override
  public void project(double[] u) {
    qr.toNullSpace(u, reducedStep);
    qr.fromNullSpace(reducedStep, u);
  }
}
