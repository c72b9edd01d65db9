package org.horizonsolver.bench.problem;

/** v − A'(AA')⁻¹Av by LDL' of a band, which needs no ordering: the best case for a sparse rival. */
final class BandedProjection implements Projection {
  private final Plane plane;
  private final int band;

  /** Row i of L holds columns i − band to i − 1, and then the reciprocal of D's entry. */
  private final double[] factor;

  /** Padded by a band of zeros at either end. */
  private final double[] y;

  BandedProjection(Plane plane) {
    this.plane = plane;
    this.band = Plane.BAND;
    this.factor = new double[(plane.count() + band) * (band + 1)];
    this.y = new double[plane.count() + 2 * band];
    double[] scaled = new double[band + 1];
    for (int i = 0; i < plane.count(); i++) {
      for (int b = Math.max(0, band - i); b <= band; b++) {
        int other = i - band + b;
        double entry = product(i, other);
        for (int c = Math.max(0, band - i); c < b; c++) {
          entry -= scaled[c] * factor[other * (band + 1) + c + band - b];
        }
        scaled[b] = entry;
        factor[i * (band + 1) + b] =
            b == band ? 1 / entry : entry * factor[other * (band + 1) + band];
      }
    }
  }

  private double product(int i, int other) {
    int width = plane.width();
    double sum = 0;
    for (int s = i * width, t = other * width; s < (i + 1) * width && t < (other + 1) * width; ) {
      int gap = plane.columns()[s] - plane.columns()[t];
      sum += gap == 0 ? plane.entries()[s] * plane.entries()[t] : 0;
      s += gap <= 0 ? 1 : 0;
      t += gap >= 0 ? 1 : 0;
    }
    return sum;
  }

  @Override
  public void project(double[] v) {
    int[] columns = plane.columns();
    double[] entries = plane.entries();
    int width = plane.width();
    for (int i = 0; i < plane.count(); i++) {
      double sum = 0;
      for (int s = i * width; s < (i + 1) * width; s++) {
        sum += entries[s] * v[columns[s]];
      }
      for (int b = 0; b < band; b++) {
        sum -= factor[i * (band + 1) + b] * y[i + b];
      }
      y[i + band] = sum;
    }
    for (int i = plane.count() - 1; i >= 0; i--) {
      double sum = y[i + band] * factor[i * (band + 1) + band];
      for (int b = band; b > 0; b--) {
        sum -= factor[(i + b) * (band + 1) + band - b] * y[i + band + b];
      }
      y[i + band] = sum;
      for (int s = i * width; s < (i + 1) * width; s++) {
        v[columns[s]] -= entries[s] * sum;
      }
    }
  }
}
