package org.horizonsolver.internal.step;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steps w that make ‖r + Aw‖ least within each radius, from one factorisation of A. The curve
 * leaves 0 along the gradient and ends at the Newton point. It is found in a small subspace: all of
 * it for few variables, else the span of (A'A)ᵏ A'r for a few k on both sides of zero.
 */
final class LevenbergCurve {
  /** Up to this many variables the whole space costs no more than a subspace. */
  private static final int WHOLE_SPACE = 24;

  /** The powers of A'A, and of its inverse, that span a subspace. */
  private static final int POWERS = 4;

  /** A remainder below this share of a vector's length is rounding. */
  private static final double DEPENDENT = 1e-12;

  /** A Newton point beyond this many radii points along what the model knows least. */
  private static final double LONGEST_LEG = 4;

  private final ScaledJacobian matrix;
  private final Pseudoinverse inverse;
  private final SecantPairs pairs;
  private final int capacity;
  private final double[] gradient;
  private final double[] newton;
  private final double[] work;
  private final double[] rowWork;
  private final double[][] basis;
  private final double[][] images;

  private final double[] slopes;
  private final double[] coordinates;
  private @Nullable DampedSum taught;
  private @Nullable DampedQuadratic used;
  private int size;
  private boolean spanned;
  private boolean isTaught;

  LevenbergCurve(ScaledJacobian matrix, Pseudoinverse inverse, SecantPairs pairs) {
    int n = matrix.units.length;
    this.matrix = matrix;
    this.inverse = inverse;
    this.pairs = pairs;
    this.capacity = Math.min(n, Math.max(WHOLE_SPACE, 2 * (POWERS + 1 + SecantPairs.CAPACITY)));
    this.gradient = new double[n];
    this.newton = new double[n];
    this.work = new double[n];
    this.rowWork = new double[matrix.weights.length];
    this.basis = new double[capacity][];
    this.images = new double[capacity][];

    this.slopes = new double[capacity];
    this.coordinates = new double[capacity];
  }

  /** Starts the curve for the residuals r and the gradient A'r; A must be factored. */
  void start(double[] residuals, double[] slope) {
    assign(1, slope, gradient);
    inverse.solve(residuals, newton);
    Algebra.scale(-1, newton);
    spanned = false;
    isTaught = false;
  }

  /** Has the next secant step take note of new pairs. */
  void relearn() {
    spanned &= work.length <= WHOLE_SPACE && size == work.length;
    isTaught = false;
  }

  double[] newton() {
    return newton;
  }

  /** Writes the curve's last point within the radius. */
  void point(double radius, double[] step) {
    if (norm(newton) <= radius) {
      used = null;
      assign(1, newton, step);
      return;
    }
    span();
    minimise(taught().base, radius, step);
  }

  /** As {@link #point}, on the two straight legs through the steepest-descent point. */
  void doglegPoint(double radius, double[] step) {
    double length = norm(newton);
    if (length <= radius || !(length <= LONGEST_LEG * radius)) {
      point(radius, step);
      return;
    }

    used = null;
    double slope = norm(gradient);
    matrix.multiply(gradient, rowWork);
    double ratio = slope / norm(rowWork);
    assign(-Math.min(ratio * ratio, radius / slope), gradient, step);
    assign(1, newton, work);
    add(-1, step, work);
    add(Algebra.reach(step, work, radius), work, step);
  }

  /** As {@link #point}, with the pairs' curvature added; returns the reduction so predicted. */
  double secantPoint(double radius, double[] step) {

    teach();
    minimise(taught(), radius, step);
    return -2 * dot(slopes, coordinates) - taught().curvature(coordinates);
  }

  /** The small problem, which a solve that takes Newton points alone never needs. */
  private DampedSum taught() {
    if (taught == null) {
      taught = new DampedSum(new DampedTriangle(capacity), capacity);
    }
    return taught;
  }

  private void teach() {
    span();
    if (!isTaught) {
      SecantPairs.Pair latest = pairs.get(pairs.size() - 1);
      scaledStep(latest, work);
      taught().reset(Math.max(0, dot(latest.step(), latest.change()) / dot(work, work)));
      for (int k = 0; k < pairs.size(); k++) {
        SecantPairs.Pair pair = pairs.get(k);
        scaledStep(pair, work);
        project(work, coordinates);
        Algebra.times(matrix.units, pair.change(), work);
        project(work, slopes);
        taught().learn(coordinates, slopes);
      }
      isTaught = true;
    }
  }

  /** Writes what the last point's model would add to it, were the residuals larger by this. */
  void correct(double[] error, double[] correction) {
    if (used == null) {
      inverse.solve(error, correction);
      Algebra.scale(-1, correction);
      return;
    }
    matrix.multiplyTransposed(error, work);
    project(work, slopes);
    used.solve(slopes, coordinates);
    lift(coordinates, correction);
  }

  private void minimise(DampedQuadratic triangle, double radius, double[] step) {
    used = triangle;
    project(gradient, slopes);
    triangle.minimise(slopes, radius, coordinates);
    lift(coordinates, step);
  }

  private void scaledStep(SecantPairs.Pair pair, double[] step) {
    for (int j = 0; j < step.length; j++) {
      step[j] = matrix.units[j] == 0 ? 0 : pair.step()[j] / matrix.units[j];
    }
  }

  /** Builds the orthonormal basis V, and the triangle of A V. */
  private void span() {
    if (spanned) {
      return;
    }
    spanned = true;
    size = 0;
    if (work.length <= WHOLE_SPACE && inverse.hasIndependentColumns()) {
      for (int j = 0; j < work.length; j++) {
        if (matrix.units[j] != 0) {
          Arrays.fill(nextVector(), 0);
          basis[size++][j] = 1;
        }
      }
    } else {
      spanPowers();
    }
    triangulate();
  }

  private void spanPowers() {
    int rising = append(gradient);
    int falling = append(newton);
    for (int power = 0; power < POWERS; power++) {
      if (falling >= 0) {
        inverse.solveNormal(basis[falling], work);
        falling = append(work);
      }
      if (rising >= 0) {
        matrix.multiply(basis[rising], rowWork);
        matrix.multiplyTransposed(rowWork, work);
        rising = append(work);
      }
    }
    for (int k = 0; k < pairs.size(); k++) {
      SecantPairs.Pair pair = pairs.get(k);
      scaledStep(pair, work);
      append(work);
      Algebra.times(matrix.units, pair.change(), work);
      append(work);
    }
  }

  private double[] nextVector() {
    if (basis[size] == null) {
      basis[size] = new double[work.length];
      images[size] = new double[inverse.imageLength()];
    }
    return basis[size];
  }

  /** Returns the vector's place in the basis, or −1 if it adds nothing. */
  private int append(double[] vector) {
    if (size == capacity) {
      return -1;
    }
    double[] remainder = nextVector();
    assign(1 / norm(vector), vector, remainder);
    for (int k = 0; k < 2 * size; k++) {
      add(-dot(basis[k % size], remainder), basis[k % size], remainder);
    }
    double length = norm(remainder);
    if (!(length > DEPENDENT)) {
      return -1;
    }
    Algebra.scale(1 / length, remainder);
    return size++;
  }

  /** Modified Gram–Schmidt, whose triangle is as accurate as Householder's. */
  private void triangulate() {
    DampedTriangle plain = taught().base;
    plain.size = size;
    for (int k = 0; k < size; k++) {
      inverse.image(basis[k], images[k]);
      for (int i = 0; i < k; i++) {
        double share = dot(images[i], images[k]);
        add(-share, images[i], images[k]);
        plain.set(i, k, share);
      }
      double length = norm(images[k]);
      plain.set(k, k, length);
      Algebra.scale(length > 0 ? 1 / length : 0, images[k]);
    }
  }

  private void project(double[] vector, double[] projection) {
    for (int k = 0; k < capacity; k++) {
      projection[k] = k < size ? dot(basis[k], vector) : 0;
    }
  }

  private void lift(double[] projection, double[] vector) {
    Arrays.fill(vector, 0);
    for (int k = 0; k < size; k++) {
      add(projection[k], basis[k], vector);
    }
  }
}
