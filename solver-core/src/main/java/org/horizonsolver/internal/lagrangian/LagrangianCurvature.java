package org.horizonsolver.internal.lagrangian;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.horizonsolver.internal.curvature.LagrangianHessian;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.step.Algebra;

/** Keeps the Hessian of the Lagrangian f − y'c up to date: from the user, or from gradients. */
public interface LagrangianCurvature {
  /** From the program's matrix, or else its products. */
  static LagrangianCurvature exact(Program program) {
    Pattern pattern = program.shape().hessian();
    return pattern == null ? new Products(program) : new Matrix(program, pattern);
  }

  LagrangianHessian hessian();

  /**
   * Moves the Hessian to a point, for objectiveWeight · f − y'c.
   *
   * @return false if it is not to be had there
   */
  boolean moveTo(Point point, double objectiveWeight, double[] multipliers);

  /** Multiplies by an exact Hessian; false if the product is not finite. */
  default boolean multiply(double[] vector, double[] product) {
    return false;
  }

  default void learn(Point from, Point to, double[] multipliers) {}

  /** The user's sparse matrix. The weights are a work array. */
  record Matrix(Program program, int[] rows, int[] columns, double[] values, double[] weights)
      implements LagrangianCurvature, LagrangianHessian {
    Matrix(Program program, Pattern pattern) {
      this(
          program,
          pattern.rows(),
          pattern.columns(),
          new double[pattern.size()],
          new double[program.shape().constraintCount()]);
    }

    @Override
    public LagrangianHessian hessian() {
      return this;
    }

    @Override
    public boolean moveTo(Point point, double objectiveWeight, double[] multipliers) {
      Algebra.assign(-1, multipliers, weights);
      return program.hessian(point, objectiveWeight, weights, values);
    }

    @Override
    public boolean multiply(double[] vector, double[] product) {
      Objects.requireNonNull(program.shape().hessian()).multiplySymmetric(values, vector, product);
      return true;
    }
  }

  /** The user's products. The entries are a multiple of the identity, of the Hessian's size. */
  final class Products implements LagrangianCurvature, LagrangianHessian {
    private static final double LEAST_SCALE = 1e-8;

    private final Program program;
    private final int[] diagonal;
    private final double[] values;
    private final double[] weights;
    private final double[] signs;
    private Point point;
    private double objectiveWeight;

    Products(Program program) {
      this.program = program;
      this.diagonal = IntStream.range(0, program.shape().variableCount()).toArray();
      this.values = new double[diagonal.length];
      this.weights = new double[program.shape().constraintCount()];
      this.signs = new double[diagonal.length];
      SplittableRandom random = new SplittableRandom(1);
      Arrays.setAll(signs, j -> random.nextBoolean() ? 1 : -1);
      this.point = program.newPoint();
    }

    @Override
    public LagrangianHessian hessian() {
      return this;
    }

    @Override
    public boolean moveTo(Point there, double weight, double[] multipliers) {
      point = there;
      objectiveWeight = weight;
      Algebra.assign(-1, multipliers, weights);
      boolean defined = program.hessianProduct(point, objectiveWeight, weights, signs, values);
      double scale = 0;
      for (double value : values) {
        scale += Math.abs(value) / values.length;
      }
      Arrays.fill(values, Math.max(LEAST_SCALE, scale));
      return defined;
    }

    @Override
    public int[] rows() {
      return diagonal;
    }

    @Override
    public int[] columns() {
      return diagonal;
    }

    @Override
    public double[] values() {
      return values;
    }

    @Override
    public boolean hasRest() {
      return true;
    }

    @Override
    public boolean multiply(double[] vector, double[] product) {
      return program.hessianProduct(point, objectiveWeight, weights, vector, product);
    }

    @Override
    public void multiplyRest(double[] vector, double[] product) {
      multiply(vector, product);
      for (int j = 0; j < product.length; j++) {
        product[j] -= values[j] * vector[j];
      }
    }
  }
}
