package org.horizonsolver.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/** The user's problem as a {@link Program}, with all its variables and constraints. */
public final class Evaluator implements Program {
  private static final double[] NOTHING = {};

  private final Budget budget;
  private final double sense;
  private final Shape shape;
  private final Call goal;
  private final Call[] constraints;
  private final Statement statement;
  private final List<Call> calls;
  private final int threads;
  private final @Nullable Differenced differenced;
  private final HessianCall hessian;
  private final double[] objective = new double[1];
  private final double[] slopes;
  private final double[] constantJacobian;

  /**
   * Prepares the calls.
   *
   * @param bounds the statement's, or tighter ones
   * @param threads how many may call the functions at once, for differences
   */
  public Evaluator(Statement statement, Box bounds, Budget budget, int threads) {
    int n = bounds.size();
    double[] argument = new double[n];
    this.budget = budget;
    this.sense = statement.goal().sense();
    this.goal = new Call(statement.goal().block(), argument, 0, 0);
    this.constraints = calls(statement.constraints(), argument);
    this.shape = shapeOf(statement, bounds, goal, constraints);
    this.hessian = new HessianCall(statement, argument, budget);
    this.slopes = new double[shape.residualJacobian().rowCount()];
    this.constantJacobian = shape.isAllLinear() ? newJacobian(shape, constraints) : NOTHING;
    this.statement = statement;
    this.threads = threads;
    this.calls = new ArrayList<>(List.of(goal));
    Collections.addAll(calls, constraints);
    boolean lacksAny = false;
    for (Call call : calls) {
      lacksAny |= !call.block.hasDerivatives() && call.block.count() > 0;
    }
    boolean hasty = shape.loss() != null || goal.block.count() == 0;
    this.differenced =
        lacksAny
            ? new Differenced(
                statement,
                shape,
                calls,
                call -> !call.block.hasDerivatives(),
                budget,
                hasty,
                threads)
            : null;
  }

  /** For calls on one thread. */
  public Evaluator(Statement statement, Box bounds, Budget budget) {
    this(statement, bounds, budget, 1);
  }

  private static Call[] calls(List<Block> blocks, double[] argument) {
    Call[] calls = new Call[blocks.size()];
    int row = 0;
    int entry = 0;
    for (int b = 0; b < calls.length; b++) {
      calls[b] = new Call(blocks.get(b), argument, row, entry);
      row += calls[b].pattern.rowCount();
      entry += calls[b].pattern.size();
    }
    return calls;
  }

  private static Shape shapeOf(Statement statement, Box bounds, Call goal, Call[] constraints) {
    int n = bounds.size();
    boolean[] linear = new boolean[statement.limits().size()];
    List<Pattern> patterns = new ArrayList<>();
    for (Call call : constraints) {
      Arrays.fill(linear, call.firstRow, call.firstRow + call.block.count(), call.isLinear());
      patterns.add(call.pattern);
    }
    Loss loss = statement.goal().loss();
    return new Shape(
        bounds,
        statement.limits(),
        Pattern.stacked(patterns, n),
        linear,
        loss == null ? Pattern.full(0, n) : goal.pattern,
        loss,
        statement.secondDerivatives().pattern(),
        statement.secondDerivatives().product() != null);
  }

  private static double[] newJacobian(Shape shape, Call[] constraints) {
    double[] jacobian = new double[shape.jacobian().size()];
    for (Call call : constraints) {
      writeCoefficients(call, jacobian);
    }
    return jacobian;
  }

  private static void writeCoefficients(Call call, double[] jacobian) {
    double[] coefficients = call.block.coefficients();
    if (coefficients != null) {
      System.arraycopy(coefficients, 0, jacobian, call.firstEntry, coefficients.length);
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public boolean hasObjective() {
    return goal.block.count() > 0;
  }

  @Override
  public Point newPoint() {
    Point point =
        new Point(
            shape, shape.isAllLinear() ? constantJacobian : newJacobian(shape, constraints), null);
    writeCoefficients(goal, point.residualJacobian);
    return point;
  }

  @Override
  public boolean evaluate(Point point) {
    boolean defined = evaluateNonlinear(point);
    evaluateLinear(point);
    return defined && Vectors.allFinite(point.constraints);
  }

  @Override
  public boolean evaluateNonlinear(Point point) {
    if (!Vectors.allFinite(point.x)) {
      point.objective = Double.NaN;
      return false;
    }
    budget.spendEvaluation();
    evaluateGoal(point);
    boolean nonlinearRows = false;
    for (Call call : constraints) {
      if (!call.isLinear()) {
        call.evaluate(point.x, point.constraints, point.jacobian);
        nonlinearRows = true;
      }
    }
    if (nonlinearRows) {
      evaluateLinear(point);
    }
    return Double.isFinite(point.objective)
        && (!nonlinearRows || Vectors.allFinite(point.constraints))
        && (differenced != null || hasFiniteDerivatives(point));
  }

  @Override
  public void evaluateLinear(Point point) {
    for (Call call : constraints) {
      if (call.isLinear()) {
        call.evaluate(point.x, point.constraints, point.jacobian);
      }
    }
  }

  private void evaluateGoal(Point point) {
    Loss loss = shape.loss();
    if (loss == null) {
      goal.evaluate(point.x, objective, point.gradient);
      point.objective = sense * objective[0];
    } else {
      goal.evaluate(point.x, point.residuals, point.residualJacobian);
      point.objective = loss.total(point.residuals);
    }
    if (goal.block.hasDerivatives()) {
      completeGradient(point);
    }
  }

  /** Turns the goal's own derivatives into the gradient of what is minimised. */
  private void completeGradient(Point point) {
    Loss loss = shape.loss();
    if (loss != null) {
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] = loss.effectiveWeight(i, point.residuals[i]) * point.residuals[i];
      }
      Arrays.fill(point.gradient, 0);
      goal.pattern.addTransposed(2, point.residualJacobian, slopes, point.gradient);
    } else if (sense < 0) {
      for (int j = 0; j < point.gradient.length; j++) {
        point.gradient[j] = -point.gradient[j];
      }
    }
  }

  @Override
  public boolean differentiate(Point point) {
    if (differenced == null) {
      return true;
    }
    boolean defined = differenced.fill(point, point);
    if (!goal.block.hasDerivatives() && shape.loss() != null) {
      completeGradient(point);
    }
    return defined && hasFiniteDerivatives(point);
  }

  private boolean hasFiniteDerivatives(Point point) {
    boolean constant = point.jacobian == constantJacobian;
    return (Vectors.allFinite(point.gradient) && (constant || Vectors.allFinite(point.jacobian)))
        || firstUndefinedDerivative(point) < 0;
  }

  /** The first variable, not fixed, by which some derivative is not finite; or −1. */
  public int firstUndefinedDerivative(Point point) {
    for (int j = 0; j < point.gradient.length; j++) {
      if (!Double.isFinite(point.gradient[j]) && !shape.bounds().isFixed(j)) {
        return j;
      }
    }
    for (int k = 0; k < point.jacobian.length; k++) {
      if (!Double.isFinite(point.jacobian[k])
          && !shape.bounds().isFixed(shape.jacobian().column(k))) {
        return shape.jacobian().column(k);
      }
    }
    return -1;
  }

  @Override
  public boolean usesDifferences() {
    return differenced != null;
  }

  @Override
  public boolean hasCoarseDifferences() {
    return differenced != null && !differenced.differences.isCentral();
  }

  @Override
  public void refineDifferences() {
    Objects.requireNonNull(differenced).differences.refine();
  }

  @Override
  public boolean hasFinalDerivatives(Point point) {
    return differenced == null
        || (differenced.differences.isCentral() && differenced.differences.isCalibratedAt(point.x));
  }

  @Override
  public @Nullable Calibration calibration() {
    return differenced == null ? null : differenced.calibration;
  }

  @Override
  public Calibration calibrate(Point point) {
    if (differenced != null
        && hasFinalDerivatives(point)
        && calls.stream()
            .allMatch(
                call ->
                    call.isLinear() || call.block.count() == 0 || !call.block.hasDerivatives())) {
      return differenced.calibration;
    }
    Differenced all =
        new Differenced(statement, shape, calls, call -> !call.isLinear(), budget, false, threads);
    if (all.count() > 0) {
      all.fill(point, new Point(shape, null));
    }
    return all.calibration;
  }

  @Override
  public boolean hessian(Point point, double objectiveWeight, double[] weights, double[] values) {
    hessian.matrix(point.x, sense * objectiveWeight, weights, values);
    return Vectors.allFinite(values);
  }

  @Override
  public boolean hessianProduct(
      Point point, double objectiveWeight, double[] weights, double[] vector, double[] product) {
    hessian.product(point.x, sense * objectiveWeight, weights, vector, product);
    return Vectors.allFinite(product);
  }
}
