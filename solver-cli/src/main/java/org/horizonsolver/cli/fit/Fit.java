package org.horizonsolver.cli.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.horizonsolver.Problem;
import org.horizonsolver.cli.table.Table;
import org.horizonsolver.model.internal.mod.Formula;

/**
 * A formula bound to its data. Its left side is what was observed, and its right side the curve.
 */
public final class Fit {
  private final Formula formula;
  private final Parameters parameters;
  private final Table table;
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Weighting weighting;
  private final double[] weights;

  /** Binds each of the named columns to the same name in the formula. */
  public Fit(
      Formula formula,
      Parameters parameters,
      Table table,
      List<String> names,
      Weighting weighting) {
    this.formula = formula;
    this.parameters = parameters;
    this.table = table;
    this.weighting = weighting;
    this.weights = weighting.weights(table);
    names.forEach(name -> columns.put(name, table.column(name)));
  }

  /**
   * Returns the least-squares problem, with one residual for each row, and derivatives if asked.
   */
  public Problem problem(boolean derivatives) {
    Problem problem =
        formula
            .problem(columns, parameters.names(), parameters.start(), derivatives)
            .bounds(parameters.lower(), parameters.upper());
    return weighting.isPresent() ? problem.weights(weights) : problem;
  }

  public Parameters parameters() {
    return parameters;
  }

  public Table table() {
    return table;
  }

  public boolean isWeighted() {
    return weighting.isPresent();
  }

  /** Returns the number of rows that have a weight. */
  public long countedRows() {
    return Arrays.stream(weights).filter(weight -> weight > 0).count();
  }

  /** Returns the columns that the right side alone uses. */
  public List<String> predictors() {
    return columns.keySet().stream().filter(name -> !formula.leftNames().contains(name)).toList();
  }

  /** Returns the left side as it was typed, or its column's heading if it is just a name. */
  public String response() {
    return table.heading(formula.leftText());
  }

  /** Returns the left side in each row. */
  public double[] observed(double[] x) {
    return formula.side(true, columns, parameters.names(), x);
  }

  /** Returns the right side in each row. */
  public double[] predicted(double[] x) {
    return formula.side(false, columns, parameters.names(), x);
  }

  /** Returns whether the right side is a function of just one column. */
  public boolean isCurve() {
    return predictors().size() == 1
        && formula.rightNames().stream().filter(columns::containsKey).count() == 1;
  }

  /** Returns the right side at other values of its one column. */
  public double[] curve(double[] places, double[] x) {
    Map<String, double[]> grid = new LinkedHashMap<>(columns);
    grid.replaceAll((name, values) -> places);
    return formula.side(false, grid, parameters.names(), x);
  }

  /** Returns the observed less the predicted values, each times the root of its weight. */
  public double[] residuals(double[] x) {
    double[] observed = observed(x);
    double[] residuals = predicted(x);
    Arrays.setAll(residuals, i -> Math.sqrt(weights[i]) * (observed[i] - residuals[i]));
    return residuals;
  }
}
