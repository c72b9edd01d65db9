package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.linalg.Box;

/**
 * Finds units for the variables in which the Hessian's rows are about equally long. A row's length
 * is the root mean square of its gradient entry's change over a few small random moves.
 */
public final class Equilibration {
  /**
   * The moves of each pass. A pass at least halves the logarithm of what is left to correct, and
   * the last must be long enough not to take a chance cancellation for a short row.
   */
  private static final int[] SAMPLES = {2, 2, 3, 8};

  /** The longest move, as a share of a variable's size. */
  private static final double SPACING = 1e-4;

  /** A row that is all but zero says little, so a pass changes no unit by more than this factor. */
  private static final double MOST_CHANGE = 1e4;

  /** Units that differ from the present ones by less than this spread are not worth a restart. */
  private static final double WORTHWHILE = 30;

  private final Program program;
  private final Scales scales;
  private final Point centre;
  private final Point probe;
  private final double[] units;
  private final double[] rows;
  private final SplittableRandom random = new SplittableRandom(1);

  private Equilibration(Program program, Scales scales, Point centre, Point probe) {
    this.program = program;
    this.scales = scales;
    this.centre = centre;
    this.probe = probe;
    this.units = new double[centre.x.length];
    this.rows = new double[units.length];
    Arrays.setAll(units, j -> scales.size(centre, j));
  }

  /**
   * Returns much better units than the present ones, or else those. The probe is overwritten.
   *
   * @param present empty for the user's units
   */
  public static double[] improve(
      Program program, Scales scales, Point centre, Point probe, double[] present) {
    Equilibration search = new Equilibration(program, scales, centre, probe);
    for (int samples : SAMPLES) {
      if (!search.measureRows(samples)) {
        return present;
      }
      search.equalise();
    }
    double[] units = search.units;
    DoubleSummaryStatistics change =
        IntStream.range(0, units.length)
            .mapToDouble(j -> present.length == 0 ? units[j] : units[j] / present[j])
            .summaryStatistics();
    if (!(change.getMax() > WORTHWHILE * change.getMin() && Double.isFinite(change.getSum()))) {
      return present;
    }
    // With the largest unit 1, a step is no longer in x than in the units.
    double largest = Arrays.stream(units).max().orElseThrow();
    Arrays.setAll(units, j -> units[j] / largest);
    return units;
  }

  private boolean measureRows(int samples) {
    Box bounds = program.shape().bounds();
    double reach = 0;
    for (int j = 0; j < units.length; j++) {
      reach = Math.max(reach, units[j] / scales.size(centre, j));
    }
    Arrays.fill(rows, 0);
    for (int sample = 0; sample < samples; sample++) {
      for (int j = 0; j < units.length; j++) {
        double move = random.nextDouble(-SPACING, SPACING) * units[j] / reach;
        probe.x[j] = bounds.mirror(j, centre.x[j], move);
      }
      if (!(program.evaluateNonlinear(probe) && program.differentiate(probe))) {
        return false;
      }
      for (int j = 0; j < units.length; j++) {
        double change = units[j] * (probe.gradient[j] - centre.gradient[j]);
        rows[j] += change * change;
      }
    }
    return true;
  }

  private void equalise() {
    double mean =
        Math.exp(Arrays.stream(rows).filter(r -> r > 0).map(Math::log).average().orElse(0));
    for (int j = 0; j < units.length; j++) {
      double change = rows[j] > 0 ? Math.sqrt(Math.sqrt(mean / rows[j])) : 1;
      units[j] *= Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    }
  }
}
