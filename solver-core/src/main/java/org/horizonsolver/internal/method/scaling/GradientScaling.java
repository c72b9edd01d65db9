package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.wrapper.Units;

/**
 * Gradient-based scaling, as in IPOPT, for the barrier and the composite step. The user's own units
 * are kept unless the derivatives at the start show them to be far off, since one point says little
 * about the rest.
 */
public final class GradientScaling {
  /** The range into which each function's steepest slope is brought. */
  private static final double STEEPEST = 10;

  private static final double FLATTEST = 1;

  /** No factor goes beyond this or its inverse: the slope may be an accident of the start. */
  private static final double EXTREME = 1e8;

  /** A variable keeps its unit while its size is between this and its inverse. */
  private static final double ORDINARY_SIZE = 1e3;

  private GradientScaling() {}

  /** Chooses the units from the first derivatives at the start, and any calibrated widths. */
  public static void choose(Point start, Shape shape, Scales scales, Units units) {
    double extreme = areOdd(scales.widths()) ? Math.sqrt(Double.MAX_VALUE) : EXTREME;
    chooseForVariables(start, shape, scales, units.variables());
    chooseForFunctions(start, shape, extreme, units);
  }

  /**
   * Makes each variable's size its unit if that is far larger, and scales the functions to suit.
   */
  public static void followGrowth(Point point, Shape shape, Units units) {
    double[] variables = units.variables();
    for (int j = 0; j < variables.length; j++) {
      if (Math.abs(point.x[j]) > ORDINARY_SIZE * variables[j]) {
        variables[j] = powerOfTwo(Math.abs(point.x[j]));
      }
    }
    chooseForFunctions(point, shape, Math.sqrt(Double.MAX_VALUE), units);
  }

  private static void chooseForFunctions(Point start, Shape shape, double extreme, Units units) {
    double[] variables = units.variables();
    shareUnits(shape.splitVariables(), variables);
    double slope = 0;
    for (int j = 0; j < variables.length; j++) {
      slope = Math.max(slope, Math.abs(start.gradient[j]) * variables[j]);
    }
    Pattern pattern = shape.jacobian();
    double[] rows = units.rows();
    Arrays.fill(rows, 0);
    for (int k = 0; k < start.jacobian.length; k++) {
      int i = pattern.row(k);
      rows[i] = Math.max(rows[i], Math.abs(start.jacobian[k]) * variables[pattern.column(k)]);
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i] = factor(rows[i], shape.limits().distance(i, start.constraints[i]), extreme);
    }
    units.setObjective(factor(slope, 0, extreme));
  }

  /** Both parts of a variable take one unit. A part that is zero has shown none, and has kept 1. */
  private static void shareUnits(int[] split, double[] units) {
    for (int k = 0, part = units.length - split.length; k < split.length; k++, part++) {
      double shared = units[split[k]] == 1 ? units[part] : units[split[k]];
      units[split[k]] = shared;
      units[part] = shared;
    }
  }

  public static void chooseForVariables(Point start, Shape shape, Scales scales, double[] units) {
    // Parts start at zero, and so show no size for the rule below.
    boolean lacksSizes = scales.widths().length > 0 && shape.splitVariables().length > 0;
    if (!(areOdd(scales.widths()) || lacksSizes)) {
      fromSlopes(start, shape, units);
      return;
    }
    for (int j = 0; j < units.length; j++) {
      units[j] = powerOfTwo(scales.widths()[j]);
    }
  }

  private static boolean areOdd(double[] widths) {
    double most = Vectors.largest(widths);
    double least = most;
    for (double width : widths) {
      least = Math.min(least, width);
    }
    return widths.length > 0 && Math.max(most / least, Math.max(most, 1 / least)) > ORDINARY_SIZE;
  }

  /** A function is flat only if its distance from its limit is small too. */
  private static double factor(double slope, double distance, double extreme) {
    double size = Math.max(slope, distance);
    double factor =
        slope > STEEPEST ? STEEPEST / slope : size > 0 && size < FLATTEST ? FLATTEST / size : 1;
    return powerOfTwo(Math.max(1 / extreme, Math.min(extreme, factor)));
  }

  /**
   * A variable is rescaled when its size and its column of derivatives agree that it is in odd
   * units: small with steep functions, or large with flat ones, beside the other variables.
   */
  private static void fromSlopes(Point start, Shape shape, double[] units) {
    double[] slopes = units; // each is read before its unit replaces it
    for (int j = 0; j < units.length; j++) {
      slopes[j] = Math.abs(start.gradient[j]);
    }
    for (int k = 0; k < start.jacobian.length; k++) {
      int j = shape.jacobian().column(k);
      slopes[j] = Math.max(slopes[j], Math.abs(start.jacobian[k]));
    }
    for (int j = 0; j < units.length; j++) {
      double width = shape.bounds().upper(j) - shape.bounds().lower(j);
      double size = Math.abs(start.x[j]);
      double unit = 1;
      if (width < 1 / ORDINARY_SIZE) {
        unit = width;
      } else if (size > 0 && size < 1 / ORDINARY_SIZE && slopes[j] > ORDINARY_SIZE) {
        unit = Math.max(size, 1 / slopes[j]);
      } else if (size > ORDINARY_SIZE && slopes[j] < 1 / ORDINARY_SIZE) {
        unit = Math.min(size, 1 / slopes[j]);
      }
      units[j] = powerOfTwo(unit);
    }
  }

  private static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2)));
  }
}
