package org.horizonsolver.internal.method.scaling;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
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
  private final Point point;
  private final Calibration calibration;
  private final double[] widths;

  private Widths(Shape shape, double[] start, Point point, Calibration calibration) {
    this.start = start;
    this.shape = shape;
    this.point = point;
    this.calibration = calibration;
    this.widths = new double[point.x.length];
  }

  /** Zero for a variable of which the functions show nothing. */
  static double[] at(Shape shape, double[] start, Point point, Calibration calibration) {
    Widths search = new Widths(shape, start, point, calibration);
    double gain = search.fromObjective();
    for (int round = 0; round < ROUNDS && search.fromConstraints(gain); round++) {
      gain =
          gain > 0
              ? gain
              : median(
                  search.all().mapToDouble(j -> Math.abs(point.gradient[j]) * search.widths[j]));
    }
    return search.widths;
  }

  private IntStream all() {
    return IntStream.range(0, widths.length);
  }

  /** Jacobi's scaling, sized by what Newton's step in a typical variable gains. Returns that. */
  private double fromObjective() {
    double[] curvatures = Diagonal.ofObjective(shape, point, calibration);
    double gain =
        median(
            all()
                .filter(j -> curvatures[j] > 0)
                .mapToDouble(
                    j ->
                        curvatures[j]
                            * Math.pow(
                                limited(
                                    j, Math.abs(point.gradient[j]) / curvatures[j], curvatures[j]),
                                2)));
    all()
        .filter(j -> curvatures[j] > 0)
        .forEach(j -> widths[j] = limited(j, Math.sqrt(gain / curvatures[j]), curvatures[j]));
    return gain;
  }

  /** Gives variables without a width the median of what their rows say; false if none gets one. */
  private boolean fromConstraints(double gain) {
    Pattern pattern = shape.jacobian();
    double[] rows = new double[shape.constraintCount()];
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
    int[][] columns = pattern.entriesByColumn();
    boolean found = false;
    for (int j : all().filter(j -> widths[j] == 0).toArray()) {
      double byObjective = gain / Math.abs(point.gradient[j]);
      double range = shape.bounds().upper(j) - shape.bounds().lower(j);
      DoubleStream byRows =
          Arrays.stream(columns[j]).mapToDouble(k -> reach(k, rows[pattern.row(k)]));
      double width =
          median(
              DoubleStream.concat(
                  byRows, DoubleStream.of(byObjective, range, Math.abs(point.x[j] - start[j]))));
      widths[j] = width > 0 ? limited(j, width, 0) : 0;
      found |= width > 0;
    }
    return found;
  }

  /** How far the variable of an entry moves until its row has changed by so much, or has bent. */
  private double reach(int entry, double change) {
    double slope = Math.abs(point.jacobian[entry]);
    double curvature = Math.abs(calibration.curvature().jacobian[entry]);
    double reach =
        change > 0 ? change / (slope + Math.sqrt(curvature * change)) : slope / curvature;
    double interval = calibration.error().x[shape.jacobian().column(entry)];
    return shape.linear()[shape.jacobian().row(entry)] || reach <= MOST_INTERVALS * interval
        ? reach
        : Double.NaN;
  }

  private double limited(int j, double width, double curvature) {
    double range = shape.bounds().upper(j) - shape.bounds().lower(j);
    double least = LEAST_INTERVALS * calibration.error().x[j];
    if (curvature > 0 && shape.loss() == null) {
      double shows = Math.sqrt(CLEAR * calibration.error().objective / curvature);
      least = Math.min(least, Math.max(shows, least / Math.sqrt(CLEAR)));
    }
    return Math.min(range, Math.max(width, least));
  }

  /** Of the positive, finite values; 0 if there is none. A slope can vanish by chance. */
  private static double median(DoubleStream values) {
    double[] sorted =
        values.filter(value -> value > 0 && Double.isFinite(value)).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
