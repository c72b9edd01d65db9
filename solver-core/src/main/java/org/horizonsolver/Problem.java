package org.horizonsolver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.horizonsolver.internal.access.Access;
import org.horizonsolver.internal.evaluation.Block;
import org.horizonsolver.internal.evaluation.Generated;
import org.horizonsolver.internal.evaluation.Goal;
import org.horizonsolver.internal.evaluation.L1Penalty;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.SecondDerivatives;
import org.horizonsolver.internal.evaluation.SecondDerivatives.Matrix;
import org.horizonsolver.internal.evaluation.SecondDerivatives.Product;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.solve.WarmStart;
import org.horizonsolver.internal.source.Origin;
import org.jspecify.annotations.Nullable;

/**
 * What to solve. A problem is immutable: each method returns a new one, and arrays are copied.
 *
 * <pre>{@code
 * Problem problem = Problem.minimize(f, new double[] {0.5, 0.5})
 *     .bounds(0, 1)
 *     .subjectTo(VectorFunction.linear(new double[] {1, 1}), 1, 1);
 * }</pre>
 *
 * <p>A wrong length or value throws {@link IllegalArgumentException} at once, naming the argument.
 */
public final class Problem {
  private static final int LARGEST_BLOCK = 1000;

  static {
    Access.install(new ModelAccess());
  }

  final Statement statement;
  final WarmStart earlier;

  /** Null unless a model gave the problem. */
  final @Nullable Origin origin;

  Problem(Statement statement, WarmStart earlier, @Nullable Origin origin) {
    this.origin = origin;
    this.statement = statement;
    this.earlier = earlier;
  }

  private static Problem of(Goal goal, double[] start) {
    double[] x = Arguments.finite(start, "start");
    Statement statement =
        new Statement(
            goal,
            L1Penalty.NONE,
            x,
            x,
            Box.free(x.length),
            List.of(),
            Box.free(0),
            SecondDerivatives.NONE,
            List.of());
    return new Problem(statement, WarmStart.NONE, null);
  }

  /** Returns the problem of minimising a function with a gradient. */
  public static Problem minimize(Objective objective, double[] start) {
    return of(new Goal(block(objective), 1, null), start);
  }

  /** Returns the problem of minimising a function whose gradient comes from differences. */
  public static Problem minimize(ToDoubleFunction<double[]> objective, double[] start) {
    return of(new Goal(block(objective), 1, null), start);
  }

  /** Returns the problem of maximising a function with a gradient. */
  public static Problem maximize(Objective objective, double[] start) {
    return of(new Goal(block(objective), -1, null), start);
  }

  /** Returns the problem of maximising a function whose gradient comes from differences. */
  public static Problem maximize(ToDoubleFunction<double[]> objective, double[] start) {
    return of(new Goal(block(objective), -1, null), start);
  }

  private static Block block(Objective objective) {
    Arguments.present(objective, "objective");
    return Block.dense(1, (x, value, gradient) -> value[0] = objective.evaluate(x, gradient), true);
  }

  private static Block block(ToDoubleFunction<double[]> objective) {
    Arguments.present(objective, "objective");
    return Block.dense(1, (x, value, unused) -> value[0] = objective.applyAsDouble(x), false);
  }

  /**
   * Returns the problem of finding a root of the functions, of which there may be more or fewer
   * than variables. They are the result's constraints, and its objective is 0.
   */
  public static Problem equations(VectorFunction functions, double[] start) {
    return of(Goal.NONE, start).subjectTo(functions);
  }

  /** Returns the problem of minimising the sum of the squared residuals, which is not halved. */
  public static Problem leastSquares(VectorFunction residuals, double[] start) {
    Block block = fitting(residuals, Arguments.present(start, "start").length, "residuals");
    return of(new Goal(block, 1, Loss.SQUARES), start);
  }

  /**
   * Returns the least-squares problem of fitting a curve to the points (x[i], y[i]).
   *
   * <pre>{@code
   * Result fit = solver.solve(Problem.fit((t, p) -> p[0] * Math.exp(-p[1] * t), x, y, start));
   * }</pre>
   *
   * @param start a first guess at the parameters
   */
  public static Problem fit(Curve curve, double[] x, double[] y, double[] start) {
    Arguments.present(curve, "curve");
    double[] places = Arguments.finite(x, "x");
    double[] heights = Arguments.finite(y, places.length, "y");
    Arguments.atLeast(1, places.length, "the length of x");
    Block.Function residuals =
        (parameters, values, fresh) -> {
          for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < fresh.length; j++) {
              fresh[j] = parameters[j]; // the curve may alter them
            }
            values[i] = curve.value(places[i], fresh) - heights[i];
          }
        };
    return leastSquares(new VectorFunction(Block.dense(places.length, residuals, false)), start);
  }

  private static Block fitting(VectorFunction functions, int variableCount, String name) {
    Block block = Arguments.present(functions, name).block;
    Pattern pattern =
        block.sparsity() == null ? Pattern.full(block.count(), variableCount) : block.sparsity();
    if (pattern.columnCount() != variableCount) {
      throw new IllegalArgumentException(
          name
              + " has "
              + pattern.columnCount()
              + " columns, but there are "
              + variableCount
              + " variables");
    }
    return block;
  }

  /**
   * Returns this problem with bounds on the variables, in place of any earlier ones. No function is
   * called outside them. An infinity is no bound, and equal bounds fix a variable.
   */
  public Problem bounds(double[] lower, double[] upper) {
    Box bounds = box(lower, upper, size());
    return with(statement.withBounds(bounds));
  }

  /** Returns this problem with the same bounds on every variable. */
  public Problem bounds(double lower, double upper) {
    return bounds(filled(size(), lower), filled(size(), upper));
  }

  /** Returns this problem with the further constraints {@code functions(x) = 0}. */
  public Problem subjectTo(VectorFunction functions) {
    return subjectTo(functions, 0, 0);
  }

  /** Returns this problem with further constraints that all have the same limits. */
  public Problem subjectTo(VectorFunction functions, double lower, double upper) {
    int count = Arguments.present(functions, "functions").block.count();
    return subjectTo(functions, filled(count, lower), filled(count, upper));
  }

  /**
   * Returns this problem with the further constraints {@code lower ≤ functions(x) ≤ upper}. An
   * infinity is no limit, and equal limits make an equality. A linear constraint on one variable
   * counts as a bound. A nonlinear one drops the second derivatives that came with a model, which
   * know nothing of it.
   */
  public Problem subjectTo(VectorFunction functions, double[] lower, double[] upper) {
    Block block = fitting(functions, size(), "functions");
    return with(statement.withConstraints(block, box(lower, upper, block.count())));
  }

  /**
   * Returns this problem with Σ weights[j] |x[j]| added to what is minimised, in place of any
   * earlier such penalty. The variables that it holds at zero are exactly zero in the result, whose
   * objective includes it. Give an intercept a weight of zero.
   *
   * <pre>{@code
   * Result fit = solver.solve(problem.l1(10));
   * Result next = solver.solve(problem.l1(5).startingFrom(fit));
   * }</pre>
   *
   * <p>Equations get the solution with the least penalty. A penalised fit has no statistics.
   *
   * @throws IllegalStateException if the objective is maximised
   */
  public Problem l1(double[] weights) {
    if (statement.goal().sense() < 0) {
      throw new IllegalStateException(
          "l1 applies to minimised objectives only; minimise the negative");
    }
    return with(statement.withPenalty(L1Penalty.of(Arguments.weights(weights, size()))));
  }

  /** Returns this problem with the same {@linkplain #l1(double[]) L1 weight} on every variable. */
  public Problem l1(double weight) {
    return l1(filled(size(), weight));
  }

  /**
   * Returns this least-squares problem with the objective Σ weights[i] r[i]². For data with
   * standard deviations σ, the weights are 1/σ².
   *
   * @throws IllegalStateException if this is not a least-squares problem
   */
  public Problem weights(double[] weights) {
    return weighted(loss("weights"), weights, false);
  }

  /**
   * As {@link #weights}, for weights 1/σ² whose σ are known. The covariance is then (J'WJ)⁻¹,
   * whatever the scatter of the residuals.
   */
  public Problem absoluteWeights(double[] weights) {
    return weighted(loss("absoluteWeights"), weights, true);
  }

  private Problem weighted(Loss loss, double[] weights, boolean areAbsolute) {
    double[] copy = Arguments.weights(weights, statement.goal().block().count());
    return with(loss.weighted(copy, areAbsolute));
  }

  /**
   * Returns this least-squares problem with Huber's loss: a weighted residual t beyond the
   * threshold δ costs 2δ|t| − δ² in place of t², so that outliers pull less.
   *
   * @throws IllegalStateException if this is not a least-squares problem
   */
  public Problem huber(double threshold) {
    return huber(threshold, 1);
  }

  /**
   * The same for the length t of each block of so many consecutive weighted residuals, such as the
   * two coordinates of an observed point. It replaces any earlier robust loss.
   *
   * @throws IllegalArgumentException unless the size is from 1 to 1,000, and divides their number
   */
  public Problem huber(double threshold, int blockSize) {
    return robust("huber", Loss.Kind.HUBER, "threshold", threshold, blockSize);
  }

  /**
   * As {@link #huber(double, int)}, with Cauchy's loss c² log(1 + t²/c²) for the scale c. Far
   * outliers then hardly pull at all, but the fit needs a start near the inliers.
   */
  public Problem cauchy(double scale, int blockSize) {
    return robust("cauchy", Loss.Kind.CAUCHY, "scale", scale, blockSize);
  }

  /**
   * As {@link #huber(double, int)}, with its smooth likeness 2c²(√(1 + t²/c²) − 1) for the scale c.
   */
  public Problem softL1(double scale, int blockSize) {
    return robust("softL1", Loss.Kind.SOFT_L1, "scale", scale, blockSize);
  }

  private Problem robust(String method, Loss.Kind kind, String name, double scale, int blockSize) {
    if (!(scale > 0)) {
      throw new IllegalArgumentException(name + " must be positive, not " + scale);
    }
    Loss loss = loss(method);
    int count = statement.goal().block().count();
    if (blockSize < 1 || blockSize > LARGEST_BLOCK || count % blockSize != 0) {
      throw new IllegalArgumentException(
          "blockSize must be from 1 to "
              + LARGEST_BLOCK
              + " and divide the "
              + count
              + " residuals, not "
              + blockSize);
    }
    return with(
        loss.shaped(Double.isInfinite(scale * scale) ? Loss.Kind.SQUARES : kind, scale, blockSize));
  }

  private Loss loss(String method) {
    Loss loss = statement.goal().loss();
    if (loss == null) {
      throw new IllegalStateException(method + " applies to least-squares problems only");
    } else if (loss.original() != null) {
      throw new IllegalStateException(
          method
              + " cannot apply to rows that are reduced where they lie; scale each residual there, or minimise a sum of your own losses");
    }
    return loss;
  }

  /**
   * Returns this problem with second derivatives, which must cover the objective and every
   * nonlinear constraint.
   *
   * @param triangle the lower triangle: each entry off the diagonal stands for its mirror image too
   */
  public Problem hessian(Sparsity triangle, Hessian hessian) {
    Pattern pattern = Arguments.present(triangle, "triangle").pattern;
    Arguments.present(hessian, "hessian");
    if (pattern.rowCount() != size() || pattern.columnCount() != size()) {
      throw new IllegalArgumentException("triangle must be " + size() + " by " + size());
    }
    for (int k = 0; k < pattern.size(); k++) {
      if (pattern.column(k) > pattern.row(k)) {
        throw new IllegalArgumentException("entry " + k + " of triangle is above the diagonal");
      }
    }
    Matrix matrix =
        hessian instanceof Generated ? (Matrix & Generated) hessian::evaluate : hessian::evaluate;
    return with(statement.secondDerivatives().with(pattern, matrix));
  }

  /**
   * Returns this problem with dense second derivatives: the lower triangle by rows, so that entry
   * (i, j) with j ≤ i is {@code values[i * (i + 1) / 2 + j]}.
   */
  public Problem hessian(Hessian hessian) {
    Pattern square = Pattern.full(size(), size());
    int[] entries = square.entriesWhere(k -> square.column(k) <= square.row(k));
    int[] rows = Arrays.stream(entries).map(square::row).toArray();
    int[] columns = Arrays.stream(entries).map(square::column).toArray();
    return hessian(Sparsity.of(size(), size(), rows, columns), hessian);
  }

  /** Returns this problem with second derivatives as products with a vector. */
  public Problem hessianProduct(Hessian.Product product) {
    Arguments.present(product, "product");
    Product multiply =
        product instanceof Generated ? (Product & Generated) product::multiply : product::multiply;
    return with(statement.secondDerivatives().with(multiply));
  }

  /** Returns this problem with a name for each variable, which messages then use. */
  public Problem names(List<String> names) {
    List<String> copy = Arguments.names(names, size());
    return with(statement.withNames(copy));
  }

  /** Returns this problem with another start. */
  public Problem startingAt(double[] start) {
    double[] x = Arguments.finite(start, size(), "start");
    return new Problem(statement.withStart(x, x), WarmStart.NONE, origin);
  }

  /**
   * Returns this problem starting from the point, multipliers and curvature that a solve of a like
   * problem ended with. After a small change in the data, that saves most of the evaluations.
   */
  public Problem startingFrom(Result result) {
    double[] x = Arguments.finite(Arguments.present(result, "result").x(), size(), "result.x()");
    return new Problem(statement.withStart(x, statement.guess()), result.warmStart(), origin);
  }

  /** Returns the start. */
  public double[] start() {
    return statement.start().clone();
  }

  /** Returns the variables' names; {@code x[0]}, {@code x[1]}, … where none were given. */
  public List<String> variableNames() {
    return IntStream.range(0, size()).mapToObj(statement::variableName).toList();
  }

  /** Returns the constraints' names; {@code c[0]}, {@code c[1]}, … where none were given. */
  public List<String> constraintNames() {
    return IntStream.range(0, statement.limits().size())
        .mapToObj(statement::constraintName)
        .toList();
  }

  private int size() {
    return statement.start().length;
  }

  private Problem with(Statement changed) {
    return new Problem(changed, earlier, origin);
  }

  private Problem with(Loss loss) {
    return with(statement.withLoss(loss));
  }

  private Problem with(SecondDerivatives second) {
    return with(statement.withSecondDerivatives(second));
  }

  private static Box box(double[] lower, double[] upper, int length) {
    return new Box(
        Arguments.limits(lower, length, "lower"), Arguments.limits(upper, length, "upper"));
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
