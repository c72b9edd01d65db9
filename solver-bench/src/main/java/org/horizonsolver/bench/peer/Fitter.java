package org.horizonsolver.bench.peer;

import org.ddogleg.optimization.ConfigGaussNewton;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.UnconstrainedLeastSquares;
import org.ddogleg.optimization.functions.FunctionNtoM;
import org.ddogleg.optimization.functions.FunctionNtoMxN;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.horizonsolver.PreparedProblem;
import org.horizonsolver.Problem;
import org.horizonsolver.Progress;
import org.horizonsolver.Solver;
import org.horizonsolver.VectorFunction;
import org.jspecify.annotations.Nullable;

/**
 * The solvers that are compared on small fits. Each keeps between fits what its interface allows.
 */
public enum Fitter {
  HORIZON("Horizon"),
  UNPREPARED("Horizon, unprepared"),
  DDOGLEG_LM("ddogleg LM"),
  DDOGLEG_DOGLEG("ddogleg dogleg"),
  HIPPARCHUS("Hipparchus LM");

  /** So small that only the shared test ends a peer's run. */
  private static final double NO_TOLERANCE = 1e-16;

  private static final int MOST_ITERATIONS = 200;

  private final String label;

  Fitter(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Returns what fits the referee's current data. */
  public Runnable on(FitReferee referee) {
    return switch (this) {
      case HORIZON, UNPREPARED -> new HorizonFit(referee, this == HORIZON);
      case DDOGLEG_LM -> ddogleg(FactoryOptimization.levenbergMarquardt(null, false), referee);
      case DDOGLEG_DOGLEG -> ddogleg(FactoryOptimization.dogleg(null, false), referee);
      case HIPPARCHUS -> hipparchus(referee);
    };
  }

  /** The callback cancels the solve, since a listener would hear only after the differences. */
  private static final class HorizonFit implements Runnable {
    private final FitReferee referee;
    private final Solver solver;
    private final VectorFunction residuals;
    private final @Nullable PreparedProblem prepared;
    private @Nullable Progress progress;

    HorizonFit(FitReferee referee, boolean prepares) {
      this.referee = referee;
      this.solver = Solver.builder().listener(seen -> progress = seen).build();
      int m = referee.fit.count();
      this.residuals =
          referee.hasJacobian
              ? VectorFunction.of(
                  m,
                  (p, r, jacobian) -> {
                    referee.derivatives(p, r, jacobian);
                    cancelIfOver();
                  })
              : VectorFunction.of(
                  m,
                  (p, r) -> {
                    referee.residuals(p, r);
                    cancelIfOver();
                  });
      this.prepared =
          prepares ? solver.prepare(Problem.leastSquares(residuals, referee.start)) : null;
    }

    private void cancelIfOver() {
      if (progress != null && referee.isOver()) {
        progress.cancel();
      }
    }

    @Override
    public void run() {
      if (prepared == null) {
        solver.solve(Problem.leastSquares(residuals, referee.start));
      } else {
        prepared.solve();
      }
    }
  }

  private static Runnable ddogleg(
      UnconstrainedLeastSquares<DMatrixRMaj> optimizer, FitReferee referee) {
    DdoglegFunctions functions = new DdoglegFunctions(referee, new double[referee.fit.count()]);
    optimizer.setFunction(functions, referee.hasJacobian ? functions : null);
    ConfigGaussNewton usual = new ConfigGaussNewton();
    return () -> {
      optimizer.initialize(
          referee.start,
          referee.ownTests ? usual.ftol : NO_TOLERANCE,
          referee.ownTests ? usual.gtol : NO_TOLERANCE);
      boolean ended = false;
      for (int k = 0; k < MOST_ITERATIONS && !ended; k++) {
        ended = optimizer.iterate() || referee.isOver();
      }
    };
  }

  /** It asks for the residuals and the Jacobian apart. */
  private record DdoglegFunctions(FitReferee referee, double[] unused)
      implements FunctionNtoM, FunctionNtoMxN<DMatrixRMaj> {
    @Override
    public void process(double[] p, double[] residuals) {
      referee.residuals(p, residuals);
    }

    @Override
    public void process(double[] p, DMatrixRMaj jacobian) {
      referee.derivatives(p, unused, jacobian.data);
    }

    @Override
    public DMatrixRMaj declareMatrixMxN() {
      return new DMatrixRMaj(getNumOfOutputsM(), getNumOfInputsN());
    }

    @Override
    public int getNumOfInputsN() {
      return referee.start.length;
    }

    @Override
    public int getNumOfOutputsM() {
      return referee.fit.count();
    }
  }

  private static Runnable hipparchus(FitReferee referee) {
    LevenbergMarquardtOptimizer usual = new LevenbergMarquardtOptimizer();
    LevenbergMarquardtOptimizer optimizer =
        referee.ownTests
            ? usual
            : usual
                .withCostRelativeTolerance(10 * NO_TOLERANCE)
                .withParameterRelativeTolerance(10 * NO_TOLERANCE)
                .withOrthoTolerance(10 * NO_TOLERANCE);
    int m = referee.fit.count();
    double[] entries = new double[m * referee.start.length];
    double[] moved = new double[m];
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .model(x -> sample(referee, x.toArray(), entries, moved))
            .start(referee.start)
            .target(new double[m])
            .checker((iteration, before, now) -> referee.isOver())
            .maxEvaluations(MOST_ITERATIONS)
            .maxIterations(MOST_ITERATIONS)
            .build();
    return () -> optimizer.optimize(problem);
  }

  /** Hipparchus takes no differences itself, so it gets the usual forward ones. */
  private static Pair<RealVector, RealMatrix> sample(
      FitReferee referee, double[] p, double[] entries, double[] moved) {
    int n = p.length;
    double[] residuals = new double[moved.length];
    double[][] jacobian = new double[moved.length][n];
    if (referee.hasJacobian) {
      referee.derivatives(p, residuals, entries);
      for (int i = 0; i < jacobian.length; i++) {
        System.arraycopy(entries, i * n, jacobian[i], 0, n);
      }
    } else {
      referee.residuals(p, residuals);
    }
    for (int j = 0; j < n && !referee.hasJacobian && !referee.isOver(); j++) {
      double kept = p[j];
      p[j] += Math.sqrt(Math.ulp(1.0)) * Math.abs(kept);
      referee.residuals(p, moved);
      for (int i = 0; i < jacobian.length; i++) {
        jacobian[i][j] = (moved[i] - residuals[i]) / (p[j] - kept);
      }
      p[j] = kept;
    }
    return new Pair<>(
        new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
  }
}
