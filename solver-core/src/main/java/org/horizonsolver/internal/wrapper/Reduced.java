package org.horizonsolver.internal.wrapper;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/** A program without its fixed variables, and without rows that are bounds or have no limits. */
public final class Reduced extends Wrapper {
  private final int[] variables;
  private final int[] fixed;
  private final int[] rows;
  private final Part jacobian;
  private final Part residualJacobian;
  private final @Nullable Part hessian;
  private final Shape shape;
  private final double[] allWeights;
  private double[] allValues = {};
  private double[] allVector = {};

  /** A submatrix: its pattern, and where its values stand among the whole matrix's. */
  private record Part(Pattern pattern, int[] entries) {
    static Part of(Pattern whole, int[] rows, int[] columns) {
      int[] newRow = places(rows, whole.rowCount());
      int[] newColumn = places(columns, whole.columnCount());
      int[] entries =
          whole.entriesWhere(k -> newRow[whole.row(k)] >= 0 && newColumn[whole.column(k)] >= 0);
      Pattern pattern =
          whole.isFull()
              ? Pattern.full(rows.length, columns.length)
              : new Pattern(
                  rows.length,
                  columns.length,
                  Arrays.stream(entries).map(k -> newRow[whole.row(k)]).toArray(),
                  Arrays.stream(entries).map(k -> newColumn[whole.column(k)]).toArray());
      return new Part(pattern, entries);
    }

    private static int[] places(int[] kept, int count) {
      int[] places = new int[count];
      Arrays.fill(places, -1);
      for (int k = 0; k < kept.length; k++) {
        places[kept[k]] = k;
      }
      return places;
    }
  }

  private Reduced(Program whole, int[] variables, int[] rows) {
    super(whole);
    Shape all = whole.shape();
    this.variables = variables;
    this.fixed = where(all.variableCount(), all.bounds()::isFixed);
    this.rows = rows;
    this.jacobian = Part.of(all.jacobian(), rows, variables);
    int[] residuals = IntStream.range(0, all.residualJacobian().rowCount()).toArray();
    this.residualJacobian = Part.of(all.residualJacobian(), residuals, variables);
    this.hessian = all.hessian() == null ? null : Part.of(all.hessian(), variables, variables);
    this.allWeights = new double[all.constraintCount()];
    boolean[] linear = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      linear[i] = all.linear()[rows[i]];
    }
    this.shape =
        new Shape(
            all.bounds().select(variables),
            all.limits().select(rows),
            jacobian.pattern,
            linear,
            residualJacobian.pattern,
            all.loss(),
            hessian == null ? null : hessian.pattern,
            all.hasHessianProduct(),
            Shape.UNSPLIT,
            Vectors.NONE);
  }

  /** Returns null when there is nothing to remove. */
  public static @Nullable Reduced of(Program whole, BoundRows boundRows) {
    Box bounds = whole.shape().bounds();
    Box limits = whole.shape().limits();
    if (!bounds.isLimited() && limits.size() == 0) {
      return null;
    }
    int[] variables = where(bounds.size(), j -> !bounds.isFixed(j));
    int[] rows =
        where(
            limits.size(),
            i ->
                !boundRows.isBound(i)
                    && (Double.isFinite(limits.lower(i)) || Double.isFinite(limits.upper(i))));
    boolean keepsAll = variables.length == bounds.size() && rows.length == limits.size();
    return keepsAll ? null : new Reduced(whole, variables, rows);
  }

  private static int[] where(int count, IntPredicate test) {
    int[] kept = new int[count];
    int size = 0;
    for (int k = 0; k < count; k++) {
      if (test.test(k)) {
        kept[size++] = k;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  /** Reads the whole program's bounds and limits again. The same ones must be finite, and equal. */
  public void relimit() {
    shape.bounds().assign(inner.shape().bounds(), variables);
    shape.limits().assign(inner.shape().limits(), rows);
  }

  /** The entries of a vector over all variables that belong to the kept ones. */
  public double[] keptVariables(double[] all, double[] kept) {
    Vectors.gather(all, variables, kept);
    return kept;
  }

  /** The entries of a vector over all rows that belong to the kept ones. */
  public void keptRows(double[] all, double[] kept) {
    Vectors.gather(all, rows, kept);
  }

  /** A vector over all rows, with zeros for the removed ones. */
  public double[] allRows(double[] kept) {
    double[] all = new double[allWeights.length];
    Vectors.scatter(kept, rows, all);
    return all;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Point newPoint() {
    return new Point(shape, inner.newPoint());
  }

  @Override
  protected void restate(Calibration calibration) {
    fetch(calibration.error());
    fetch(calibration.curvature());
    Vectors.gather(calibration.error().source().x, variables, calibration.error().x);
  }

  @Override
  protected void place(Point point) {
    double[] x = point.source().x;
    for (int j : fixed) {
      x[j] = inner.shape().bounds().lower(j);
    }
    Vectors.scatter(point.x, variables, x);
  }

  @Override
  protected void fetch(Point point) {
    Point source = point.source();
    point.objective = source.objective;
    Vectors.gather(source.gradient, variables, point.gradient);
    Vectors.gather(source.constraints, rows, point.constraints);
    Vectors.gather(source.jacobian, jacobian.entries, point.jacobian);
    System.arraycopy(source.residuals, 0, point.residuals, 0, point.residuals.length);
    Vectors.gather(source.residualJacobian, residualJacobian.entries, point.residualJacobian);
  }

  @Override
  public boolean hessian(Point point, double objectiveWeight, double[] weights, double[] values) {
    Pattern whole = inner.shape().hessian();
    if (whole == null || hessian == null) {
      throw new IllegalStateException("the program has no Hessian");
    }
    prepare(weights, whole.size());
    inner.hessian(point.source(), objectiveWeight, allWeights, allValues);
    Vectors.gather(allValues, hessian.entries, values);
    return Vectors.allFinite(values);
  }

  @Override
  public boolean hessianProduct(
      Point point, double objectiveWeight, double[] weights, double[] vector, double[] product) {
    int n = inner.shape().variableCount();
    prepare(weights, n);
    allVector = allVector.length == n ? allVector : new double[n];
    Vectors.scatter(vector, variables, allVector);
    inner.hessianProduct(point.source(), objectiveWeight, allWeights, allVector, allValues);
    Vectors.gather(allValues, variables, product);
    return Vectors.allFinite(product);
  }

  private void prepare(double[] weights, int valueCount) {
    Vectors.scatter(weights, rows, allWeights);
    allValues = allValues.length == valueCount ? allValues : new double[valueCount];
  }
}
