package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.tuning.Rounding;

/**
 * Finds for each variable a length over which it matters, from slopes, curvatures and distances to
 * limits alone. So a width follows its variable's unit, and no origin or other unit changes it.
 */
final class Widths {
  /** Near a solution the slopes show no length. This many intervals still show the curvature. */
  private static final double LEAST_INTERVALS = 10;

  /** A slope that foretells a width beyond so many intervals is flat by chance. */
  private static final double MOST_INTERVALS = 1e7;

  /** A curvature shows clearly where it gives this multiple of the noise. */
  private static final double CLEAR = 1e7;

  /** A width passes from variable to variable along so many constraints. */
  private static final int ROUNDS = 4;

  private final Shape shape;
  private final double[] start;
  private final double[] widths;
  private final double[] curvatures;
  private final double[] rows;
  private final int[][] columns;
  private final Median median;

  /** The start is kept, not copied, and may change. */
  Widths(Shape shape, double[] start) {
    this.shape = shape;
    this.start = start;
    this.widths = new double[start.length];
    this.curvatures = new double[start.length];
    this.rows = Vectors.of(shape.constraintCount());
    this.columns = shape.jacobian().entriesByColumn();
    int longest = start.length;
    for (int[] column : columns) {
      longest = Math.max(longest, column.length + 3);
    }
    this.median = new Median(Math.max(3, longest));
  }

  /** Zero for a variable of which the functions show nothing. The array is reused. */
  double[] at(Point point, Calibration calibration) {
    double gain = fromObjective(point, calibration);
    for (int round = 0; round < ROUNDS && fromConstraints(point, calibration, gain); round++) {
      for (int j = 0; gain == 0 && j < widths.length; j++) {
        median.add(Math.abs(point.gradient[j]) * widths[j]);
      }
      gain = gain > 0 ? gain : median.take();
    }
    return widths;
  }

  /** Jacobi's scaling, sized by what Newton's step in a typical variable gains. Returns that. */
  private double fromObjective(Point point, Calibration calibration) {
    Diagonal.ofObjective(shape, point, calibration, curvatures);
    for (int j = 0; j < widths.length; j++) {
      if (curvatures[j] > 0) {
        double step =
            limited(calibration, j, Math.abs(point.gradient[j]) / curvatures[j], curvatures[j]);
        median.add(curvatures[j] * (step * step));
      }
    }
    double gain = median.take();
    for (int j = 0; j < widths.length; j++) {
      widths[j] =
          curvatures[j] > 0
              ? limited(calibration, j, Math.sqrt(gain / curvatures[j]), curvatures[j])
              : 0;
    }
    return gain;
  }

  /** Gives variables without a width the median of what their rows say; false if none gets one. */
  private boolean fromConstraints(Point point, Calibration calibration, double gain) {
    Pattern pattern = shape.jacobian();
    for (int i = 0; i < rows.length; i++) {
      double distance = shape.limits().distance(i, point.constraints[i]);
      rows[i] =
          distance > Math.sqrt(Rounding.of(1)) * Math.abs(point.constraints[i]) / 100
              ? distance
              : 0;
    }
    for (int k = 0; k < pattern.size(); k++) {
      rows[pattern.row(k)] =
          Math.max(rows[pattern.row(k)], Math.abs(point.jacobian[k]) * widths[pattern.column(k)]);
    }
    boolean found = false;
    for (int j = 0; j < widths.length; j++) {
      if (widths[j] == 0) {
        for (int k : columns[j]) {
          median.add(reach(point, calibration, k, rows[pattern.row(k)]));
        }
        median.add(gain / Math.abs(point.gradient[j]));
        median.add(shape.bounds().upper(j) - shape.bounds().lower(j));
        median.add(Math.abs(point.x[j] - start[j]));
        double width = median.take();
        widths[j] = width > 0 ? limited(calibration, j, width, 0) : 0;
        found |= width > 0;
      }
    }
    return found;
  }

  /** How far the variable of an entry moves until its row has changed by so much, or has bent. */
  private double reach(Point point, Calibration calibration, int entry, double change) {
    double slope = Math.abs(point.jacobian[entry]);
    double curvature = Math.abs(calibration.curvature().jacobian[entry]);
    double reach =
        change > 0 ? change / (slope + Math.sqrt(curvature * change)) : slope / curvature;
    double interval = calibration.error().x[shape.jacobian().column(entry)];
    return shape.linear()[shape.jacobian().row(entry)] || reach <= MOST_INTERVALS * interval
        ? reach
        : Double.NaN;
  }

  private double limited(Calibration calibration, int j, double width, double curvature) {
    double range = shape.bounds().upper(j) - shape.bounds().lower(j);
    double least = LEAST_INTERVALS * calibration.error().x[j];
    if (curvature > 0 && shape.loss() == null) {
      double shows = Math.sqrt(CLEAR * calibration.error().objective / curvature);
      least = Math.min(least, Math.max(shows, least / Math.sqrt(CLEAR)));
    }
    return Math.min(range, Math.max(width, least));
  }

  /** Of positive, finite values only: a slope can vanish by chance. */
  private static final class Median {
    private final double[] values;
    private int count;

    Median(int capacity) {
      this.values = new double[capacity];
    }

    void add(double value) {
      if (value > 0 && Double.isFinite(value)) {
        values[count++] = value;
      }
    }

    /** Returns the median, or 0 of no values, and forgets them. */
    double take() {
      Arrays.sort(values, 0, count);
      double middle = count == 0 ? 0 : values[count / 2];
      count = 0;
      return middle;
    }
  }
}
