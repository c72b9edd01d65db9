package org.horizonsolver.internal.evaluation;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point and what the functions gave there. A method writes {@link #x}, and its {@link Program}
 * the rest. Points are made once, then swapped and reused.
 */
public final class Point {
  public final double[] x;
  public final double[] gradient;
  public final double[] constraints;
  public final double[] jacobian;
  public final double[] residuals;
  public final double[] residualJacobian;
  public double objective = Double.NaN;

  private final @Nullable Point source;

  /**
   * Makes a point whose values are not known yet.
   *
   * @param source the same point in the program that this one's program wraps, if any
   */
  public Point(Shape shape, @Nullable Point source) {
    this(shape, Vectors.of(shape.jacobian().size()), source);
  }

  /** Points may share a Jacobian that is constant. */
  Point(Shape shape, double[] jacobian, @Nullable Point source) {
    this.x = new double[shape.variableCount()];
    this.gradient = new double[shape.variableCount()];
    this.constraints = Vectors.of(shape.constraintCount());
    this.jacobian = jacobian;
    this.residuals = Vectors.of(shape.residualJacobian().rowCount());
    this.residualJacobian = Vectors.of(shape.residualJacobian().size());
    this.source = source;
    Arrays.fill(constraints, Double.NaN);
  }

  /** Forgets the values and the gradient, which a failed evaluation would leave standing. */
  public void clear() {
    objective = Double.NaN;
    Arrays.fill(gradient, 0);
    Arrays.fill(constraints, Double.NaN);
    if (source != null) {
      source.clear();
    }
  }

  /** The same point in the wrapped program. */
  public Point source() {
    return Objects.requireNonNull(source);
  }

  /** Becomes a copy of another point of the same program. */
  public void copy(Point other) {
    objective = other.objective;
    System.arraycopy(other.x, 0, x, 0, x.length);
    System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
    System.arraycopy(other.constraints, 0, constraints, 0, constraints.length);
    if (jacobian != other.jacobian) {
      System.arraycopy(other.jacobian, 0, jacobian, 0, jacobian.length);
    }
    System.arraycopy(other.residuals, 0, residuals, 0, residuals.length);
    System.arraycopy(other.residualJacobian, 0, residualJacobian, 0, residualJacobian.length);
    if (source != null) {
      source.copy(other.source());
    }
  }
}
