package org.horizonsolver.bench.l1;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.horizonsolver.Objective;

/** The callback that both solvers get. It notes the penalised value at each point. */
final class Trace implements Objective {
  private final Objective smooth;
  private final double[] weights;
  private final List<Double> values = new ArrayList<>();

  Trace(Objective smooth, double[] weights) {
    this.smooth = smooth;
    this.weights = weights;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double value = smooth.evaluate(x, gradient);
    values.add(
        value + IntStream.range(0, x.length).mapToDouble(j -> weights[j] * Math.abs(x[j])).sum());
    return value;
  }

  double least() {
    return values.stream().filter(Double::isFinite).min(Double::compare).orElseThrow();
  }

  /** The evaluations until one was at or below a value; NaN if none was. */
  double evaluationsTo(double target) {
    return IntStream.range(0, values.size())
        .filter(k -> values.get(k) <= target)
        .mapToDouble(k -> k + 1)
        .findFirst()
        .orElse(Double.NaN);
  }
}
