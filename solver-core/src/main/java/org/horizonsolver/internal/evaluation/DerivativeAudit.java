package org.horizonsolver.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;

/** Compares the derivatives that a user supplies with differences of the values. */
public final class DerivativeAudit {
  /** Relative steps. A derivative is right if the differences at any one of them bear it out. */
  private static final double[] STEPS = {1e-5, 1e-3, 1e-7};

  /** The share by which a right derivative may differ, beyond the differences' own error. */
  private static final double AGREEMENT = 1e-5;

  /** A magnitude from here on may be an origin, and each smaller size is so many times less. */
  private static final double FAR = 100;

  private static final double ROUNDING = 100 * Math.ulp(1.0);

  /** A small value may be what is left of the other variables' large terms, and as coarse. */
  private static final double TERM_ROUNDING = 4 * Math.ulp(1.0);

  private final Statement statement;
  private final Box bounds;
  private final Budget budget;
  private final double[] x;

  /** A supplied derivative that the differences contradict. */
  public record Mismatch(String function, String variable, double given, double estimate) {
    double relativeError() {
      double error = Math.abs(given - estimate) / Math.max(Math.abs(given), Math.abs(estimate));
      return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "the derivative of %s by %s is given as %.6g, but differences give %.6g",
          function,
          variable,
          given,
          estimate);
    }
  }

  /** Audits at x, which must be within the bounds. */
  public DerivativeAudit(Statement statement, Box bounds, Budget budget, double[] x) {
    // The rows of a triangular factor turn from point to point, so only their sum can be checked.
    this.statement = statement.goal().isFactor() ? statement.withOneObjective() : statement;
    this.bounds = bounds;
    this.budget = budget;
    this.x = x.clone();
  }

  /** The wrong derivatives by the given variables, worst first. */
  public List<Mismatch> mismatches(int[] variables) {
    List<Mismatch> found = new ArrayList<>();
    audit(statement.goal().block(), -1, variables, found);
    int firstRow = 0;
    for (Block block : statement.constraints()) {
      audit(block, firstRow, variables, found);
      firstRow += block.count();
    }
    found.sort(Comparator.comparingDouble(Mismatch::relativeError).reversed());
    return found;
  }

  /** A firstRow of −1 marks the goal. Positions outside the pattern are audited as zeros. */
  private void audit(Block block, int firstRow, int[] variables, List<Mismatch> found) {
    Call call = new Call(block, new double[x.length], 0, 0);
    if (!block.hasDerivatives() || call.isLinear() || block.count() == 0) {
      return;
    }
    Pattern pattern = call.pattern;
    double[] values = new double[block.count()];
    double[] jacobian = new double[pattern.size()];
    budget.spendEvaluation();
    call.evaluate(x, values, jacobian);
    double[] terms = new double[values.length];
    pattern.rowTerms(jacobian, x, terms);
    int[][] byColumn = pattern.entriesByColumn();
    for (int j : variables) {
      double[] given = new double[values.length];
      for (int entry : byColumn[j]) {
        given[pattern.row(entry)] += jacobian[entry];
      }
      double[] rounding = new double[values.length];
      Arrays.setAll(
          rounding,
          i ->
              ROUNDING * Math.abs(values[i])
                  + TERM_ROUNDING * Math.max(0, terms[i] - Math.abs(given[i] * x[j])));
      double[] estimates = contradictions(call, j, values, rounding, given);
      for (int i = 0; i < values.length; i++) {
        if (!Double.isNaN(estimates[i])) {
          String name =
              firstRow < 0 ? statement.goalName(i) : statement.constraintName(firstRow + i);
          found.add(new Mismatch(name, statement.variableName(j), given[i], estimates[i]));
        }
      }
    }
  }

  /** For each row, the estimate that contradicts the given derivative by x[j]; NaN for none. */
  private double[] contradictions(
      Call call, int j, double[] values, double[] rounding, double[] given) {
    double[] estimates = new double[values.length];
    double[] errors = new double[values.length];
    boolean[] confirmed = new boolean[values.length];
    Arrays.fill(estimates, Double.NaN);
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
    double size = size(call, j, values);
    for (double step : STEPS) {
      double h = interval(j, step * size);
      double[][] near = {shifted(call, j, h), shifted(call, j, 2 * h), shifted(call, j, 3 * h)};
      boolean allConfirmed = true;
      for (int i = 0; i < values.length; i++) {
        // Newton's forward series: h f' = Δ − Δ²/2 + Δ³/3, whose last term gauges the error.
        double first = near[0][i] - values[i];
        double second = near[1][i] - near[0][i] - first;
        double third = near[2][i] - 3 * (near[1][i] - near[0][i]) - values[i];
        double estimate = (first - second / 2 + third / 3) / h;
        double error = (Math.abs(third) + rounding[i]) / Math.abs(h);
        double gap = Math.abs(given[i] - estimate);
        confirmed[i] |= gap <= AGREEMENT * Math.abs(estimate);
        if (error < errors[i]) {
          errors[i] = error;
          estimates[i] = gap <= AGREEMENT * Math.abs(estimate) + 3 * error ? Double.NaN : estimate;
        }
        estimates[i] = confirmed[i] ? Double.NaN : estimates[i];
        allConfirmed &= confirmed[i];
      }
      if (allConfirmed) {
        break;
      }
    }
    return estimates;
  }

  /**
   * The variable's magnitude, unless that is a far origin: then the first step is too long for the
   * values to follow a line, and a hundredth or less is taken.
   */
  private double size(Call call, int j, double[] values) {
    double whole = Math.max(Math.abs(x[j]), Vectors.typicalSize(x[j]));
    for (double size = whole; whole >= FAR && size >= 1; size /= FAR) {
      double h = interval(j, STEPS[0] * size);
      double[] near = shifted(call, j, h);
      double[] far = shifted(call, j, 2 * h);
      double change = 0;
      double bend = 0;
      for (int i = 0; i < values.length; i++) {
        change += Math.abs(near[i] - values[i]);
        bend += Math.abs(far[i] - 2 * near[i] + values[i]);
      }
      if (FAR * bend <= change) {
        return size;
      }
    }
    return whole;
  }

  /** A step of about this length that x[j] can take exactly, and three times within its bounds. */
  private double interval(int j, double length) {
    double above = bounds.upper(j) - x[j];
    double h = Math.min(length, Math.max(above, x[j] - bounds.lower(j)) / 3);
    return (x[j] + (above >= 3 * h ? h : -h)) - x[j];
  }

  private double[] shifted(Call call, int j, double step) {
    double original = x[j];
    x[j] = bounds.clip(j, original + step);
    budget.spendEvaluation();
    double[] values = call.valuesAt(x).clone();
    x[j] = original;
    return values;
  }
}
