package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.method.scaling.Diagonal;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/** The magnitude of the Lagrangian's second derivative by each variable, at a probe's centre. */
final class Curvatures {
  /** Up to so many variables, each can have a difference of gradients of its own. */
  private static final int MOST_SINGLY = 200;

  /** A difference of gradients moves each variable by some last bits at least. */
  private static final double LEAST_MOVE = 1e-8;

  /** Moves by the sizes and by the reaches are alike within this factor. */
  private static final double ALIKE = 1e3;

  private final Probe probe;
  private final Scales scales;

  /** What each method returns. */
  private final double[] curvatures;

  private double[] move = Vectors.NONE;
  private double[] change = Vectors.NONE;

  Curvatures(Probe probe) {
    this.probe = probe;
    this.scales = probe.scales;
    this.curvatures = new double[probe.move.length];
  }

  /** At one or two evaluations at most. Other variables' terms may add to an estimate. */
  double[] estimate(Evidence evidence) {
    if (areKnown(evidence)) {
      return curvatures;
    }
    Point point = probe.centre.point();
    move = Vectors.sized(move, curvatures.length);
    scales.sizes(point, move);
    differenceGradient();
    Algebra.assign(1, change, curvatures);
    // A size may come of a far origin, and a reach of a variable that is stuck; rarely both.
    boolean differ = false;
    for (int j = 0; j < move.length; j++) {
      move[j] = scales.reach(point, j);
      differ |= ALIKE * move[j] < scales.size(point, j);
    }
    if (differ) {
      differenceGradient();
      for (int j = 0; j < move.length; j++) {
        curvatures[j] = Math.min(curvatures[j], change[j]);
      }
    }
    return curvatures;
  }

  /** Never too large: zero where that would cost too much. */
  double[] measure(Evidence evidence) {
    if (areKnown(evidence)) {
      return curvatures;
    }
    Arrays.fill(curvatures, 0);
    move = Vectors.sized(move, curvatures.length);
    for (int j = 0; j < move.length && move.length <= MOST_SINGLY; j++) {
      Arrays.fill(move, 0);
      move[j] = scales.reach(probe.centre.point(), j);
      differenceGradient();
      curvatures[j] = change[j];
    }
    return curvatures;
  }

  /** At no evaluation: if need be from the last step, which suits variables that it moved much. */
  double[] gratis(Evidence evidence, @Nullable Point previous) {
    if (areKnown(evidence)) {
      return curvatures;
    }
    Arrays.fill(curvatures, 0);
    if (previous != null) {
      double[] before = probe.gradientAt(previous);
      for (int j = 0; j < curvatures.length; j++) {
        double step = probe.centre.point().x[j] - previous.x[j];
        curvatures[j] = step == 0 ? 0 : (probe.gradient[j] - before[j]) / step;
      }
    }
    return curvatures;
  }

  /** Takes them from the method, a fit's Jacobian or a calibration, if one of those has them. */
  private boolean areKnown(Evidence evidence) {
    Shape shape = probe.program.shape();
    Point point = probe.centre.point();
    if (evidence.writesCurvatures(curvatures)) {
      return true;
    } else if (shape.loss() != null && shape.constraintCount() == 0) {
      Diagonal.ofFit(shape, point, curvatures);
      return true;
    }
    Calibration calibration = probe.program.calibration();
    if (calibration == null) {
      return false;
    }
    Diagonal.ofObjective(shape, point, calibration, curvatures);
    shape
        .jacobian()
        .addTransposed(
            -1, calibration.curvature().jacobian, probe.centre.multipliers(), curvatures);
    for (int j = 0; j < curvatures.length; j++) {
      curvatures[j] =
          shape.constraintCount() == 0
              ? Math.max(0, calibration.curvature().gradient[j])
              : Math.abs(curvatures[j]);
    }
    return true;
  }

  /** Finds the gradient's change for each variable's own move, in a random one of these lengths. */
  private void differenceGradient() {
    double[] x = probe.centre.point().x;
    for (int j = 0; j < x.length; j++) {
      move[j] =
          move[j] == 0
              ? 0
              : Math.max(move[j], LEAST_MOVE * Math.abs(x[j])) * scales.randomMoves()[j];
    }
    change = Vectors.sized(change, x.length);
    boolean defined = probe.differencesGradient(CurvatureTest.SPACING, move, change);
    for (int j = 0; j < x.length; j++) {
      change[j] =
          !defined || probe.move[j] == 0
              ? 0
              : Math.abs(CurvatureTest.SPACING * change[j] / probe.move[j]);
    }
  }
}
