package org.horizonsolver.internal.curvature;

import static org.horizonsolver.internal.curvature.Coordinates.combine;
import static org.horizonsolver.internal.curvature.Coordinates.copy;
import static org.horizonsolver.internal.curvature.Coordinates.dot;
import static org.horizonsolver.internal.curvature.Coordinates.norm;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Columns;
import org.jspecify.annotations.Nullable;

/**
 * The model in the span of the gradients: B = Z R'R Z' + σ(I − ZZ'). Every step and horizon vector
 * lies in that span, so all but two sweeps of Z is done in its few coordinates.
 */
public final class Subspace {
  /**
   * Once compression has begun, σ also stands for the directions that were dropped. It is then a
   * running geometric mean, in which the latest y'y/s'y has this weight.
   */
  private static final double SIGMA_WEIGHT = 0.3;

  final Basis basis;
  final Bfgs hessian;
  final Fit fit;

  private final int dimension;
  private final int capacity;
  private final RationalModel model;
  private final Secant secant;
  private final double[] change;
  private @Nullable Compression compression;
  private double sigma = 1;
  private boolean compressed;
  private boolean guessed;
  private boolean closed;

  /** Makes an empty model of a function of so many variables, on room for so many columns. */
  public Subspace(Columns columns, int dimension, int capacity, ModelKind kind) {
    this.dimension = dimension;
    this.capacity = capacity;
    this.basis = new Basis(columns, dimension, capacity);
    this.hessian = new Bfgs(capacity);
    this.model = new RationalModel(hessian, capacity);
    this.fit = new Fit(kind, capacity, true);
    this.secant = new Secant(capacity);
    this.change = new double[capacity];
  }

  /** Takes another's basis and matrix, and awaits {@link #reseat}; false if they do not fit. */
  public boolean adopt(Subspace other) {
    if (other.dimension != dimension
        || other.capacity != capacity
        || !basis.columns().copyOf(other.basis.columns(), other.basis.stored())) {
      return false;
    }
    basis.copyMixing(other.basis);
    hessian.assign(other.hessian);
    sigma = other.sigma;
    guessed = other.guessed;
    forgetSteps();
    return true;
  }

  /** Forgets the last steps, which were on another function. */
  public void forgetSteps() {
    fit.forget();
    compressed = false;
    closed = false;
  }

  public int dimension() {
    return dimension;
  }

  public int capacity() {
    return capacity;
  }

  public RationalModel model() {
    return model;
  }

  /** The curvature that is assumed outside the basis. */
  public double sigma() {
    return sigma;
  }

  public double gradientNorm() {
    return norm(basis.size(), model.gradient);
  }

  /** Whether the last gradient brought no new direction. */
  public boolean isClosed() {
    return closed;
  }

  /** Forgets everything, and takes the curvature that makes the first step so long. */
  public void restart(double[] gradient, double firstLength) {
    basis.clear();
    forgetSteps();
    sigma = 1;
    basis.absorb(gradient, model.gradient);
    setSigma(gradientNorm() / firstLength);
    hessian.reset(basis.size(), sigma);
    model.become(ModelKind.QUADRATIC);
    guessed = true;
  }

  /** Takes another gradient, and keeps the curvature. */
  public void reseat(double[] gradient) {
    Arrays.fill(secant.step, 0);
    observe(gradient);
    extendHessian();
    model.become(ModelKind.QUADRATIC);
    compressIfFull();
  }

  /** Sets {@code target} to the point that a step in coordinates leads to. */
  public void move(double[] origin, double[] step, double[] target) {
    basis.move(origin, step, target);
  }

  /**
   * Moves the model to the end of a step, and learns from it.
   *
   * @param decrease the fall in the function's value; NaN if it is lost in rounding
   */
  public void advance(double[] step, double[] gradient, double decrease) {
    copy(model.size(), step, secant.step);
    secant.decrease = decrease;
    observe(gradient);
    int k = basis.size();
    combine(k, 1, model.gradient, -1, secant.previousGradient, change);
    double length = norm(k, change);
    double estimate = length * (length / dot(k, change, secant.step));
    if (compressed) {
      estimate = sigma * Math.pow(estimate / sigma, SIGMA_WEIGHT);
    }
    if (setSigma(estimate) && guessed) {
      hessian.reset(k, sigma);
      guessed = false;
    }
    extendHessian();
    fit.learn(secant, hessian, model);
    compressIfFull();
  }

  private void observe(double[] gradient) {
    int k = model.size();
    copy(k, model.gradient, secant.previousGradient);
    secant.step[k] = 0;
    secant.previousGradient[k] = 0;
    basis.absorb(gradient, model.gradient);
    closed = basis.size() == k;
  }

  private boolean setSigma(double estimate) {
    boolean usable = estimate > 0 && estimate < Double.POSITIVE_INFINITY;
    sigma = usable ? estimate : sigma;
    return usable;
  }

  private void extendHessian() {
    if (hessian.size() < basis.size()) {
      hessian.append(sigma);
    }
  }

  private void compressIfFull() {
    if (basis.stored() == capacity) {
      if (compression == null) {
        compression = new Compression(basis, hessian, model, fit, capacity);
      }
      compression.compress(secant);
      compressed = true;
    }
  }
}
