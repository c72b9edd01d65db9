package org.horizonsolver.bench.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The function that one solve calls. It keeps the counts, so that no solver reports its own. */
final class CallLog implements ToDoubleFunction<double[]> {
  private final Estimation problem;
  private final List<Double> values = new ArrayList<>();
  private double last = Double.POSITIVE_INFINITY;

  CallLog(Estimation problem) {
    this.problem = problem;
  }

  @Override
  public double applyAsDouble(double[] x) {
    double value = problem.function().applyAsDouble(x);
    values.add(credited(x, value));
    return value;
  }

  /** Takes the point that the solver returned, which costs it no call. */
  void endAt(double[] x) {
    last = credited(x, problem.function().applyAsDouble(x));
  }

  private double credited(double[] x, double value) {
    return problem.allows(x) && Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }

  int calls() {
    return values.size();
  }

  double finalValue() {
    return last;
  }

  double least() {
    return values.stream().reduce(last, Math::min);
  }

  /** The calls up to the first whose value is at most the target. */
  OptionalInt callsToReach(double target) {
    return IntStream.rangeClosed(1, calls()).filter(k -> values.get(k - 1) <= target).findFirst();
  }
}
