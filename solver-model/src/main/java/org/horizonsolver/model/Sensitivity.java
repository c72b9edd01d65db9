package org.horizonsolver.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.horizonsolver.Result;
import org.horizonsolver.Status;
import org.horizonsolver.internal.access.Access;
import org.horizonsolver.model.internal.Setting;
import org.horizonsolver.model.internal.sensitivity.KktSystem;

/**
 * How the solution of a {@link Formulation} or a {@link Model} moves with its parameters, and how
 * uncertain it is as an estimate.
 *
 * <pre>{@code
 * Sensitivity local = Sensitivity.at(result);
 * double growth = local.derivative(radius, volume);
 * }</pre>
 *
 * <p>It factors the optimality conditions once, with exact second derivatives. The constraints and
 * bounds that hold at the solution are taken to go on holding. Where one holds with a multiplier of
 * 0, a derivative is that of one of the two sides. It is for one thread at a time.
 */
public final class Sensitivity {
  /** The matrix then takes 200 MB. */
  private static final int MOST_COVARIANCE_VARIABLES = 5000;

  private final Result result;
  private final Setting setting;
  private final KktSystem system;
  private final int n;

  /** The derivatives that were last found, and by which parameter. */
  private double[] moves = {};

  private int moved = -1;

  private Sensitivity(Result result, Setting setting) {
    Access access = Access.get();
    this.result = result;
    this.setting = setting;
    this.n = access.x(result).length;
    this.system =
        new KktSystem(
            setting, access.x(result), access.multipliers(result), access.boundMultipliers(result));
  }

  /**
   * Returns the sensitivity of a result, with the parameters as they were in its solve.
   *
   * @throws IllegalArgumentException if the result has not converged; if its problem was not a
   *     formulation's or a model's, or was given other bounds, constraints or weights; or if the
   *     solution is on a kink or is not isolated
   */
  public static Sensitivity at(Result result) {
    if (Objects.requireNonNull(result, "result").status() != Status.CONVERGED) {
      throw new IllegalArgumentException(
          "only a solution has a sensitivity, and this result is " + result.status());
    } else if (Access.get().parametersOf(result) instanceof Setting setting
        && !setting.isAmended()) {
      return new Sensitivity(result, setting);
    }
    throw new IllegalArgumentException(
        "a sensitivity needs the problem of a Formulation or a Model, with no bounds, constraints"
            + ", weights or penalty added to it");
  }

  /**
   * Returns the derivative of an expression by a parameter, as the solution moves with it.
   *
   * @throws IllegalArgumentException if either is not of the result's problem, or the solution has
   *     no derivative
   */
  public double derivative(Expression of, Parameter by) {
    double[] dx = movesWith(by);
    double[] gradient = new double[n];
    return GraphWriter.differentiate(Objects.requireNonNull(of, "of"), result, by, gradient)
        + dot(gradient, dx);
  }

  /** Returns the {@link #derivative} of each variable, in the order of {@link Result#x}. */
  public double[] derivatives(Parameter by) {
    return movesWith(by).clone();
  }

  private double[] movesWith(Parameter by) {
    Objects.requireNonNull(by, "by").valueIn(result);
    if (by.index != moved) {
      moves = system.derivatives(by.index, by.name());
      moved = by.index;
    }
    return moves;
  }

  /**
   * Returns the covariance of a maximum-likelihood estimate, n by n by rows: the inverse of the
   * observed information, within the constraints that hold. The objective must be the
   * log-likelihood, maximised, or its negative, minimised. For {@link Formulation#leastSquares} it
   * is {@link Result#covariance}, which estimates the noise too.
   *
   * @throws IllegalArgumentException for more than 5,000 variables, or a fit that has none
   */
  public double[] covariance() {
    if (n > MOST_COVARIANCE_VARIABLES) {
      throw new IllegalArgumentException(
          "the covariance of "
              + n
              + " variables is past the limit of "
              + MOST_COVARIANCE_VARIABLES
              + "; standardError has no limit");
    } else if (isFit()) {
      return ofFit().clone();
    }
    double[] covariance = new double[n * n];
    double[] unit = new double[n];
    for (int i = 0; i < n; i++) {
      unit[i] = 1;
      double[] row = system.inverseTimes(unit);
      unit[i] = 0;
      row[i] = Math.max(0, row[i]);
      for (int j = 0; j <= i; j++) {
        covariance[i * n + j] = row[j];
        covariance[j * n + i] = row[j];
      }
    }
    return covariance;
  }

  /**
   * Returns the standard error of a variable, or by the delta method of any expression, under that
   * {@link #covariance}.
   */
  public double standardError(Expression of) {
    double[] gradient = new double[n];
    GraphWriter.differentiate(Objects.requireNonNull(of, "of"), result, null, gradient);
    double[] image;
    if (isFit()) {
      double[] covariance = ofFit();
      image = new double[n];
      Arrays.setAll(image, i -> dot(Arrays.copyOfRange(covariance, i * n, (i + 1) * n), gradient));
    } else {
      image = system.inverseTimes(gradient);
    }
    return Math.sqrt(Math.max(0, dot(gradient, image)));
  }

  private boolean isFit() {
    return setting.instance().goal().residuals().length > 0;
  }

  private double[] ofFit() {
    double[] covariance = Access.get().covariance(result);
    if (covariance == null) {
      throw new IllegalArgumentException(
          "this fit has no covariance: that needs more residuals than unknowns, independent"
              + " columns, and no constraints but bounds");
    }
    return covariance;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }
}
