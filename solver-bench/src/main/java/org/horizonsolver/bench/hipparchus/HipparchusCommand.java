package org.horizonsolver.bench.hipparchus;

import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresFactory;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Incrementor;
import org.horizonsolver.bench.report.Figures;
import org.horizonsolver.bench.report.Table;
import org.horizonsolver.hipparchus.HorizonOptimizer;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import picocli.CommandLine.Command;

/** Gives the same problems to both optimizers, through Hipparchus's interface. */
@Command(
    name = "hipparchus",
    description = "Least squares and an Orekit orbit, beside Hipparchus's Levenberg-Marquardt.")
public final class HipparchusCommand implements Runnable {
  private static final double[] MULTIPLES = {1, 10, 100};
  private static final double[] MISSES = {100, 1e3, 1e4};

  /** Sums are level within this share, or this much. */
  private static final double LEVEL = 1e-6;

  private static final double ZERO = 1e-15;

  /**
   * How a solve ended.
   *
   * @param sum of squares; infinite after an exception
   */
  record Ending(double sum, int evaluations) {
    static Ending of(LeastSquaresOptimizer optimizer, LeastSquaresProblem problem) {
      Incrementor counter = new Incrementor();
      try {
        double sum =
            optimizer
                .optimize(LeastSquaresFactory.countEvaluations(problem, counter))
                .getChiSquare();
        return new Ending(Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum, counter.getCount());
      } catch (MathRuntimeException failure) {
        return new Ending(Double.POSITIVE_INFINITY, counter.getCount());
      }
    }

    boolean isBelow(Ending other) {
      return sum * (1 + LEVEL) + ZERO < other.sum;
    }
  }

  @Override
  public void run() {
    Table each =
        new Table(
            "Problem",
            "Start",
            "Hipparchus's sum",
            "Horizon's",
            "Hipparchus's evaluations",
            "Horizon's");
    Table totals =
        new Table(
            "Start",
            "Horizon lower",
            "Level",
            "Higher",
            "Hipparchus's evaluations",
            "Horizon's",
            "The same, where level");
    for (double multiple : MULTIPLES) {
      compare(multiple, each, totals);
    }
    System.out.println(each + "\n" + totals + "\n" + orbits());
  }

  private static void compare(double multiple, Table each, Table totals) {
    int[] counts = new int[3];
    int[] spent = new int[4];
    String start = Figures.format("× %.0f", multiple);
    for (MghProblem problem : Mgh.all()) {
      Ending theirs = Ending.of(new LevenbergMarquardtOptimizer(), problem.from(multiple));
      Ending ours = Ending.of(new HorizonOptimizer(), problem.from(multiple));
      each.add(problem.name(), start, theirs.sum, ours.sum, theirs.evaluations, ours.evaluations);
      int place = ours.isBelow(theirs) ? 0 : theirs.isBelow(ours) ? 2 : 1;
      counts[place]++;
      spent[0] += theirs.evaluations;
      spent[1] += ours.evaluations;
      spent[2] += place == 1 ? theirs.evaluations : 0;
      spent[3] += place == 1 ? ours.evaluations : 0;
    }
    totals.add(
        start, counts[0], counts[1], counts[2], spent[0], spent[1], spent[2] + " and " + spent[3]);
  }

  private static Table orbits() {
    OrbitDetermination orbit = new OrbitDetermination();
    Table table =
        new Table(
            "First miss, m",
            "Optimizer",
            "Evaluations",
            "χ² of " + orbit.rangeCount() + " ranges",
            "Last miss, m",
            "σ of x, m");
    for (double miss : MISSES) {
      for (LeastSquaresOptimizer optimizer :
          List.of(new LevenbergMarquardtOptimizer(), new HorizonOptimizer())) {
        BatchLSEstimator estimator = orbit.estimator(optimizer, miss);
        double left = orbit.miss(estimator.estimate()[0]);
        table.add(
            miss,
            optimizer.getClass().getSimpleName(),
            estimator.getEvaluationsCount(),
            Figures.format("%.5f", estimator.getOptimum().getChiSquare()),
            left,
            Math.sqrt(estimator.getPhysicalCovariances(0).getEntry(0, 0)));
      }
    }
    return table;
  }
}
