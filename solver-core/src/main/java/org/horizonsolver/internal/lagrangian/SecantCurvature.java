package org.horizonsolver.internal.lagrangian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.horizonsolver.internal.curvature.SecantHessian;
import org.horizonsolver.internal.curvature.SecantHessian.Pair;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.step.Algebra;

/**
 * The Lagrangian's curvature from the changes of first derivatives. Early multipliers are poor, so
 * the changes of the gradient and of the Jacobian are kept apart, and weighed anew at each point.
 */
public final class SecantCurvature implements LagrangianCurvature {
  /** A larger Jacobian's changes are weighed once, to save their memory. */
  private static final int MOST_KEPT_ENTRIES = 500_000;

  /** The errors of differences are known only roughly, and from another point. */
  private static final double ERRORS = 30;

  /** What one step changed. Its arrays are never altered. */
  public record SecantPair(double[] step, double[] gradient, double[] jacobian) {}

  private final Program program;
  private final Pattern pattern;
  private final boolean linear;
  private final SecantHessian hessian;
  private final List<SecantPair> pairs = new ArrayList<>();

  /** For each variable: whether no derivative by it has changed yet. */
  private final boolean[] linearIn;

  public SecantCurvature(Program program, int memory, List<SecantPair> earlier) {
    Shape shape = program.shape();
    this.program = program;
    this.pattern = shape.jacobian();
    this.linear = shape.isAllLinear();
    this.hessian = new SecantHessian(shape.variableCount(), memory);
    this.linearIn = new boolean[shape.variableCount()];
    Arrays.fill(linearIn, true);
    earlier.stream()
        .filter(pair -> pair.jacobian.length == 0 || pair.jacobian.length == pattern.size())
        .forEach(this::keep);
  }

  @Override
  public SecantHessian hessian() {
    return hessian;
  }

  /** The curvature of the constraints alone is known only while their changes are kept apart. */
  @Override
  public boolean moveTo(Point point, double objectiveWeight, double[] multipliers) {
    if (objectiveWeight == 0 && (pairs.isEmpty() || pairs.get(0).jacobian.length == 0)) {
      return false;
    }
    List<Pair> weighed = new ArrayList<>();
    for (SecantPair pair : pairs) {
      double[] change = pair.gradient.clone();
      Algebra.scale(objectiveWeight, change);
      if (pair.jacobian.length > 0) {
        pattern.addTransposed(-1, pair.jacobian, multipliers, change);
      }
      double[] step = pair.step.clone();
      Arrays.setAll(step, j -> linearIn[j] ? 0 : step[j]);
      weighed.add(new Pair(step, change));
    }
    hessian.fit(weighed, pairs.isEmpty() ? new boolean[linearIn.length] : linearIn);
    return true;
  }

  @Override
  public void learn(Point from, Point to, double[] multipliers) {
    double[] gradient = difference(to.gradient, from.gradient);
    double[] jacobian = linear ? new double[0] : difference(to.jacobian, from.jacobian);
    Calibration calibration = program.calibration();
    if (calibration != null) {
      dropNoise(gradient, calibration.error().gradient, calibration.curvature().gradient);
      dropNoise(jacobian, calibration.error().jacobian, calibration.curvature().jacobian);
    }
    if (jacobian.length > MOST_KEPT_ENTRIES) {
      pattern.addTransposed(-1, jacobian, multipliers, gradient);
      jacobian = new double[0];
    }
    keep(new SecantPair(difference(to.x, from.x), gradient, jacobian));
  }

  /** The differences of a linear function change by their errors, which is no curvature. */
  private static void dropNoise(double[] changes, double[] errors, double[] curvatures) {
    for (int k = 0; k < changes.length; k++) {
      changes[k] =
          curvatures[k] == 0 && Math.abs(changes[k]) <= ERRORS * errors[k] ? 0 : changes[k];
    }
  }

  private void keep(SecantPair pair) {
    for (int j = 0; j < linearIn.length; j++) {
      linearIn[j] &= pair.gradient[j] == 0;
    }
    for (int k = 0; k < pair.jacobian.length; k++) {
      linearIn[pattern.column(k)] &= pair.jacobian[k] == 0;
    }
    if (pairs.size() == hessian.capacity()) {
      pairs.remove(0);
    }
    pairs.add(pair);
  }

  private static double[] difference(double[] to, double[] from) {
    double[] difference = new double[to.length];
    Arrays.setAll(difference, k -> to[k] - from[k]);
    return difference;
  }

  public List<SecantPair> pairs() {
    return List.copyOf(pairs);
  }
}
