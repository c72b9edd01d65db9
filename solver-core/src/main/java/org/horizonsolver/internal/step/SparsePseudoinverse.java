package org.horizonsolver.internal.step;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.linalg.sparse.SymmetricSystem;

/**
 * Sparse factors of the augmented matrix [αI A; A' −δI], whose solution for (b, 0) ends with the x
 * that makes ‖Ax − b‖² + αδ‖x‖² least. When A is wide, α and δ change places.
 */
final class SparsePseudoinverse implements Pseudoinverse {
  /**
   * The diagonals, from the quickest to the safest. The first squares the condition number, the
   * second does not but delays pivots, and the third damps a matrix that lacks full rank.
   */
  private static final double[] ALPHAS = {1, 1e-6, 1e-4};

  private static final double[] DELTAS = {0, 0, 1e-10};

  /** Refinement that leaves a larger residual has failed. */
  private static final double ACCURATE = 1e-10;

  private final ScaledJacobian matrix;
  private final SymmetricSystem system;
  private final int rows;
  private final double[] entries;
  private final double[] right;
  private final double[] solved;
  private final boolean[] occupied;
  private boolean tall;
  private int level;

  SparsePseudoinverse(ScaledJacobian matrix, Context context) {
    Pattern pattern = matrix.pattern;
    int m = pattern.rowCount();
    int order = m + pattern.columnCount();
    int[] entryRows = new int[order + pattern.size()];
    int[] entryColumns = new int[entryRows.length];
    Arrays.setAll(entryRows, k -> k < order ? k : m + pattern.column(k - order));
    Arrays.setAll(entryColumns, k -> k < order ? k : pattern.row(k - order));
    this.matrix = matrix;
    this.system = SymmetricSystem.of(order, entryRows, entryColumns, context);
    this.rows = m;
    this.entries = new double[entryRows.length];
    this.right = new double[order];
    this.solved = new double[order];
    this.occupied = new boolean[order];
  }

  /** The predicted operations of one factorisation. */
  double flops() {
    return system.factorFlops();
  }

  @Override
  public void reset() {
    level = 0;
    system.reset();
  }

  @Override
  public void factor() {
    Pattern pattern = matrix.pattern;
    double[] values = matrix.values();
    Arrays.fill(occupied, false);
    for (int k = 0; k < values.length; k++) {
      int i = pattern.row(k);
      int j = pattern.column(k);
      double entry = matrix.weights[i] * values[k] * matrix.units[j];
      entries[right.length + k] = entry;
      occupied[i] |= entry != 0;
      occupied[rows + j] |= entry != 0;
    }
    int excess = 0;
    for (int k = 0; k < occupied.length; k++) {
      excess += !occupied[k] ? 0 : k < rows ? 1 : -1;
    }
    tall = excess >= 0;
    factorFrom(Math.min(level, 1));
  }

  private void factorFrom(int first) {
    level = first;
    double rowDiagonal = tall ? ALPHAS[level] : DELTAS[level];
    double columnDiagonal = tall ? DELTAS[level] : ALPHAS[level];
    for (int k = 0; k < right.length; k++) {
      entries[k] = !occupied[k] ? 1 : k < rows ? rowDiagonal : -columnDiagonal;
    }
    system.factor(entries);
    if (system.zeroPivots() > 0 && level + 1 < ALPHAS.length) {
      factorFrom(level + 1);
    }
  }

  @Override
  public void solve(double[] b, double[] solution) {
    Arrays.fill(right, 0);
    for (int i = 0; i < rows; i++) {
      right[i] = occupied[i] ? b[i] : 0;
    }
    while (system.solveRefined(right, solved) > ACCURATE && level + 1 < ALPHAS.length) {
      factorFrom(level + 1);
    }
    System.arraycopy(solved, rows, solution, 0, solution.length);
  }

  /** A tall A gives −α (A'A)⁻¹v at once; a wide one gives A⁺'v, which A⁺ completes. */
  @Override
  public void solveNormal(double[] v, double[] solution) {
    Arrays.fill(solved, 0);
    for (int j = 0; j < v.length; j++) {
      solved[rows + j] = occupied[rows + j] ? v[j] : 0;
    }
    system.solve(solved);
    if (!tall) {
      Arrays.fill(solved, rows, solved.length, 0);
      system.solve(solved);
    }
    for (int j = 0; j < v.length; j++) {
      solution[j] = tall ? -solved[rows + j] / ALPHAS[level] : solved[rows + j];
    }
  }

  @Override
  public boolean hasIndependentColumns() {
    boolean independent = tall && DELTAS[level] == 0;
    for (int j = 0; j < matrix.units.length; j++) {
      independent &= occupied[rows + j] || matrix.units[j] == 0;
    }
    return independent;
  }

  @Override
  public int imageLength() {
    return rows;
  }

  @Override
  public void image(double[] v, double[] image) {
    matrix.multiply(v, image);
  }
}
