package org.horizonsolver.bench.problem;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Curves of 3 to 6 parameters that are fitted again and again, each time to new data. */
@SuppressWarnings("ImmutableEnumChecker") // its arrays never leave it
public enum SmallFit {
  PEAK(50, 10, 0.5, 0.15) {
    @Override
    double at(double t, double[] p, double[] slopes, int row) {
      return peak(t, p, 0, slopes, row);
    }
  },
  DECAY(40, 10, 4, 1) {
    @Override
    double at(double t, double[] p, double[] slopes, int row) {
      double left = Math.exp(-p[1] * t);
      if (row >= 0) {
        slopes[row] = left;
        slopes[row + 1] = -t * p[0] * left;
        slopes[row + 2] = 1;
      }
      return p[0] * left + p[2];
    }
  },
  LOGISTIC(24, 10, 0.5, 12, 1) {
    @Override
    double at(double t, double[] p, double[] slopes, int row) {
      double share = 1 / (1 + Math.exp(p[2] * (p[1] - t)));
      if (row >= 0) {
        slopes[row] = share;
        slopes[row + 1] = -p[0] * share * (1 - share) * p[2];
        slopes[row + 2] = -p[0] * share * (1 - share) * (p[1] - t);
        slopes[row + 3] = 1;
      }
      return p[0] * share + p[3];
    }
  },
  PEAK_ON_A_SLOPE(60, 10, 0.5, 0.12, 2, 1) {
    @Override
    double at(double t, double[] p, double[] slopes, int row) {
      if (row >= 0) {
        slopes[row + 3] = 1;
        slopes[row + 4] = t;
      }
      return peak(t, p, 0, slopes, row) + p[3] + p[4] * t;
    }
  },
  TWO_PEAKS(80, 10, 0.3, 0.1, 6, 0.7, 0.14) {
    @Override
    double at(double t, double[] p, double[] slopes, int row) {
      return peak(t, p, 0, slopes, row) + peak(t, p, 3, slopes, row);
    }
  };

  private static final double[] NONE = {};

  private final double[] places;
  private final double[] start;

  SmallFit(int count, double... start) {
    this.places = IntStream.range(0, count).mapToDouble(i -> i / (count - 1.0)).toArray();
    this.start = start;
  }

  /** The curve's value, and its derivatives from an offset, unless that is negative. */
  abstract double at(double t, double[] p, double[] slopes, int row);

  private static double peak(double t, double[] p, int first, double[] slopes, int row) {
    double z = (t - p[first + 1]) / p[first + 2];
    double shape = Math.exp(-z * z / 2);
    if (row >= 0) {
      slopes[row + first] = shape;
      slopes[row + first + 1] = p[first] * shape * z / p[first + 2];
      slopes[row + first + 2] = slopes[row + first + 1] * z;
    }
    return p[first] * shape;
  }

  public int count() {
    return places.length;
  }

  public double[] start() {
    return start.clone();
  }

  /** Seeded data, from parameters up to 15% off the start and with noise of 2% of the height. */
  public double[] data(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] truth = Arrays.stream(start).map(p -> p * random.nextDouble(0.85, 1.15)).toArray();
    return Arrays.stream(places)
        .map(t -> at(t, truth, NONE, -1) + 0.02 * start[0] * random.nextGaussian())
        .toArray();
  }

  /** Writes the residuals, and the Jacobian by rows unless it is empty. Returns their squares. */
  public double evaluate(double[] data, double[] p, double[] residuals, double[] jacobian) {
    double squares = 0;
    for (int i = 0; i < places.length; i++) {
      residuals[i] = at(places[i], p, jacobian, jacobian.length == 0 ? -1 : i * p.length) - data[i];
      squares += residuals[i] * residuals[i];
    }
    return squares;
  }
}
