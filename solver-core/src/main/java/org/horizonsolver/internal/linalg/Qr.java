package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * AP = QR by Householder reflections, for a dense m × n matrix A of any shape and rank.
 *
 * <p>P permutes the columns so that the first {@link #rank} are independent. Q = [Q₁ Q₂] is m × m,
 * where Q₁ has as many columns as the rank and Q₂ spans the null space of A'. A column is dependent
 * when its distance from those before it is a tiny share of its own length, so the scale of a
 * column has no bearing. A large matrix is first factored in blocks with P = I, and again with
 * pivoting only if R is then close to singular.
 *
 * <p>For constraints Jx = b, pass the row-major Jacobian to {@link #factor}: that is A = J'. For
 * least squares, pass it to {@link #factorRowMajor}: that is A = J. One instance serves matrices of
 * any size, and allocates only when it meets a larger one or a new kind of work.
 */
public final class Qr {
  /** Some thousands of roundings: dependent data seldom arrive exactly dependent. */
  public static final double DEFAULT_TOLERANCE = 1e-12;

  /** With fewer columns than this, pivoting is as quick as blocking. */
  private static final int BLOCKED_COLUMNS = 48;

  /** How far the estimate of the least singular value may lie above the truth. */
  private static final double ESTIMATE_MARGIN = 100;

  /** Preparing the reflectors for threads costs about so many applications of them. */
  private static final int APPLICATIONS_TO_SHARE = 10;

  private static final Kernels KERNELS = Kernels.best();

  private final Context context;
  private final double tolerance;
  private final Factoriser factoriser;
  private double[] factors = {};
  private double[] tau = {};
  private double[] scales = {};
  private double[] work = {};
  private int[] order = {};
  private int rows;
  private int columns;
  private int rank;
  private @Nullable BlockReflector block;
  private @Nullable RangeBasis range;
  private int projections;
  private @Nullable SharedReflectors shared;
  private int applications;
  private @Nullable Qr trapezoid;
  private boolean hasTrapezoid;

  public Qr(Context context) {
    this(context, DEFAULT_TOLERANCE);
  }

  /** The tolerance is the share of its length by which a column must be new to count. */
  public Qr(Context context, double tolerance) {
    this.context = context;
    this.tolerance = tolerance;
    this.factoriser = Factoriser.of(context);
  }

  /** Forgets how often the factors were applied, which bears on how they are. */
  public void forgetUse() {
    applications = 0;
  }

  /** Drops the factors, whose rank would bear on how the next matrix is factored. */
  public void reset() {
    rank = 0;
    columns = 0;
  }

  /** Factors the m × n matrix with entries a[i + j m], which is left unchanged. */
  public void factor(int m, int n, double[] a) {
    factor(m, n, a, false);
  }

  /** Factors the m × n matrix with entries a[i n + j], which is left unchanged. */
  public void factorRowMajor(int m, int n, double[] a) {
    factor(m, n, a, true);
  }

  private void factor(int m, int n, double[] a, boolean rowMajor) {
    boolean wasDeficient = rank < columns;
    resize(m, n);
    if (n < BLOCKED_COLUMNS || m < n || wasDeficient || !factorsInBlocks(a, rowMajor)) {
      load(a, rowMajor);
      factoriser.pivotedQr(m, n, factors, tau, order);
      while (rank < Math.min(m, n) && Math.abs(r(rank, rank)) > tolerance) {
        rank++;
      }
    }
    for (int j = 0; j < n; j++) {
      KERNELS.scale(Math.min(j + 1, m), 1 / scales[order[j]], factors, j * m);
    }
  }

  private void resize(int m, int n) {
    rows = m;
    columns = n;
    rank = 0;
    projections = 0;
    shared = null;
    applications = 0;
    hasTrapezoid = false;
    factors = Blocks.atLeast(factors, (long) m * n);
    work = Blocks.atLeast(work, Math.max(m, n));
    if (order.length < n) {
      order = new int[n];
      tau = new double[n];
      scales = new double[n];
    }
  }

  /** Copies A with its columns scaled, by powers of two, to about unit length. */
  private void load(double[] a, boolean rowMajor) {
    if (rowMajor) {
      Blocks.transpose(columns, rows, a, 0, columns, factors, 0, rows);
    }
    for (int j = 0; j < columns; j++) {
      if (!rowMajor) {
        System.arraycopy(a, j * rows, factors, j * rows, rows);
      }
      scales[j] = Blocks.unitScale(KERNELS.norm(rows, factors, j * rows));
      KERNELS.scale(rows, scales[j], factors, j * rows);
      order[j] = j;
    }
  }

  /** Factors without pivoting, and returns whether the columns are clearly independent. */
  private boolean factorsInBlocks(double[] a, boolean rowMajor) {
    load(a, rowMajor);
    factoriser.qr(rows, columns, factors, tau);
    Triangles.solveForGrowth(columns, factors, rows, work);
    double before = KERNELS.norm(columns, work, 0);
    Triangles.solveUpper(columns, factors, rows, work);
    double leastSingularValue = before / KERNELS.norm(columns, work, 0);
    rank = leastSingularValue > ESTIMATE_MARGIN * tolerance ? columns : 0;
    return rank == columns;
  }

  public int rank() {
    return rank;
  }

  /** Returns which column of A is column k of AP. */
  public int column(int k) {
    return order[k];
  }

  /** Returns an entry of R, whose columns are those of AP. */
  public double r(int i, int j) {
    return i > j ? 0 : factors[i + j * rows];
  }

  /** Sets x, of length m, to Qx. */
  public void applyQ(double[] x) {
    for (int k = Math.min(rows, columns) - 1; k >= 0; k--) {
      Reflector.apply(rows - k, tau[k], factors, k + k * rows, x, k);
    }
  }

  /** Sets x, of length m, to Q'x. */
  public void applyQTransposed(double[] x) {
    for (int k = 0; k < Math.min(rows, columns); k++) {
      Reflector.apply(rows - k, tau[k], factors, k + k * rows, x, k);
    }
  }

  /** Solves in place with the leading triangle of R, whose order is the rank. */
  public void solveR(double[] x) {
    Triangles.solveUpper(rank, factors, rows, x);
  }

  /** Solves in place with the transpose of that triangle. */
  public void solveRTransposed(double[] x) {
    Triangles.solveUpperTransposed(rank, factors, rows, x);
  }

  /** Sets u, of length m − rank, to Q₂'x. */
  public void toNullSpace(double[] x, double[] u) {
    System.arraycopy(x, 0, work, 0, rows);
    applyOften(true, work);
    System.arraycopy(work, rank, u, 0, rows - rank);
  }

  /** Sets x to Q₂u. */
  public void fromNullSpace(double[] u, double[] x) {
    System.arraycopy(u, 0, x, rank, rows - rank);
    Arrays.fill(x, 0, rank, 0);
    applyOften(false, x);
  }

  /** Applies Q' or Q; on several threads once it has been done often enough to repay that. */
  private void applyOften(boolean transposed, double[] x) {
    int count = Math.min(rows, columns);
    applications = Math.min(applications, APPLICATIONS_TO_SHARE) + 1;
    boolean isOften = applications > APPLICATIONS_TO_SHARE;
    if (shared == null && isOften && SharedReflectors.repays(context.workers(), rows, count)) {
      shared = new SharedReflectors(context.workers(), rows, count, factors, tau);
    }
    if (shared != null && isOften) {
      shared.apply(transposed, x);
    } else if (transposed) {
      applyQTransposed(x);
    } else {
      applyQ(x);
    }
  }

  /** Sets x to Q₂Q₂'x, its projection on the null space of A'. */
  public void project(double[] x) {
    int breakEven = RangeBasis.projectionsToRepay(rows, rank);
    if (projections < breakEven) {
      projections++;
      applyQTransposed(x);
      Arrays.fill(x, 0, rank, 0);
      applyQ(x);
      return;
    }
    if (range == null) {
      range = new RangeBasis(context.workers());
    }
    if (projections == breakEven) {
      range.form(this, rows);
      projections++;
    }
    range.removeFrom(x);
  }

  /** Writes the first columns of Q, column-major with m rows. */
  public void explicitQ(int count, double[] q) {
    Arrays.fill(q, 0, rows * count, 0);
    for (int j = 0; j < count; j++) {
      q[j + j * rows] = 1;
    }
    int reflectors = Math.min(count, columns);
    if (reflectors < BLOCKED_COLUMNS) {
      for (int j = 0; j < count; j++) {
        for (int k = Math.min(j, reflectors - 1); k >= 0; k--) {
          Reflector.apply(rows - k, tau[k], factors, k + k * rows, q, k + j * rows);
        }
      }
      return;
    }
    if (block == null) {
      block = new BlockReflector(context);
    }
    int width = BlockReflector.WIDTH;
    for (int first = (reflectors - 1) / width * width; first >= 0; first -= width) {
      block.clear(rows - first);
      for (int k = first; k < Math.min(reflectors, first + width); k++) {
        block.append(factors, first + k * rows, tau[k]);
      }
      block.apply(count - first, q, first + first * rows, rows);
    }
  }

  /** Sets x, of length n, to the shortest minimiser of ‖Ax − b‖. */
  public void leastSquares(double[] b, double[] x) {
    System.arraycopy(b, 0, work, 0, rows);
    applyQTransposed(work);
    if (rank == columns) {
      solveR(work);
    } else {
      trapezoid().minimumNorm(work, work);
    }
    for (int k = 0; k < columns; k++) {
      x[order[k]] = work[k];
    }
  }

  /** Sets x, of length m, to the shortest minimiser of ‖A'x − b‖. They may be one array. */
  public void minimumNorm(double[] b, double[] x) {
    for (int k = 0; k < columns; k++) {
      work[k] = b[order[k]];
    }
    if (rank == columns) {
      solveRTransposed(work);
    } else {
      trapezoid().leastSquares(work, work);
    }
    System.arraycopy(work, 0, x, 0, rank);
    Arrays.fill(x, rank, rows, 0);
    applyQ(x);
  }

  /** The factors of the transpose of R's independent rows, which complete the decomposition. */
  private Qr trapezoid() {
    if (trapezoid == null) {
      trapezoid = new Qr(context, 0);
    }
    if (!hasTrapezoid) {
      trapezoid.factorTransposedR(this);
      hasTrapezoid = true;
    }
    return trapezoid;
  }

  private void factorTransposedR(Qr source) {
    resize(source.columns, source.rank);
    for (int i = 0; i < columns; i++) {
      order[i] = i;
      for (int j = 0; j < rows; j++) {
        factors[j + i * rows] = source.r(i, j);
      }
    }
    factoriser.qr(rows, columns, factors, tau);
    rank = columns;
  }
}
