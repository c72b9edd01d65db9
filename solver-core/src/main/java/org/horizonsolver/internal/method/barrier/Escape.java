package org.horizonsolver.internal.method.barrier;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.method.loop.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The phase of one step that leaves a stationary point, where the gradient gives no direction:
 * along negative curvature if that is known, else at random. It is kept wherever the functions are
 * defined; the steps after it find out whether it led downhill.
 */
final class Escape implements Phase {
  /** The step's length, as a share of the point's size. */
  private static final double LENGTH = 0.05;

  /** No more than this share of a gap is used up. */
  private static final double FRACTION_TO_BOUNDARY = 0.5;

  private static final int INVERSE_ITERATIONS = 20;

  /** Negative curvature below this share of the shift that hid it may be rounding. */
  private static final double SIGNIFICANT = 1e-2;

  /** Nor is a step worth taking that would gain less than this share of the objective. */
  private static final double LEAST_GAIN = 1e-10;

  private final BarrierState state;
  private final Direction direction;
  private final double mu;
  private double stepSize;

  private Escape(BarrierState state, Direction direction, double mu) {
    this.state = state;
    this.direction = direction;
    this.mu = mu;
    Arrays.fill(direction.multipliers, 0);
    state.region.reset(length(state));
  }

  private static double length(BarrierState state) {
    return LENGTH * Math.max(1, Vectors.largest(state.current.point.x));
  }

  private static double[] randomVector(BarrierState state, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] vector = new double[state.current.primal.length];
    for (int j = 0; j < state.shape.variableCount(); j++) {
      vector[j] = random.nextDouble(-1, 1);
    }
    return vector;
  }

  /** A random step in x, turned away from each wall that is near. */
  static Escape atRandom(BarrierState state, double mu, long seed) {
    Direction direction = state.system.newDirection();
    double[] vector = randomVector(state, seed);
    BarrierBounds bounds = state.bounds;
    for (int b = 0; b < bounds.count; b++) {
      if (state.current.distances[b] < LENGTH) {
        vector[bounds.variable[b]] = bounds.side[b] * Math.abs(vector[bounds.variable[b]]);
      }
    }
    System.arraycopy(vector, 0, direction.primal, 0, vector.length);
    Arrays.setAll(direction.distances, b -> bounds.side[b] * vector[bounds.variable[b]]);
    return new Escape(state, direction, mu);
  }

  /**
   * Finds the lowest curvature along the constraints by inverse iteration with the factored,
   * shifted system. Returns null unless it is negative.
   */
  static @Nullable Escape downhill(BarrierState state, double mu) {
    PrimalDualPoint at = state.current;
    state.system.moveTo(at, 1, state.curvature.moveTo(at.point, 1, at.multipliers), 0, mu);
    if (!state.system.factor(0)
        || !(state.system.isIndefinite() || state.curvature.hessian().hasRest())) {
      return null;
    }
    if (state.system.isIndefinite()) {
      state.system.tighten();
    }
    Kernels kernels = Kernels.best();
    Direction direction = state.system.newDirection();
    double[] vector = randomVector(state, 1);
    double[] zeros = new double[state.shape.constraintCount()];
    int size = vector.length;
    double curvature = 0;
    for (int count = 0; count < INVERSE_ITERATIONS; count++) {
      if (!state.system.solveFor(vector, zeros, direction)) {
        return null;
      }
      // (W + δI) d = v gives d'Wd/d'd = d'v/d'd − δ.
      double norm = kernels.norm(size, direction.primal, 0);
      curvature =
          kernels.dot(size, direction.primal, 0, vector, 0) / (norm * norm)
              - state.system.primalRegularisation();
      Arrays.setAll(vector, k -> direction.primal[k] / norm);
    }
    double gain = -curvature * Math.pow(length(state), 2);
    boolean negative =
        curvature < -SIGNIFICANT * state.system.primalRegularisation()
            && gain > LEAST_GAIN * Math.max(1, Math.abs(at.point.objective));
    return negative ? new Escape(state, direction, mu) : null;
  }

  @Override
  public boolean propose(double radius, Trial trial) {
    double length = state.length(direction);
    double wanted = radius / length;
    double[] changes = Arrays.stream(direction.distances).map(change -> wanted * change).toArray();
    stepSize =
        wanted
            * PrimalDualPoint.fractionToBoundary(
                state.current.distances, changes, FRACTION_TO_BOUNDARY);
    trial.length = stepSize * length;
    trial.slope = Double.NaN;
    return length > 0 && !state.isLost(direction, stepSize);
  }

  @Override
  public double evaluate(Trial trial) {
    return state.tryStep(direction, stepSize) && state.program.differentiate(state.next.point)
        ? 1
        : Double.NaN;
  }

  @Override
  public void advance(Trial trial) {
    state.next.moveDuals(state.current, direction, 0, 0, mu);
    state.keepStep();
    state.region.reset(Math.max(state.region.radius(), trial.length / LENGTH));
  }
}
