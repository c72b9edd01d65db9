package org.horizonsolver.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.jspecify.annotations.Nullable;

/** The user's problem as a {@link Program}, with all its variables and constraints. */
public final class Evaluator implements Program {
  private static final boolean[] NO_ROWS = {};

  private final Budget budget;
  private final double sense;
  private final Shape shape;
  private final Call goal;
  private final Call[] constraints;
  private final Statement statement;

  private final int threads;
  private final @Nullable Differenced differenced;
  private final HessianCall hessian;

  private final double[] slopes;
  private final double[] constantJacobian;
  private double[] guess;

  /** Whether a point's own Jacobian may have coefficients that the linear rows no longer have. */
  private boolean hasOldPoints;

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
    this.slopes =
        Vectors.of(shape.loss() == null || shape.loss().isPlain() ? 0 : goal.block.count());
    double[] only = constraints.length == 1 ? constraints[0].block.coefficients() : null;
    this.constantJacobian =
        only != null ? only : shape.isAllLinear() ? newJacobian(shape, constraints) : Vectors.NONE;
    this.statement = statement;
    this.guess = statement.guess();
    this.threads = threads;
    boolean lacksAny = lacksDerivatives(goal);
    for (Call call : constraints) {
      lacksAny |= lacksDerivatives(call);
    }
    boolean hasty = shape.loss() != null || goal.block.count() == 0;
    this.differenced = lacksAny ? differenced(Evaluator::lacksDerivatives, hasty) : null;
  }

  private static boolean lacksDerivatives(Call call) {
    return !call.block.hasDerivatives() && call.block.count() > 0;
  }

  private Differenced differenced(Predicate<Call> chosen, boolean hasty) {
    List<Call> calls = new ArrayList<>(List.of(goal));
    Collections.addAll(calls, constraints);
    Differenced made = new Differenced(statement, shape, calls, chosen, budget, hasty, threads);
    made.restart(guess);
    return made;
  }

  /** Forgets what the functions have shown, for a solve whose variables have about these sizes. */
  public void restart(double[] sizes) {
    guess = sizes;
    if (differenced != null) {
      differenced.restart(sizes);
    }
  }

  /** Follows a change in place of the linear rows' coefficients. */
  public void takeCoefficients() {
    hasOldPoints = !shape.isAllLinear();
    for (int b = 0; !hasOldPoints && b < constraints.length; b++) {
      writeCoefficients(constraints[b], constantJacobian);
    }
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
    boolean[] linear = constraints.length == 0 ? NO_ROWS : new boolean[statement.limits().size()];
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
        statement.secondDerivatives().product() != null,
        Shape.UNSPLIT,
        Vectors.NONE);
  }

  private static double[] newJacobian(Shape shape, Call[] constraints) {
    double[] jacobian = Vectors.of(shape.jacobian().size());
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
    if (!goal.load(point.x)) {
      point.objective = Double.NaN;
      return false;
    }
    budget.spendEvaluation();
    boolean finite = evaluateGoal(point);
    boolean nonlinearRows = false;
    for (Call call : constraints) {
      if (!call.isLinear()) {
        finite &= call.evaluate(point.x, point.constraints, point.jacobian);
        nonlinearRows = true;
      }
    }
    if (nonlinearRows) {
      evaluateLinear(point);
    }
    return Double.isFinite(point.objective)
        && (!nonlinearRows || Vectors.allFinite(point.constraints))
        && (finite || differenced != null || firstUndefinedDerivative(point) < 0);
  }

  @Override
  public void evaluateLinear(Point point) {
    for (Call call : constraints) {
      if (call.isLinear()) {
        call.evaluate(point.x, point.constraints, point.jacobian);
        if (hasOldPoints) {
          writeCoefficients(call, point.jacobian);
        }
      }
    }
  }

  /** Returns false if a supplied derivative is not finite. */
  private boolean evaluateGoal(Point point) {
    Loss loss = shape.loss();
    double[] values = goal.run();
    boolean finite = goal.storeJacobian(loss == null ? point.gradient : point.residualJacobian);
    if (loss == null) {
      point.objective = values.length == 0 ? 0 : sense * values[0];
    } else {
      System.arraycopy(values, 0, point.residuals, 0, values.length);
      point.objective = loss.total(point.residuals);
    }
    if (!goal.block.hasDerivatives()) {
      return true;
    }
    completeGradient(point);
    return loss == null ? finite : Vectors.allFinite(point.gradient);
  }

  /** Turns the goal's own derivatives into the gradient of what is minimised. */
  private void completeGradient(Point point) {
    Loss loss = shape.loss();
    if (loss != null) {
      if (!loss.isPlain()) {
        loss.halfSlopes(point.residuals, slopes);
      }
      Arrays.fill(point.gradient, 0);
      goal.pattern.addTransposed(
          2, point.residualJacobian, loss.isPlain() ? point.residuals : slopes, point.gradient);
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
    return differenced != null && differenced.differences.isCoarse();
  }

  @Override
  public boolean confirmsDifferences(Point point, double share) {
    return Objects.requireNonNull(differenced).confirms(point, share);
  }

  @Override
  public void refineDifferences() {
    Objects.requireNonNull(differenced).differences.refine();
  }

  @Override
  public boolean hasFinalDerivatives(Point point) {
    return differenced == null || differenced.differences.isFinalAt(point.x);
  }

  @Override
  public @Nullable Calibration calibration() {
    return differenced == null ? null : differenced.calibration;
  }

  @Override
  public Calibration calibrate(Point point) {
    if (differenced != null
        && hasFinalDerivatives(point)
        && Stream.concat(Stream.of(goal), Stream.of(constraints))
            .allMatch(
                call -> call.isLinear() || call.block.count() == 0 || lacksDerivatives(call))) {
      return differenced.calibration;
    }
    Differenced all = differenced(call -> !call.isLinear(), false);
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
