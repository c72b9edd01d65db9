package org.horizonsolver;

import java.util.Arrays;
import java.util.Optional;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.statistics.Sample;
import org.horizonsolver.internal.statistics.Student;

/**
 * How good a least-squares fit is, and how well it determines its variables. Immutable.
 *
 * <pre>{@code
 * FitStatistics statistics = solver.solve(fit).fitStatistics().orElseThrow();
 * double[] margins = statistics.margins(0.95).orElseThrow(); // x[j] ± margins[j]
 * }</pre>
 *
 * <p>Reduced χ², R² and AIC belong to a plain or weighted sum of squares, and are NaN under a
 * robust loss.
 */
public final class FitStatistics {
  private final Result result;
  private final Sample sample;
  private final Loss loss;

  FitStatistics(Result result, Sample sample) {
    this.result = result;
    this.sample = sample;
    this.loss = sample.loss();
  }

  /**
   * Returns the number of residuals with a weight, less that of the variables no bound holds; or
   * {@link Integer#MAX_VALUE}, if that is less.
   */
  public int degreesOfFreedom() {
    return (int) Math.min(Integer.MAX_VALUE, sample.size() - sample.unknowns());
  }

  /**
   * Returns the half-width of each variable's confidence interval: its standard error times
   * Student's t, or times the normal quantile under {@link Problem#absoluteWeights}. Like the
   * errors, the intervals take the residuals for linear near the solution.
   *
   * @param level above 0 and below 1, such as 0.95
   * @return empty where {@link Result#standardErrors} is
   */
  public Optional<double[]> margins(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("level must be above 0 and below 1, not " + level);
    }
    return result
        .standardErrors()
        .map(
            errors -> {
              double degrees = loss.isAbsolute() ? Student.NORMAL : degreesOfFreedom();
              double t = Student.criticalValue(level, degrees);
              return Arrays.stream(errors).map(error -> t * error).toArray();
            });
  }

  /**
   * Returns the correlations of the variables, n by n by rows. Those of a variable whose standard
   * error is 0 are NaN.
   *
   * @return empty where {@link Result#covariance} is
   */
  public Optional<double[]> correlations() {
    return Optional.ofNullable(result.outcome.uncertainty().scaledCovariance())
        .map(this::correlationsOf);
  }

  private double[] correlationsOf(double[] covariance) {
    int n = result.outcome.x().length;
    double[] errors = new double[n];
    Arrays.setAll(errors, j -> Math.sqrt(covariance[j * n + j]));
    double[] correlations = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double ratio = covariance[i * n + j] / errors[i] / errors[j];
        correlations[i * n + j] = i == j && ratio > 0 ? 1 : Math.max(-1, Math.min(1, ratio));
        correlations[j * n + i] = correlations[i * n + j];
      }
    }
    return correlations;
  }

  /** Returns the weighted sum of squares over the degrees of freedom; NaN if there are none. */
  public double reducedChiSquare() {
    return degreesOfFreedom() > 0
        ? sumOfSquares() / (sample.size() - sample.unknowns())
        : Double.NaN;
  }

  /**
   * Returns 1 less the weighted sum of squares over that of the observations about their weighted
   * mean; NaN if they are all the same.
   *
   * @param observations the value that each residual compares the curve with
   */
  public double coefficientOfDetermination(double[] observations) {
    double[] y = Arguments.present(observations, "observations");
    Arguments.length(y.length, sample.length(), "observations");
    double weight = 0;
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      weight += loss.weight(i);
      sum += loss.weight(i) * (y[i] - y[0]);
    }
    double total = 0;
    for (int i = 0; i < y.length; i++) {
      double deviation = y[i] - y[0] - sum / weight;
      total += loss.weight(i) * deviation * deviation;
    }
    return total > 0 ? 1 - sumOfSquares() / total : Double.NaN;
  }

  /**
   * Returns Akaike's information criterion 2k − 2 log L, for the whole likelihood L of normal
   * errors. Their variance is one of the k estimates, unless the weights are absolute.
   */
  public double aic() {
    long m = sample.size();
    double deviance = m * Math.log(2 * Math.PI);
    for (int i = 0; !loss.isPlain() && i < sample.length(); i++) {
      deviance -= loss.weight(i) > 0 ? Math.log(loss.weight(i)) : 0;
    }
    return loss.isAbsolute()
        ? deviance + sumOfSquares() + 2 * sample.unknowns()
        : deviance + m * (1 + Math.log(sumOfSquares() / m)) + 2 * (sample.unknowns() + 1);
  }

  private double sumOfSquares() {
    return loss.isRobust() ? Double.NaN : result.objective();
  }
}
