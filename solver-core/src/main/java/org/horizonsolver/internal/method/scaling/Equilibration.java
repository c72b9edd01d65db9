package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Uniform;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.step.Algebra;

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

  /**
   * Units that differ from the present ones by less than this spread are not worth a restart.
   * Beyond so many variables the extremes are mostly chance, and the spread must grow with their
   * root.
   */
  private static final double WORTHWHILE = 10;

  private static final double MANY = 100;

  /**
   * A change within this factor of the mean change is none, and a larger one is that much less.
   * Among thousands of variables chance alone gives such, and scattered units make any problem
   * hard.
   */
  private static final double ALIKE = 3;

  private final Program program;
  private final Scales scales;
  private final double[] units;
  private final double[] rows;
  private final Uniform random = new Uniform();
  private double spacing;

  public Equilibration(Program program, Scales scales) {
    this.program = program;
    this.scales = scales;
    this.units = new double[program.shape().variableCount()];
    this.rows = new double[units.length];
  }

  /** The units last found, of which the largest is 1. */
  public double[] units() {
    return units;
  }

  /**
   * Returns whether it has found much better units than the present ones. The probe is overwritten.
   *
   * @param present empty for the user's units
   */
  public boolean improves(Point centre, Point probe, double[] present) {
    scales.sizes(centre, units);
    random.restart();
    for (int samples : SAMPLES) {
      if (!measureRows(centre, probe, samples)) {
        return false;
      }
      equalise();
    }
    double logarithms = 0;
    for (int j = 0; j < units.length; j++) {
      logarithms += 0.5 + Math.getExponent(present.length == 0 ? units[j] : units[j] / present[j]);
    }
    double mean = Math.pow(2, logarithms / units.length);
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int j = 0; j < units.length; j++) {
      double former = present.length == 0 ? 1 : present[j];
      double change = units[j] / former / mean;
      change = Math.max(change / ALIKE, Math.min(change * ALIKE, 1));
      units[j] = former * change;
      least = Math.min(least, change);
      most = Math.max(most, change);
    }
    // With the largest unit 1, a step is no longer in x than in the units.
    Algebra.scale(1 / Vectors.largest(units), units);
    return most > WORTHWHILE * Math.sqrt(Math.max(1, units.length / MANY)) * least
        && Double.isFinite(most);
  }

  /**
   * Returns the units as lengths, over which a typical entry of the gradient changes by its own
   * size; empty if nothing curves. The probe is overwritten.
   *
   * @param gradient whose entries give those sizes
   */
  public double[] widths(Point centre, double[] gradient, Point probe) {
    improves(centre, probe, Vectors.NONE);
    if (!measureRows(centre, probe, 1)) {
      return Vectors.NONE;
    }
    double slopes = 0;
    double changes = 0;
    for (int j = 0; j < units.length; j++) {
      slopes += Math.abs(units[j] * gradient[j]);
      changes += Math.sqrt(rows[j]);
    }
    double length = spacing * slopes / changes;
    Algebra.scale(length, units);
    return length > 0 && Double.isFinite(length) ? units : Vectors.NONE;
  }

  private boolean measureRows(Point centre, Point probe, int samples) {
    Box bounds = program.shape().bounds();
    double reach = 0;
    for (int j = 0; j < units.length; j++) {
      reach = Math.max(reach, units[j] / scales.size(centre, j));
    }
    Arrays.fill(rows, 0);
    spacing = SPACING / reach;
    for (int sample = 0; sample < samples; sample++) {
      for (int j = 0; j < units.length; j++) {
        double move = random.next() * spacing * units[j];
        probe.x[j] = bounds.isLimited() ? bounds.mirror(j, centre.x[j], move) : centre.x[j] + move;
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
    double logarithms = 0;
    int count = 0;
    for (double row : rows) {
      logarithms += row > 0 ? Math.getExponent(row) : 0;
      count += row > 0 ? 1 : 0;
    }
    double mean = Math.pow(2, logarithms / Math.max(1, count));
    for (int j = 0; j < units.length; j++) {
      double change = rows[j] > 0 ? Math.sqrt(Math.sqrt(mean / rows[j])) : 1;
      units[j] *= Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    }
  }
}
