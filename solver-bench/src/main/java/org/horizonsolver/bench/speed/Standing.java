package org.horizonsolver.bench.speed;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;

/** One solver's costs on a set of problems, by name. */
record Standing(Map<String, Cost> costs) {
  Cost on(String problem) {
    return Objects.requireNonNull(costs.get(problem), problem);
  }

  /** Returns the geometric mean of this solver's figure over the other's, where both finished. */
  double over(Standing other, ToDoubleFunction<Cost> figure) {
    return Figures.geometricMean(ratios(other, figure));
  }

  double leastOver(Standing other, ToDoubleFunction<Cost> figure) {
    return ratios(other, figure).min().orElse(Double.NaN);
  }

  private DoubleStream ratios(Standing other, ToDoubleFunction<Cost> figure) {
    return costs.keySet().stream()
        .filter(name -> on(name).finished() && other.on(name).finished())
        .mapToDouble(name -> figure.applyAsDouble(on(name)) / figure.applyAsDouble(other.on(name)));
  }

  /** Returns every figure of these solvers, problem by problem. */
  static <S> Table table(Map<S, Standing> standings, Function<S, String> label) {
    Table table =
        new Table(
            "Problem",
            "Solver",
            "Whole, ms",
            "Own, ms",
            "Evaluations",
            "Own µs a step",
            "MB allocated by the calling thread");
    for (String problem : standings.values().iterator().next().costs.keySet()) {
      standings.forEach(
          (entrant, standing) -> {
            Cost cost = standing.on(problem);
            table.add(
                problem,
                label.apply(entrant),
                1e3 * cost.whole(),
                1e3 * cost.own(),
                Math.round(cost.evaluations()) + (cost.finished() ? "" : ", failed"),
                1e6 * cost.ownPerEvaluation(),
                cost.bytes() / 1e6);
          });
    }
    return table;
  }
}
