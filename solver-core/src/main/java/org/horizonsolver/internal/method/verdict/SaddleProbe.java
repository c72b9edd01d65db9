package org.horizonsolver.internal.method.verdict;

import static org.horizonsolver.internal.curvature.Coordinates.add;
import static org.horizonsolver.internal.curvature.Coordinates.combine;
import static org.horizonsolver.internal.curvature.Coordinates.dot;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.loop.Run;

/**
 * Looks for a way down from a stationary point, with first derivatives alone. Conjugate gradients
 * from a random vector, on differences of gradients, meet negative curvature if there is much.
 */
public final class SaddleProbe {
  /** The length of a difference, as a share of the variables' sizes. */
  private static final double SPACING = 1e-4;

  /** The lengths at which a direction of negative curvature is tried, likewise. */
  private static final double[] ESCAPES = {1e-1, -1e-1, 1e-3, -1e-3};

  private static final int MOST_DIFFERENCES = 12;

  /**
   * The random vector has about 1 along each eigenvector, and positive curvature cannot lessen that
   * along a negative one. So a squared residual below this shows that there is none.
   */
  private static final double CLEARED = 1e-4;

  /** Slopes that differ only in so many last bits count as equal. */
  private static final int LAST_BITS = 8;

  private final Program program;
  private final ReducedSpace domain;
  private final Point centre;
  private final Point probe;
  private final int size;
  private final double[] sizes;
  private final double[] gradient;
  private final double[] move;

  /** The probe is overwritten. */
  public SaddleProbe(Run run, ReducedSpace domain, Point centre, Point probe) {
    this.program = run.program();
    this.domain = domain;
    this.centre = centre;
    this.probe = probe;
    this.size = domain.dimension();
    this.gradient = domain.gradient(centre).clone();
    this.move = new double[size];
    this.sizes = new double[centre.x.length];
    Arrays.setAll(sizes, j -> run.judge().size(centre, j));
    if (size < sizes.length) {
      Arrays.fill(sizes, Arrays.stream(sizes).average().orElseThrow());
    }
  }

  /** Whether a slope is zero or two are alike: the marks of a symmetry, which descent keeps. */
  public static boolean looksSymmetric(double[] gradient) {
    long[] seen = new long[4 * Integer.highestOneBit(gradient.length + 1)];
    int shift = Long.numberOfLeadingZeros(seen.length - 1L);
    for (double slope : gradient) {
      long key = Double.doubleToRawLongBits(Math.abs(slope)) >>> LAST_BITS;
      int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> shift);
      while (seen[slot] != 0 && seen[slot] != key) {
        slot = (slot + 1) & (seen.length - 1);
      }
      if (seen[slot] == key) {
        return true;
      }
      seen[slot] = key;
    }
    return false;
  }

  /**
   * Returns whether the probe is now an evaluated point lower than the centre by the margin.
   *
   * @param side 1 or −1; an inflection curves down on one side only
   */
  public boolean findsLowerPoint(double side, double margin) {
    double[] residual = new SplittableRandom(1).doubles(size, -1, 1).toArray();
    double[] direction = residual.clone();
    double[] product = new double[size];
    double squares = dot(size, residual, residual);
    for (int i = 0; i < Math.min(size, MOST_DIFFERENCES) && squares > CLEARED; i++) {
      double spacing = side * SPACING / Vectors.largest(direction);
      if (!(evaluates(spacing, direction) && program.differentiate(probe))) {
        return false;
      }
      if (curvesDown()) {
        return escapes(side, direction, margin);
      }
      combine(size, 1 / spacing, domain.gradient(probe), -1 / spacing, gradient, product);
      Arrays.setAll(product, j -> sizes[j] * product[j]);
      add(size, -squares / dot(size, direction, product), product, residual);
      double before = squares;
      squares = dot(size, residual, residual);
      combine(size, 1, residual, squares / before, direction, direction);
    }
    return false;
  }

  private boolean evaluates(double t, double[] direction) {
    Arrays.setAll(move, j -> sizes[j] * direction[j]);
    domain.shift(centre.x, t, move, probe.x);
    return !Arrays.equals(centre.x, probe.x) && program.evaluateNonlinear(probe);
  }

  private boolean curvesDown() {
    double[] before = domain.wholeGradient(centre);
    double[] after = domain.wholeGradient(probe);
    double curvature = 0;
    for (int j = 0; j < probe.x.length; j++) {
      curvature += (probe.x[j] - centre.x[j]) * (after[j] - before[j]);
    }
    return curvature <= 0;
  }

  private boolean escapes(double side, double[] direction, double margin) {
    for (double length : ESCAPES) {
      if (evaluates(side * length / Vectors.largest(direction), direction)
          && domain.value(probe) < domain.value(centre) - margin
          && program.differentiate(probe)) {
        return true;
      }
    }
    return false;
  }
}
