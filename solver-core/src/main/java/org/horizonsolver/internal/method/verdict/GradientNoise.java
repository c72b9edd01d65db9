package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Loss;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.step.Algebra;
import org.horizonsolver.internal.step.ScaledJacobian;

/**
 * Measures how much of the Lagrangian's gradient is rounding: by how much it changes when x moves
 * in its last bits, and differences take other steps.
 */
final class GradientNoise {
  private static final int SAMPLES = 3;
  private static final int LAST_BITS = 4;

  /** A few samples underestimate the largest error. */
  private static final double MARGIN = 3;

  /**
   * Rounding changes the gradient in proportion to the move, or at random. A kink changes it by as
   * much however far x moves, so true noise is small beside the change over this longer move.
   */
  private static final double LONG_MOVE = 1e-2;

  private static final double SMOOTHNESS = 0.05;

  /** Central differences have about ten digits, of which cancellation may take two. */
  private static final double DIFFERENCED_COSINE = 1e-8;

  /** An objective that changes by more of its range in the last bits of x is noisy of itself. */
  private static final double MOST_ROUNDING = 1e-9;

  private GradientNoise() {}

  /** The noise in each entry; zero where the change looks like a kink's. */
  static double[] measure(Program program, Iterate iterate, double objectiveRange) {
    double[] x = iterate.point().x;
    double[] gradient = iterate.lagrangianGradient(program.shape());
    double[] noise = new double[x.length];
    double[] longChange = new double[x.length];
    Iterate probe = new Iterate(program.newPoint(), iterate.multipliers());
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 0; sample <= SAMPLES; sample++) {
      boolean isLong = sample == SAMPLES;
      for (int j = 0; j < x.length; j++) {
        double reach =
            isLong ? LONG_MOVE * Math.max(1, Math.abs(x[j])) : LAST_BITS * Math.ulp(x[j]);
        probe.point().x[j] =
            program.shape().bounds().mirror(j, x[j], reach * Vectors.randomMove(random));
      }
      if (evaluate(program, probe.point(), 1.5 + sample / 2.0)) {
        double change = Math.abs(probe.point().objective - iterate.point().objective);
        if (!isLong && change > MOST_ROUNDING * objectiveRange) {
          return new double[x.length];
        }
        double[] changed = probe.lagrangianGradient(program.shape());
        double[] largest = isLong ? longChange : noise;
        for (int j = 0; j < x.length; j++) {
          largest[j] = Math.max(largest[j], Math.abs(changed[j] - gradient[j]));
        }
      }
    }
    for (int j = 0; j < x.length; j++) {
      noise[j] = noise[j] <= SMOOTHNESS * longChange[j] ? MARGIN * noise[j] : 0;
    }
    if (program.usesDifferences()) {
      addDifferencingError(program.shape(), iterate.point(), noise);
    }
    return noise;
  }

  /** For least squares: the residuals are at right angles to a column as far as it is known. */
  private static void addDifferencingError(Shape shape, Point point, double[] noise) {
    Loss loss = shape.loss();
    if (loss == null) {
      return;
    }
    ScaledJacobian matrix = new ScaledJacobian(shape.residualJacobian());
    double[] residuals = new double[point.residuals.length];
    double[] columns = new double[noise.length];
    Arrays.setAll(matrix.weights, i -> Math.sqrt(loss.effectiveWeight(i, point.residuals[i])));
    Algebra.times(matrix.weights, point.residuals, residuals);
    matrix.use(point.residualJacobian);
    matrix.columnNorms(columns);
    Algebra.add(2 * DIFFERENCED_COSINE * Algebra.norm(residuals), columns, noise);
  }

  private static boolean evaluate(Program program, Point point, double stretch) {
    if (!program.evaluate(point)) {
      return false;
    }
    if (!program.usesDifferences()) {
      return true;
    }
    program.stretchDifferences(stretch);
    boolean defined = program.differentiate(point);
    program.stretchDifferences(1);
    return defined;
  }
}
