package org.horizonsolver.internal.step;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Qr;

/**
 * Equalities c + As = 0 at a point, with a rank-revealing QR of A', so that rows may be dependent
 * or outnumber the variables. Linear rows that hold are never left.
 */
public final class Linearisation {
  /** A = W J U. Its owner writes the weights and units, and gives it values, before a factoring. */
  public final ScaledJacobian matrix;

  private final Qr qr;
  private final Qr linearQr;
  private final int[] linearRows;
  private final int[] allColumns;
  private final double[] rows;
  private final double[] newton;
  private final double[] steepest;
  private final double[] leg;
  private final double[] image;
  private boolean linearIsFactored;

  /** Rows that agree within the tolerance are dependent. */
  public Linearisation(ScaledJacobian matrix, boolean[] linear, double tolerance, Context context) {
    int n = matrix.units.length;
    this.matrix = matrix;
    this.qr = new Qr(context, tolerance);
    this.linearQr = new Qr(context);
    this.linearRows = IntStream.range(0, linear.length).filter(i -> linear[i]).toArray();
    this.allColumns = IntStream.range(0, n).toArray();
    this.rows = new double[n * linear.length];
    this.newton = new double[n];
    this.steepest = new double[n];
    this.leg = new double[n];
    this.image = new double[linear.length];
  }

  /** Forgets all factors. */
  public void reset() {
    qr.reset();
    linearQr.reset();
    linearIsFactored = false;
  }

  /** Factors A as it is now. */
  public void factor() {
    int n = allColumns.length;
    matrix.expand(allColumns, n, rows);
    qr.factor(n, image.length, rows);
    if (!linearIsFactored && linearRows.length > 0) {
      for (int k = 0; k < linearRows.length; k++) {
        System.arraycopy(rows, linearRows[k] * n, rows, k * n, n);
      }
      linearQr.factor(n, linearRows.length, rows);
      linearIsFactored = true;
    }
  }

  /** The dimension of A's null space. */
  public int freedom() {
    return allColumns.length - qr.rank();
  }

  /** Sets u, of the null space's dimension, to the coordinates of a vector's part in it. */
  public void toNullSpace(double[] vector, double[] u) {
    qr.toNullSpace(vector, u);
  }

  public void fromNullSpace(double[] u, double[] vector) {
    qr.fromNullSpace(u, vector);
  }

  /** Leaves of a vector its part in the null space. */
  void project(double[] vector) {
    qr.applyQTransposed(vector);
    Arrays.fill(vector, 0, qr.rank(), 0);
    qr.applyQ(vector);
  }

  /** Writes the shortest y that makes ‖gradient − A'y‖ least. */
  public void multipliers(double[] gradient, double[] y) {
    qr.leastSquares(gradient, y);
  }

  /** Writes the shortest step that makes ‖residuals + As‖ least. */
  public void restore(double[] residuals, double[] step) {
    qr.minimumNorm(residuals, step);
    Algebra.scale(-1, step);
  }

  /**
   * Writes the step towards c + As = 0 within the radius. Sun and Yuan shorten the Newton step; the
   * dogleg is taken where it leaves less of ‖c + As‖₁, as it does when A is close to singular.
   *
   * @return whether the radius left the step whole
   */
  boolean normalStep(double[] residuals, double radius, double[] step) {
    restore(residuals, newton);
    double length = norm(newton);

    if (length <= radius) {
      assign(1, newton, step);
      return true;
    }
    assign(radius / length, newton, step);
    matrix.multiplyTransposed(residuals, steepest);
    if (linearIsFactored) {
      linearQr.project(steepest);
    }
    matrix.multiply(steepest, image);
    double best = dot(residuals, image) / dot(image, image);
    Algebra.scale(-Math.min(best, radius / norm(steepest)), steepest);
    assign(1, newton, leg);
    add(-1, steepest, leg);
    add(Algebra.reach(steepest, leg, radius), leg, steepest);
    if (violation(residuals, steepest) < violation(residuals, step)) {
      assign(1, steepest, step);
    }
    return false;
  }

  private double violation(double[] residuals, double[] step) {
    matrix.multiply(step, image);
    double sum = 0;
    for (int i = 0; i < image.length; i++) {
      sum += Math.abs(residuals[i] + image[i]);
    }
    return sum;
  }
}
