package org.horizonsolver.internal.method.verdict;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Tolerances;
import org.horizonsolver.internal.step.Algebra;

/** The first-order error of a point. docs/verdict.md has the formulas. */
public final class Optimality {
  /** The gradient terms of other variables may make one variable's error look this much smaller. */
  private static final double MASKING = 100;

  /** The most that noise may excuse, as a change of the objective over its range. */
  private static final double SLIGHT = 1e-3;

  /** The share of an L1 penalty that one variable may leave between itself and a bound. */
  private static final double RELATIVE_GAP = 1e-7;

  static final double[] NO_NOISE = {};

  private final Shape shape;
  private final Scales scales;
  private final Feasibility feasibility;
  private double[] largestTerms = Vectors.NONE;

  Optimality(Shape shape, Scales scales, Feasibility feasibility) {
    this.shape = shape;
    this.scales = scales;
    this.feasibility = feasibility;
  }

  /** The largest scaled entry of the projected gradient and of complementarity. */
  public double error(Iterate iterate) {
    return error(iterate, NO_NOISE);
  }

  /** With each entry of the Lagrangian's gradient first lessened by its noise, if that is given. */
  double error(Iterate iterate, double[] noise) {
    Point point = iterate.point();
    double gradientScale = gradientScale(point);
    double variation = scales.variation(iterate.multipliers());
    double objectiveScale = Math.max(variation, scales.objective(point));
    double[] gradient = iterate.lagrangianGradient(shape);
    double[] terms = largestTerms(iterate);
    double leastScale = Math.min(gradientScale, Math.min(objectiveScale, ownScale(variation, 0)));
    double worst = 0;
    for (int j = 0; j < gradient.length; j++) {
      double slope = Math.abs(gradient[j]) - (noise.length == 0 ? 0 : noise[j]);
      // No size exceeds 1 + |x|, so this cheap bound rules most entries out.
      if (slope * (1 + Math.abs(point.x[j])) <= worst * leastScale) {
        continue;
      }
      double size = scales.size(point, j);
      double slack = slack(shape.bounds(), j, point.x[j], gradient[j], Rounding.of(point.x[j]));
      double reach = Math.min(size, slack * Math.max(1, size));
      double term = Math.abs(terms[j]);
      double absolute = Math.min(1, slack) / Math.min(gradientScale, MASKING * Math.max(1, term));
      double relative =
          reach / Math.min(objectiveScale, ownScale(variation, term * scales.reach(point, j)));
      worst = Math.max(worst, slope * Math.max(absolute, relative));
    }
    return Math.max(worst, complementarity(iterate, Math.min(gradientScale, objectiveScale)));
  }

  /**
   * Whether the gradient, and a hundredth of any errors given, are slight beside the objective. Far
   * out along a valley rounding can explain a gradient of any size, and such a point is no
   * solution.
   */
  boolean isSlight(Iterate iterate, double[] errors) {
    Point point = iterate.point();
    double[] gradient = iterate.lagrangianGradient(shape);
    for (int j = 0; j < gradient.length; j++) {
      double slack = slack(shape.bounds(), j, point.x[j], gradient[j], Rounding.of(point.x[j]));
      double reach =
          Math.min(Math.min(scales.size(point, j), Math.abs(scales.move(point, j))), slack);
      double slope = Math.max(Math.abs(gradient[j]), errors.length == 0 ? 0 : errors[j] / MASKING);
      if (!(slope * reach <= SLIGHT * scales.range(point))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Raises each error to the rounding of the multipliers' terms, which no move of x reveals, where
   * that is worth next to nothing over the variable's size.
   */
  void addRounding(Iterate iterate, double[] errors) {
    double[] terms = largestTerms(iterate);
    double negligible = Tolerances.ACCEPTABLE_OPTIMALITY * scales.objective(iterate.point());
    for (int j = 0; j < errors.length; j++) {
      double rounding = Rounding.of(terms[j]);
      if (rounding * scales.size(iterate.point(), j) <= negligible) {
        errors[j] = Math.max(errors[j], rounding);
      }
    }
  }

  /**
   * Whether removing what is left of the violations would change the objective little. A row whose
   * units or whose flatness make its residual small has a multiplier to match.
   */
  public boolean isViolationSlight(Iterate iterate) {
    if (shape.constraintCount() == 0) {
      return true;
    }
    Point point = iterate.point();
    double[] errors = feasibility.errors(point, false);
    double change =
        Math.min(Math.abs(point.objective), Math.abs(point.objective - scales.firstObjective()));
    double allowed =
        SLIGHT
            / 10
            * Math.max(
                Math.max(scales.objective(point), scales.variation(iterate.multipliers())), change);
    double price = 0;
    for (int i = 0; i < errors.length; i++) {
      double excess = Math.abs(shape.limits().excess(i, point.constraints[i])) - errors[i];
      price += Math.abs(iterate.multipliers()[i]) * Math.max(0, excess);
    }
    return !(price > allowed);
  }

  /** Whether the errors in a Jacobian, times the multipliers, are slight beside the objective. */
  boolean isErrorSlight(Iterate iterate, double[] errors) {
    Point point = iterate.point();
    double scale = scales.objective(point);
    for (int j = 0; j < point.x.length; j++) {
      scale = Math.max(scale, Math.abs(point.gradient[j]) * scales.reach(point, j));
    }
    Pattern pattern = shape.jacobian();
    for (int k = 0; k < errors.length; k++) {
      double term = Math.abs(iterate.multipliers()[pattern.row(k)]) * errors[k];
      if (term * scales.reach(point, pattern.column(k)) > 10 * SLIGHT * scale) {
        return false;
      }
    }
    return true;
  }

  /**
   * Lists the variables that neither a bound holds, nor the balance of the constraints' terms, and
   * returns their number.
   */
  int listFree(Iterate iterate, double[] gradient, double accuracy, int[] free) {
    Point point = iterate.point();
    double[] terms = largestTerms(iterate);
    boolean hasNoSlope = point.objective != 0 && Vectors.largest(point.gradient) == 0;
    int[] entriesInRows = free; // each is read before the list reaches it
    Arrays.fill(entriesInRows, 0);
    for (int k = 0; k < point.jacobian.length; k++) {
      entriesInRows[shape.jacobian().column(k)] += point.jacobian[k] != 0 ? 1 : 0;
    }
    double negligible = accuracy * scales.variation();
    int count = 0;
    for (int j = 0; j < gradient.length; j++) {
      double slope = Math.abs(gradient[j]);
      boolean isUnbalanced =
          entriesInRows[j] == 0
              || hasNoSlope
              || (point.gradient[j] != 0 && slope > Math.sqrt(accuracy) * Math.abs(terms[j]));
      if (isUnbalanced
          && (slope * scales.size(point, j) <= negligible
              || slack(shape.bounds(), j, point.x[j], gradient[j], Rounding.of(point.x[j]))
                  > SLIGHT * scales.reach(point, j))) {
        free[count++] = j;
      }
    }
    return count;
  }

  /**
   * Whether an L1 penalty's weights balance the slopes. A weight is its slope's own measure, and
   * zero its variable's origin, so this needs no size, which a variable at zero does not show.
   */
  boolean isPenaltyBalanced(Iterate iterate, double[] noise, double tolerance) {
    double[] weights = shape.weights();
    if (weights.length == 0) {
      return true;
    }
    double[] x = iterate.point().x;
    double[] gradient = iterate.lagrangianGradient(shape);
    double share = Math.max(Tolerances.BALANCE, Math.sqrt(tolerance));
    // A barrier never reaches zero, so its gap cannot be small beside a penalty that tends there.
    boolean isInterior = true;
    for (int j = 0; j < x.length; j++) {
      isInterior &= shape.bounds().distance(j, x[j]) > 0;
    }
    Point point = iterate.point();
    double scale = isInterior ? scales.penalised(point) : scales.penalty(point);
    double gap = Math.max(RELATIVE_GAP, tolerance) * scale + Rounding.of(point.objective);
    for (int j = 0; j < weights.length; j++) {
      double slope = Math.abs(gradient[j]) - (noise.length == 0 ? 0 : noise[j]);
      if (weights[j] > 0
          && slope > share * weights[j]
          && slope * slack(shape.bounds(), j, x[j], gradient[j], Rounding.of(x[j])) > gap) {
        return false;
      }
    }
    return true;
  }

  /** What the product of a multiplier and a slack is compared with. */
  public double complementarityScale(Point point) {
    return Math.min(gradientScale(point), scales.objective(point));
  }

  /** The most that the objective's size counts for a variable with this sensitivity. */
  private static double ownScale(double variation, double sensitivity) {
    return MASKING * Math.max(variation > 0 ? variation : 1, sensitivity);
  }

  private static double gradientScale(Point point) {
    return Math.max(1, Vectors.largest(point.gradient));
  }

  /** For each variable, the largest in magnitude of the terms of the Lagrangian's gradient. */
  private double[] largestTerms(Iterate iterate) {
    Point point = iterate.point();
    if (shape.constraintCount() == 0 && shape.weights().length == 0) {
      return point.gradient;
    }
    largestTerms = Vectors.sized(largestTerms, point.x.length);
    double[] terms = largestTerms;
    Algebra.assign(1, point.gradient, terms);
    for (int j = 0; j < shape.weights().length; j++) {
      terms[j] = Math.max(shape.weights()[j], Math.abs(terms[j]));
    }
    Pattern pattern = shape.jacobian();
    for (int i = 0; pattern.isFull() && i < pattern.rowCount(); i++) {
      for (int j = 0, first = i * terms.length; j < terms.length; j++) {
        double term = iterate.multipliers()[i] * point.jacobian[first + j];
        terms[j] = Math.abs(term) > Math.abs(terms[j]) ? term : terms[j];
      }
    }
    for (int k = 0; !pattern.isFull() && k < point.jacobian.length; k++) {
      double term = iterate.multipliers()[pattern.row(k)] * point.jacobian[k];
      int j = pattern.column(k);
      terms[j] = Math.abs(term) > Math.abs(terms[j]) ? term : terms[j];
    }
    return terms;
  }

  /** The largest product of an inequality's multiplier and its slack. */
  private double complementarity(Iterate iterate, double scale) {
    if (shape.limits().isAllFixed()) {
      return 0;
    }
    double[] errors = feasibility.errors(iterate.point(), false);
    double largest = 0;
    for (int i = 0; i < errors.length; i++) {
      double y = iterate.multipliers()[i];
      if (y != 0 && !shape.limits().isFixed(i)) {
        double slack = slack(shape.limits(), i, iterate.point().constraints[i], y, errors[i]);
        double own = MASKING * Math.max(1, Math.abs(y));
        largest = Math.max(largest, Math.abs(y) * slack / Math.min(scale, own));
      }
    }
    return largest;
  }

  /**
   * The distance, beyond its error, to the lower limit for a positive multiplier, else the upper.
   */
  private static double slack(Box box, int k, double value, double multiplier, double error) {
    double distance = multiplier > 0 ? value - box.lower(k) : box.upper(k) - value;
    return Math.max(0, distance - error);
  }
}
