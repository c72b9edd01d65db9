package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.curvature.LagrangianHessian;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.step.SaddleSystem;
import org.horizonsolver.internal.step.SaddleSystem.Inertia;
import org.jspecify.annotations.Nullable;

/**
 * Newton's equations at an {@link PrimalDualPoint} point. The pressures and slacks are eliminated,
 * which leaves a {@link SaddleSystem}. Its Hessian is shifted by δI until the step leads to a
 * minimum, and its constraints are softened where they are dependent.
 */
final class NewtonSystem {
  private static final double FIRST_REGULARISATION = 1e-4;
  private static final double LEAST_REGULARISATION = 1e-20;
  private static final double MOST_REGULARISATION = 1e40;
  private static final double LEAST_SIGMA = 1e-100;

  /** A search for the shift starts below the last one, and rises fast if there was none. */
  private static final double DECAY = 3;

  private static final double GROWTH = 8;
  private static final double FIRST_GROWTH = 100;
  private static final int BISECTIONS = 6;

  /** Dependent constraints are softened by this much, times the fourth root of μ. */
  private static final double DUAL_REGULARISATION = 1e-8;

  /** Constraints that were dependent at this many points in a row are taken to stay so. */
  private static final int LASTING = 3;

  /** The size of a jolt, as a share of the gradient. */
  private static final double PERTURBATION = 1e-4;

  private final Shape shape;
  private final BarrierBounds bounds;
  private final SaddleSystem saddle;
  private final int variableCount;
  private final double[] sigma;
  private final double[] diagonal;
  private final double[] gradient;
  private final double[] force;
  private final double[] vector;
  private final double[] rowChange;
  private PrimalDualPoint at;
  private boolean withHessian;
  private double elasticity;
  private double dualRegularisation;
  private double wantedDualRegularisation;
  private double primalRegularisation;
  private double lastRegularisation;
  private int dependentPoints;
  private boolean indefinite;

  NewtonSystem(
      Shape shape,
      BarrierBounds bounds,
      LagrangianHessian hessian,
      PrimalDualPoint at,
      Context context) {
    this.shape = shape;
    this.bounds = bounds;
    this.at = at;
    this.variableCount = shape.variableCount();
    int size = bounds.box.size();
    this.saddle =
        new SaddleSystem(
            variableCount,
            shape.constraintCount(),
            hessian,
            shape.jacobian().rows(),
            shape.jacobian().columns(),
            context);
    this.sigma = new double[size];
    this.diagonal = new double[size];
    this.gradient = new double[size];
    this.force = new double[size];
    this.vector = new double[size];
    this.rowChange = new double[shape.constraintCount()];
  }

  Direction newDirection() {
    return new Direction(variableCount, shape.constraintCount(), bounds.count);
  }

  double factorFlops() {
    return saddle.factorFlops();
  }

  /** The δ in force. */
  double primalRegularisation() {
    return primalRegularisation;
  }

  /** Whether the Hessian needed a shift for its negative curvature. */
  boolean isIndefinite() {
    return indefinite;
  }

  /**
   * Sets up the equations at a point.
   *
   * @param hessian false to leave the Lagrangian's Hessian out
   * @param rowElasticity the κ in J dx − ds + κ dy = −residual; 0 for hard constraints
   */
  void moveTo(
      PrimalDualPoint point,
      double objectiveWeight,
      boolean hessian,
      double rowElasticity,
      double mu) {
    at = point;
    withHessian = hessian;
    elasticity = rowElasticity;
    wantedDualRegularisation = DUAL_REGULARISATION * Math.pow(mu, 0.25);
    dualRegularisation = dependentPoints >= LASTING ? wantedDualRegularisation : 0;
    indefinite = false;
    point.lagrangianGradient(objectiveWeight, gradient);
    Arrays.fill(sigma, 0);
    for (int b = 0; b < bounds.count; b++) {
      sigma[bounds.variable[b]] += point.boundMultipliers[b] / point.distances[b];
    }
  }

  /** Sets up the equations that, with a shift of 1, project a force onto the constraints. */
  void moveToProjection(PrimalDualPoint point, double mu) {
    moveTo(point, 1, false, 0, mu);
    Arrays.fill(sigma, 0, variableCount, 0);
    Arrays.fill(sigma, variableCount, sigma.length, 1);
  }

  /**
   * Adds a slight random force. Exact steps keep any symmetry of the start, and negative curvature
   * may lie across it.
   */
  void perturb() {
    SplittableRandom random = new SplittableRandom(1);
    double size = PERTURBATION * Vectors.largest(at.point.gradient);
    for (int j = 0; j < variableCount; j++) {
      gradient[j] += size * random.nextDouble(-1, 1);
    }
  }

  /** Factors with the least shift found, from the given one up; false if none will do. */
  boolean factor(double least) {
    primalRegularisation = least;
    boolean factored = correctInertia(factorAsIs());
    dependentPoints = dualRegularisation > 0 ? dependentPoints + 1 : 0;
    return factored;
  }

  /** Lowers the shift in force to within a few percent of the least that will do. */
  void tighten() {
    double enough = primalRegularisation;
    double tooLittle = primalRegularisation / (FIRST_GROWTH * FIRST_GROWTH);
    for (int halving = 0; halving < BISECTIONS; halving++) {
      primalRegularisation = Math.sqrt(enough * tooLittle);
      if (factorAsIs() == Inertia.RIGHT) {
        enough = primalRegularisation;
      } else {
        tooLittle = primalRegularisation;
      }
    }
    primalRegularisation = enough;
    factorAsIs();
  }

  private boolean correctInertia(Inertia found) {
    for (Inertia inertia = found; inertia != Inertia.RIGHT; inertia = factorAsIs()) {
      indefinite |= inertia == Inertia.INDEFINITE;
      if (inertia == Inertia.SINGULAR
          && dualRegularisation == 0
          && elasticity == 0
          && rowChange.length > 0) {
        dualRegularisation = wantedDualRegularisation;
      } else if (lastRegularisation == 0) {
        primalRegularisation = Math.max(FIRST_REGULARISATION, FIRST_GROWTH * primalRegularisation);
      } else {
        primalRegularisation =
            Math.max(
                Math.max(LEAST_REGULARISATION, lastRegularisation / DECAY),
                GROWTH * primalRegularisation);
      }
      if (primalRegularisation > MOST_REGULARISATION) {
        return false;
      }
    }
    lastRegularisation =
        found != Inertia.RIGHT && primalRegularisation > 0
            ? primalRegularisation
            : lastRegularisation;
    return true;
  }

  /** A slack that no wall presses on is still given a little, to keep the equations finite. */
  private double slackSigma(int k) {
    return Math.max(LEAST_SIGMA, sigma[k]);
  }

  private Inertia factorAsIs() {
    for (int j = 0; j < variableCount; j++) {
      diagonal[j] = sigma[j] + primalRegularisation;
    }
    for (int i = 0, k = variableCount; k < diagonal.length; i++, k++) {
      double give = shape.limits().isFixed(i) ? 0 : 1 / slackSigma(k);
      diagonal[k] = -(give + dualRegularisation + elasticity);
    }
    return saddle.factor(withHessian, at.point.jacobian, diagonal);
  }

  /**
   * Finds the step that brings z · gap to μ, and the linearised c − s from the residual to zero.
   *
   * @param predictor a step whose second-order term in z · gap is to be allowed for, or null
   * @return false if the matrix cannot be mended to give one
   */
  boolean solve(double mu, double[] residual, @Nullable Direction predictor, Direction step) {
    for (int k = 0; k < force.length; k++) {
      force[k] = -gradient[k];
    }
    for (int b = 0; b < bounds.count; b++) {
      double target =
          predictor == null ? mu : mu - predictor.distances[b] * predictor.boundMultipliers[b];
      step.boundMultipliers[b] = target / at.distances[b];
      force[bounds.variable[b]] +=
          bounds.side[b] * (step.boundMultipliers[b] - mu * bounds.damping[b]);
    }
    if (!solveFor(force, residual, step)) {
      return false;
    }
    for (int b = 0; b < bounds.count; b++) {
      step.boundMultipliers[b] -=
          at.boundMultipliers[b] * (1 + step.distances[b] / at.distances[b]);
    }
    return true;
  }

  /** Finds the changes in the primal variables, gaps and y that answer a force on the former. */
  boolean solveFor(double[] right, double[] residual, Direction step) {
    for (Inertia inertia = solveAsIs(right, residual);
        inertia != Inertia.RIGHT;
        inertia = solveAsIs(right, residual)) {
      if (!correctInertia(inertia)) {
        return false;
      }
    }
    System.arraycopy(vector, 0, step.primal, 0, variableCount);
    shape.jacobian().multiply(at.point.jacobian, step.primal, rowChange);
    for (int i = 0, k = variableCount; k < vector.length; i++, k++) {
      step.multipliers[i] = -vector[k];
      // Each equation of the two that give ds is accurate where the other cancels.
      if (shape.limits().isFixed(i)) {
        step.primal[k] = 0;
      } else if (sigma[k] > 1) {
        step.primal[k] = (right[k] + vector[k]) / sigma[k];
      } else {
        step.primal[k] = rowChange[i] + residual[i] - (dualRegularisation + elasticity) * vector[k];
      }
    }
    for (int b = 0; b < bounds.count; b++) {
      step.distances[b] = bounds.side[b] * step.primal[bounds.variable[b]];
    }
    return true;
  }

  private Inertia solveAsIs(double[] right, double[] residual) {
    System.arraycopy(right, 0, vector, 0, variableCount);
    for (int i = 0, k = variableCount; k < vector.length; i++, k++) {
      vector[k] = (shape.limits().isFixed(i) ? 0 : right[k] / slackSigma(k)) - residual[i];
    }
    return saddle.solve(vector);
  }
}
