package org.horizonsolver.internal.step;

import java.util.Arrays;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.curvature.LagrangianHessian;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.sparse.SymmetricSystem;

/**
 * The linear system of a Newton step under constraints, with diagonals D ≥ 0 and E ≥ 0:
 *
 * <pre>
 *   [ W + D   J' ] [ x ]   [ a ]
 *   [ J      −E  ] [ p ] = [ b ]
 * </pre>
 *
 * Where W is known by products alone, conjugate gradients solve it, preconditioned by the same
 * system with the entries that W has.
 */
public final class SaddleSystem {
  /** What the signs of the pivots say. */
  public enum Inertia {
    /** W + D is positive definite on the null space of J: the step goes to a minimum. */
    RIGHT,
    INDEFINITE,
    SINGULAR
  }

  /** Conjugate gradients stop at this share of the first residual, in the preconditioner's norm. */
  private static final double FORCING = 1e-6;

  /**
   * A solution with a larger relative residual shows a matrix that is singular but for rounding.
   */
  private static final double WORST_RESIDUAL = 1e-5;

  private final int variableCount;
  private final int rowCount;
  private final LagrangianHessian hessian;
  private final SymmetricSystem system;
  private final double[] values;
  private final double[] right;
  private final double[] left;
  private boolean usesRest;

  /** For conjugate gradients: vectors over x, and over x and p. */
  private final double[] residual;

  private final double[] image;
  private final double[] entriesImage;
  private final double[] head;
  private final double[] direction;
  private final double[] preconditioned;

  /** Does the symbolic work. The unknowns are ordered x, the Hessian's border, p. */
  public SaddleSystem(
      int variableCount,
      int rowCount,
      LagrangianHessian hessian,
      int[] jacobianRows,
      int[] jacobianColumns,
      Context context) {
    this.variableCount = variableCount;
    this.rowCount = rowCount;
    this.hessian = hessian;
    int firstRow = variableCount + hessian.borderSize();
    int next = hessian.rows().length;
    int size = next + jacobianRows.length + variableCount + rowCount;
    int[] rows = Arrays.copyOf(hessian.rows(), size);
    int[] columns = Arrays.copyOf(hessian.columns(), size);
    for (int k = 0; k < jacobianRows.length; k++, next++) {
      rows[next] = firstRow + jacobianRows[k];
      columns[next] = jacobianColumns[k];
    }
    for (int k = 0; k < variableCount + rowCount; k++, next++) {
      rows[next] = k < variableCount ? k : k + hessian.borderSize();
      columns[next] = rows[next];
    }
    this.system = SymmetricSystem.of(firstRow + rowCount, rows, columns, context);
    this.values = new double[size];
    this.right = new double[firstRow + rowCount];
    this.left = new double[firstRow + rowCount];
    this.residual = new double[hessian.hasRest() ? variableCount : 0];
    this.image = new double[residual.length];
    this.entriesImage = new double[residual.length];
    this.head = new double[residual.length];
    this.direction = new double[hessian.hasRest() ? variableCount + rowCount : 0];
    this.preconditioned = new double[direction.length];
  }

  /** See {@link SymmetricSystem#reset}. */
  public void reset() {
    system.reset();
  }

  public double factorFlops() {
    return system.factorFlops();
  }

  /**
   * Factors the matrix.
   *
   * @param withHessian false to take W = 0
   * @param diagonal D, then −E
   */
  public Inertia factor(boolean withHessian, double[] jacobian, double[] diagonal) {
    int count = hessian.values().length;
    System.arraycopy(hessian.values(), 0, values, 0, count);
    for (int k = 0; !withHessian && k < count; k++) {
      values[k] = hessian.columns()[k] < variableCount ? 0 : values[k];
    }
    System.arraycopy(jacobian, 0, values, count, jacobian.length);
    System.arraycopy(diagonal, 0, values, count + jacobian.length, diagonal.length);
    system.factor(values);
    usesRest = withHessian && hessian.hasRest();
    int excess = system.negativePivots() - rowCount - hessian.borderSize() / 2;
    if (excess > 0) {
      return Inertia.INDEFINITE;
    }
    return excess < 0 || system.zeroPivots() > 0 ? Inertia.SINGULAR : Inertia.RIGHT;
  }

  /** Replaces (a, b) by (x, p), and says what the solving showed of the matrix. */
  public Inertia solve(double[] vector) {
    if (!(solveEntries(vector) <= WORST_RESIDUAL)) {
      return Inertia.SINGULAR;
    }
    return usesRest ? correctForRest(vector) : Inertia.RIGHT;
  }

  private double solveEntries(double[] vector) {
    int firstRow = right.length - rowCount;
    System.arraycopy(vector, 0, right, 0, variableCount);
    System.arraycopy(vector, variableCount, right, firstRow, rowCount);
    double error = system.solveRefined(right, left);
    System.arraycopy(left, 0, vector, 0, variableCount);
    System.arraycopy(left, firstRow, vector, variableCount, rowCount);
    return error;
  }

  /**
   * Conjugate gradients from the preconditioner's solution. Every residual is zero in the rows of
   * the constraints, and P·direction is carried along, so only the rest of W is multiplied.
   */
  private Inertia correctForRest(double[] solution) {
    int n = variableCount;
    Arrays.fill(entriesImage, 0);
    Arrays.fill(direction, 0);
    multiplyRest(solution);
    Algebra.assign(-1, image, residual);
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < 2 * n + 2; iteration++) {
      Arrays.fill(preconditioned, 0);
      Algebra.assign(1, residual, preconditioned);
      solveEntries(preconditioned);
      double size = Algebra.dot(residual, preconditioned);
      first = iteration == 0 ? size : first;
      if (!(size > FORCING * FORCING * first)) {
        break;
      }
      double carry = size / previous;
      previous = size;
      Coordinates.combine(direction.length, 1, preconditioned, carry, direction, direction);
      Coordinates.combine(n, 1, residual, carry, entriesImage, entriesImage);
      multiplyRest(direction);
      Algebra.add(1, entriesImage, image);
      double curvature = Algebra.dot(image, direction);
      if (!(curvature > 0)) {
        return Inertia.INDEFINITE;
      }
      double length = size / curvature;
      Algebra.add(length, direction, solution);
      Algebra.add(-length, image, residual);
    }
    return Inertia.RIGHT;
  }

  /** Sets the image to the rest of W times a vector's part in x. */
  private void multiplyRest(double[] vector) {
    System.arraycopy(vector, 0, head, 0, variableCount);
    hessian.multiplyRest(head, image);
  }
}
