package org.horizonsolver.internal.lagrangian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.curvature.LagrangianHessian;
import org.horizonsolver.internal.curvature.SecantHessian;
import org.horizonsolver.internal.curvature.SecantHessian.Pair;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian's curvature from the changes of first derivatives. Early multipliers are poor, so
 * the changes of the gradient and of the Jacobian are kept apart, and weighed anew at each point.
 */
public final class SecantCurvature implements LagrangianCurvature {
  /** A larger Jacobian's changes are weighed once, to save their memory. */
  private static final int MOST_KEPT_ENTRIES = 500_000;

  /** The errors of differences are known only roughly, and from another point. */
  private static final double ERRORS = 30;

  /** What one step changed, and the pair that those changes give for the present multipliers. */
  private record Change(double[] step, double[] gradient, double[] jacobian, Pair weighed) {}

  private final Program program;
  private final Pattern pattern;

  /** Of the variables, not of their parts. Those stand first, so it can read the same arrays. */
  private final SecantHessian hessian;

  private final @Nullable SplitHessian split;
  private final List<Pair> pairs = new ArrayList<>();

  /** The oldest first. Those beyond the count are spare. */
  private final List<Change> changes = new ArrayList<>();

  private final double[] jacobianChange;
  private final boolean keepsApart;
  private final boolean[] none;
  private int count;

  /** For each variable: whether no derivative by it has changed yet. */
  private final boolean[] linearIn;

  public SecantCurvature(Program program, int memory) {
    Shape shape = program.shape();
    this.program = program;
    this.pattern = shape.jacobian();
    this.jacobianChange = Vectors.of(shape.isAllLinear() ? 0 : pattern.size());
    this.keepsApart = jacobianChange.length > 0 && jacobianChange.length <= MOST_KEPT_ENTRIES;
    int parts = shape.splitVariables().length;
    this.hessian = new SecantHessian(shape.variableCount() - parts, memory);
    this.split = parts == 0 ? null : new SplitHessian(hessian, shape);
    this.linearIn = new boolean[shape.variableCount()];
    this.none = new boolean[linearIn.length];
  }

  /** Begins a run with the changes that an earlier one saw, which may be this one's own. */
  public void start(@Nullable SecantCurvature earlier) {
    hessian.reset();
    publish();
    Arrays.fill(linearIn, true);
    if (!equals(earlier)) {
      count = 0;
      for (int k = 0;
          earlier != null
              && k < earlier.count
              && earlier.jacobianChange.length == jacobianChange.length;
          k++) {
        Change copy = append();
        Algebra.assign(1, earlier.changes.get(k).step, copy.step);
        Algebra.assign(1, earlier.changes.get(k).gradient, copy.gradient);
        Algebra.assign(1, earlier.changes.get(k).jacobian, copy.jacobian);
      }
    }
    for (int k = 0; k < count; k++) {
      noteCurved(changes.get(k));
    }
  }

  @Override
  public LagrangianHessian hessian() {
    return split == null ? hessian : split;
  }

  private void publish() {
    if (split != null) {
      split.follow();
    }
  }

  /** The curvature of the constraints alone is known only while their changes are kept apart. */
  @Override
  public boolean moveTo(Point point, double objectiveWeight, double[] multipliers) {
    if (objectiveWeight == 0 && (count == 0 || !keepsApart)) {
      return false;
    }
    pairs.clear();
    for (int k = 0; k < count; k++) {
      Change change = changes.get(k);
      Algebra.assign(objectiveWeight, change.gradient, change.weighed.change());
      if (keepsApart) {
        pattern.addTransposed(-1, change.jacobian, multipliers, change.weighed.change());
      }
      for (int j = 0; j < linearIn.length; j++) {
        change.weighed.step()[j] = linearIn[j] ? 0 : change.step[j];
      }
      pairs.add(change.weighed);
    }
    hessian.fit(pairs, count == 0 ? none : linearIn);
    publish();
    return true;
  }

  @Override
  public void learn(Point from, Point to, double[] multipliers) {
    Change change = append();
    double[] jacobian = keepsApart ? change.jacobian : jacobianChange;
    Coordinates.combine(linearIn.length, 1, to.x, -1, from.x, change.step);
    Coordinates.combine(linearIn.length, 1, to.gradient, -1, from.gradient, change.gradient);
    Coordinates.combine(jacobian.length, 1, to.jacobian, -1, from.jacobian, jacobian);
    int[] variables = program.shape().splitVariables();
    for (int k = 0; k < variables.length; k++) {
      change.step[variables[k]] -= change.step[linearIn.length - variables.length + k];
    }
    Calibration calibration = program.calibration();
    if (calibration != null) {
      dropNoise(change.gradient, calibration.error().gradient, calibration.curvature().gradient);
      dropNoise(jacobian, calibration.error().jacobian, calibration.curvature().jacobian);
    }
    if (!keepsApart && jacobian.length > 0) {
      pattern.addTransposed(-1, jacobian, multipliers, change.gradient);
    }
    noteCurved(change);
  }

  /** Returns the newest change, for the caller to fill. The oldest makes room if it must. */
  private Change append() {
    int n = linearIn.length;
    if (count == hessian.capacity()) {
      changes.add(changes.remove(0));
      count--;
    } else if (count == changes.size()) {
      double[] jacobian = Vectors.of(keepsApart ? jacobianChange.length : 0);
      changes.add(
          new Change(
              new double[n], new double[n], jacobian, new Pair(new double[n], new double[n])));
    }
    return changes.get(count++);
  }

  /** The differences of a linear function change by their errors, which is no curvature. */
  private static void dropNoise(double[] entries, double[] errors, double[] curvatures) {
    for (int k = 0; k < entries.length; k++) {
      entries[k] =
          curvatures[k] == 0 && Math.abs(entries[k]) <= ERRORS * errors[k] ? 0 : entries[k];
    }
  }

  private void noteCurved(Change change) {
    for (int j = 0; j < linearIn.length; j++) {
      linearIn[j] &= change.gradient[j] == 0;
    }
    for (int k = 0; k < change.jacobian.length; k++) {
      linearIn[pattern.column(k)] &= change.jacobian[k] == 0;
    }
  }
}
