package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.scaling.Diagonal;
import org.jspecify.annotations.Nullable;

/** The magnitude of the Lagrangian's second derivative by each variable, at a probe's centre. */
final class Curvatures {
  /** Up to so many variables, each can have a difference of gradients of its own. */
  private static final int MOST_SINGLY = 200;

  /** A difference of gradients moves each variable by some last bits at least. */
  private static final double LEAST_MOVE = 1e-8;

  /** Moves by the sizes and by the reaches are alike within this factor. */
  private static final double ALIKE = 1e3;

  private Curvatures() {}

  /** At one or two evaluations at most. Other variables' terms may add to an estimate. */
  static double[] estimate(Probe probe, Evidence evidence) {
    double[] known = known(probe, evidence);
    if (known != null) {
      return known;
    }
    // A size may come of a far origin, and a reach of a variable that is stuck; rarely both.
    Point point = probe.centre.point();
    double[] bySizes = along(probe, j -> probe.scales.size(point, j));
    if (IntStream.range(0, bySizes.length)
        .anyMatch(j -> ALIKE * probe.scales.reach(point, j) < probe.scales.size(point, j))) {
      double[] byReaches = along(probe, j -> probe.scales.reach(point, j));
      Arrays.setAll(bySizes, j -> Math.min(bySizes[j], byReaches[j]));
    }
    return bySizes;
  }

  /** Never too large: zero where that would cost too much. */
  static double[] measure(Probe probe, Evidence evidence) {
    double[] known = known(probe, evidence);
    if (known != null) {
      return known;
    }
    Point point = probe.centre.point();
    double[] curvatures = new double[point.x.length];
    for (int k = 0; k < curvatures.length && curvatures.length <= MOST_SINGLY; k++) {
      int only = k;
      curvatures[k] = along(probe, j -> j == only ? probe.scales.reach(point, j) : 0)[k];
    }
    return curvatures;
  }

  /** At no evaluation: if need be from the last step, which suits variables that it moved much. */
  static double[] gratis(Probe probe, Evidence evidence, @Nullable Point previous) {
    double[] known = known(probe, evidence);
    if (known != null || previous == null) {
      return known != null ? known : new double[probe.gradient.length];
    }
    double[] x = probe.centre.point().x;
    double[] before =
        new Iterate(previous, probe.centre.multipliers()).lagrangianGradient(probe.program.shape());
    return IntStream.range(0, x.length)
        .mapToDouble(
            j ->
                x[j] == previous.x[j]
                    ? 0
                    : (probe.gradient[j] - before[j]) / (x[j] - previous.x[j]))
        .toArray();
  }

  private static double @Nullable [] known(Probe probe, Evidence evidence) {
    Shape shape = probe.program.shape();
    Point point = probe.centre.point();
    double[] known = evidence.curvatures();
    if (known != null) {
      return known;
    } else if (shape.loss() != null && shape.constraintCount() == 0) {
      return Diagonal.ofFit(shape, point);
    }
    Calibration calibration = probe.program.calibration();
    if (calibration == null) {
      return null;
    }
    if (shape.constraintCount() == 0) {
      return Arrays.stream(calibration.curvature().gradient).map(h -> Math.max(0, h)).toArray();
    }
    double[] sum = Diagonal.ofObjective(shape, point, calibration);
    shape
        .jacobian()
        .addTransposed(-1, calibration.curvature().jacobian, probe.centre.multipliers(), sum);
    return Arrays.stream(sum).map(Math::abs).toArray();
  }

  private static double[] along(Probe probe, IntToDoubleFunction length) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = probe.centre.point().x;
    double[] move = new double[x.length];
    double[] change = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double wanted = length.applyAsDouble(j);
      move[j] =
          wanted == 0
              ? 0
              : Math.max(wanted, LEAST_MOVE * Math.abs(x[j])) * Vectors.randomMove(random);
    }
    probe.differencesGradient(CurvatureTest.SPACING, move, change);
    Arrays.setAll(
        change,
        j -> probe.move[j] == 0 ? 0 : Math.abs(CurvatureTest.SPACING * change[j] / probe.move[j]));
    return change;
  }
}
