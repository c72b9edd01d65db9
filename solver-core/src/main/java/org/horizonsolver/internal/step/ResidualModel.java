package org.horizonsolver.internal.step;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.dot;
import static org.horizonsolver.internal.step.Algebra.norm;

import java.util.Arrays;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/**
 * The model ‖r + Aw‖² of a sum of squares, and its steps within a ball and the bounds. Residuals r
 * are weighted, and steps w are in the variables' {@link #units}. A is factored only when a step
 * asks for it, so a point that ends the solve costs no factorisation.
 */
public final class ResidualModel {
  /** Each set of bounds that a step runs into costs a factorisation. */
  private static final int MOST_FACES = 6;

  /** The share of the radius that is left to the other variables when some stop at their bounds. */
  private static final double LEAST_ROOM = 0.1;

  /** How a step is chosen when the Newton point is too far. */
  public enum Path {
    DOGLEG,
    CURVE,
    /** The curve of the model with the {@link #pairs} added. */
    SECANT
  }

  public final ScaledJacobian matrix;
  public final SecondOrder secondOrder;
  public final SecantPairs pairs = new SecantPairs();

  /** The owner writes these two, and the matrix's weights and values, before {@link #moveTo}. */
  public final double[] residuals;

  public final double[] units;

  /** A'r, with zeros where a bound holds the variable. */
  public final double[] gradient;

  private final Pseudoinverse inverse;
  private final LevenbergCurve curve;
  private final StepBox box;
  private final double[] factoredUnits;
  private final double[] image;
  private final double[] target;
  private final double[] candidate;
  private final double[] held;
  private final boolean[] pressed;
  private final double[] wholeGradient;
  private boolean thawing;
  private boolean factored;
  private boolean started;

  /** The model is {@code updated} if its matrix will change by rank-one terms. */
  public ResidualModel(Pattern pattern, Box bounds, boolean updated, Context context) {
    int n = pattern.columnCount();
    this.matrix = new ScaledJacobian(pattern);
    this.inverse = Pseudoinverse.of(matrix, updated, context);
    this.curve = new LevenbergCurve(matrix, inverse, pairs);
    this.residuals = new double[pattern.rowCount()];
    this.units = new double[n];
    this.gradient = new double[n];
    this.secondOrder = new SecondOrder(matrix, units);
    this.box = new StepBox(bounds, units);
    this.factoredUnits = new double[n];
    this.image = new double[residuals.length];
    this.target = new double[n];
    this.candidate = new double[n];
    this.pressed = new boolean[n];
    this.wholeGradient = new double[n];
    this.held = new double[n];
  }

  /** Forgets all earlier points, and takes weights of one. */
  public void reset() {
    Arrays.fill(matrix.weights, 1);
    Arrays.fill(pressed, false);
    inverse.reset();
    pairs.clear();
    secondOrder.forget();
  }

  /** Centres the model on a point. The array is kept, not copied. */
  public void moveTo(double[] x) {
    factored = false;
    centre(x);
  }

  /** As {@link #moveTo}, but adds u v' to A, and has its factors follow. */
  public void moveTo(double[] x, double[] u, double[] v) {
    assign(1, units, matrix.units);
    matrix.addOuter(u, v);
    factored = factored && Arrays.equals(factoredUnits, units) && inverse.update(u, v);
    centre(x);
  }

  private void centre(double[] x) {
    started = false;
    box.centre(x);
    assign(1, units, matrix.units);
    matrix.multiplyTransposed(residuals, gradient);
    assign(1, gradient, wholeGradient);
    thawing = false;
    for (int j = 0; j < gradient.length; j++) {
      boolean was = pressed[j];
      pressed[j] = box.blocks(j, 0, -gradient[j]);
      gradient[j] = pressed[j] ? 0 : gradient[j];
      thawing |= was && !pressed[j];
    }
  }

  /**
   * Factors A without the columns that the bounds hold at the centre. While variables are coming
   * free, none is held: along a chain, the gradient would free just one at each step.
   */
  private void prepare() {
    if (!started) {
      for (int j = 0; j < units.length; j++) {
        matrix.units[j] = pressed[j] && !thawing ? 0 : units[j];
      }
      factor();
      curve.start(residuals, thawing ? wholeGradient : gradient);
      started = true;
    }
  }

  private void factor() {
    if (!factored || !Arrays.equals(factoredUnits, matrix.units)) {
      factored = false;
      inverse.factor();
      assign(1, matrix.units, factoredUnits);
      factored = true;
    }
  }

  /** The least point of the model; the array must not be changed. */
  public double[] newton() {
    prepare();
    return curve.newton();
  }

  /** Writes a step within the radius and the bounds, and returns the reduction it predicts. */
  public double step(Path path, double radius, double[] step) {
    prepare();
    if (path == Path.SECANT && pairs.size() > 0) {
      double predicted = curve.secantPoint(radius, step);
      if (predicted > 0 && predicted <= dot(residuals, residuals) && box.contains(step)) {
        return predicted;
      }
    }
    if (path == Path.DOGLEG) {
      curve.doglegPoint(radius, step);
    } else {
      curve.point(radius, step);
    }
    return box.contains(step) ? reduction(step) : bend(radius, step);
  }

  /**
   * Whether the last step met no bound that did not hold already; only then can it be corrected.
   */
  public boolean isStraight() {
    return started;
  }

  /** Writes what the last step should gain, now that its residuals are known to be off by this. */
  public void correct(double[] error, double[] correction) {
    curve.correct(error, correction);
  }

  /** ‖r‖² − ‖r + Aw‖². */
  public double reduction(double[] step) {
    matrix.multiply(step, image);
    return -2 * dot(residuals, image) - dot(image, image);
  }

  /** Keeps a step s and S s. */
  public void learn(double[] step, double[] change) {
    pairs.add(step, change, units);
    curve.relearn();
  }

  /** Writes the point that a step leads to, which is within the bounds. */
  public void place(double[] step, double[] x) {
    box.place(step, x);
  }

  public boolean allows(double[] step) {
    return box.contains(step);
  }

  /** Whether the columns that no bound holds are known to be independent. */
  public boolean hasIndependentColumns() {
    prepare();
    return inverse.hasIndependentColumns();
  }

  /**
   * Replaces a step that leaves the bounds. From the best point on the way to it, the variables
   * that have met a bound are held and the others solved for again; the model falls all along.
   */
  private double bend(double radius, double[] step) {
    started = false;
    assign(1, step, target);
    Arrays.fill(step, 0);
    double best = 0;
    for (int face = 1; ; face++) {
      best = search(step, best);
      if (face == MOST_FACES || box.contains(target) || !holdBlocked(step)) {
        break;
      }
      solveOnFace(radius);
    }
    assign(1, units, matrix.units);
    matrix.multiply(gradient, image);
    double ratio = norm(gradient) / norm(image);
    assign(-Math.min(ratio * ratio, radius / norm(gradient)), gradient, target);
    Arrays.fill(held, 0);
    double steepest = search(held, 0);
    if (steepest > best) {
      assign(1, held, step);
    }
    return Math.max(best, steepest);
  }

  /** Moves a step to the best of a few points on its projected way to the target. */
  private double search(double[] step, double reduction) {
    assign(1, units, matrix.units);
    double first = box.reach(step, target);
    double best = reduction;
    double bestShare = 0;
    for (double share = 1; ; share = share > 1e-3 ? Math.max(first, share / 2) : first) {
      box.between(step, target, share, candidate);
      double found = reduction(candidate);
      if (found > best || (share == first && bestShare == 0)) {
        best = found;
        bestShare = share;
      }
      if (share == first) {
        break;
      }
    }
    box.between(step, target, bestShare, step);
    return best;
  }

  /** Holds the variables whose way to the target a bound blocks; false if that leaves none free. */
  private boolean holdBlocked(double[] step) {
    boolean anyFree = false;
    for (int j = 0; j < step.length; j++) {
      boolean free = factoredUnits[j] != 0 && !box.blocks(j, step[j], target[j] - step[j]);
      held[j] = free ? 0 : step[j];
      candidate[j] = free ? units[j] : 0;
      anyFree |= free;
    }
    matrix.multiply(held, image);
    assign(1, candidate, matrix.units);
    return anyFree;
  }

  private void solveOnFace(double radius) {
    add(1, residuals, image);
    factor();
    matrix.multiplyTransposed(image, candidate);
    curve.start(image, candidate);
    double used = norm(held) / radius;
    curve.point(radius * Math.sqrt(Math.max(LEAST_ROOM * LEAST_ROOM, 1 - used * used)), target);
    add(1, held, target);
  }
}
