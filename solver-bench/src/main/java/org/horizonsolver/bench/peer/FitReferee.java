package org.horizonsolver.bench.peer;

import org.horizonsolver.Problem;
import org.horizonsolver.Solver;
import org.horizonsolver.VectorFunction;
import org.horizonsolver.bench.problem.SmallFit;

/**
 * The callbacks that every fitter gets, on one of many sets of data. They count the calls, and
 * apply the one stopping test: the sum of squares is within {@link #EXCESS} of the least.
 */
public final class FitReferee {
  private static final double EXCESS = 1e-10;

  /** Enough different data that no branch is learnt by heart. */
  private static final int DATA_SETS = 64;

  private static final double[] NONE = {};

  final SmallFit fit;
  final double[] start;
  final boolean hasJacobian;

  /** Whether each fitter ends by its own default tests instead. */
  final boolean ownTests;

  private final double[][] data = new double[DATA_SETS][];
  private final double[] targets = new double[DATA_SETS];
  private int current;
  private int evaluations;
  private boolean reached;

  public FitReferee(SmallFit fit, boolean hasJacobian, boolean ownTests) {
    this.fit = fit;
    this.start = fit.start();
    this.hasJacobian = hasJacobian;
    this.ownTests = ownTests;
    Problem problem =
        Problem.leastSquares(VectorFunction.of(fit.count(), this::derivatives), start);
    for (current = 0; current < DATA_SETS; current++) {
      data[current] = fit.data(current);
      targets[current] =
          Solver.builder().tolerance(0).build().solve(problem).objective() * (1 + EXCESS);
    }
  }

  void residuals(double[] p, double[] residuals) {
    derivatives(p, residuals, NONE);
  }

  void derivatives(double[] p, double[] residuals, double[] jacobian) {
    evaluations++;
    reached |= fit.evaluate(data[current], p, residuals, jacobian) <= targets[current];
  }

  boolean isOver() {
    return reached && !ownTests;
  }

  /** Fits each set of data once, and returns the mean cost. */
  public Lap lap(Runnable fitter) {
    boolean all = true;
    evaluations = 0;
    long allocated = Allocation.bytes();
    long began = System.nanoTime();
    for (current = 0; current < DATA_SETS; current++) {
      reached = false;
      fitter.run();
      all &= reached;
    }
    long nanos = (System.nanoTime() - began) / DATA_SETS;
    return new Lap(
        nanos, nanos, evaluations / DATA_SETS, (Allocation.bytes() - allocated) / DATA_SETS, all);
  }
}
