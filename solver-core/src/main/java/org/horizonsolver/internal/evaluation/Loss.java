package org.horizonsolver.internal.evaluation;

import org.horizonsolver.internal.step.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * How residuals make an objective: Σ ρ(s) over blocks of consecutive ones, where s = Σ wᵢrᵢ² in the
 * block. Each ρ(s) is about s well below the square of its scale.
 *
 * @param weights null for all ones
 * @param isAbsolute whether each weight is the inverse of a known variance
 * @param original null unless the residuals are a triangular factor that stands for others
 */
public record Loss(
    double @Nullable [] weights,
    boolean isAbsolute,
    Kind kind,
    double scale,
    int blockSize,
    @Nullable Original original) {
  public static final Loss SQUARES =
      new Loss(null, false, Kind.SQUARES, Double.POSITIVE_INFINITY, 1, null);

  /** The loss and the number of some residuals, which a fit's statistics then count. */
  public record Original(Loss loss, long length) {}

  /** With a scale of 1, ρ is s; s up to 1 and then 2√s − 1; log(1 + s); and 2(√(1 + s) − 1). */
  public enum Kind {
    SQUARES,
    HUBER,
    CAUCHY,
    SOFT_L1
  }

  public Loss weighted(double[] others, boolean areAbsolute) {
    return new Loss(others, areAbsolute, kind, scale, blockSize, original);
  }

  public Loss shaped(Kind other, double itsScale, int itsBlockSize) {
    return new Loss(weights, isAbsolute, other, itsScale, itsBlockSize, original);
  }

  public static Loss standingFor(Original original) {
    return new Loss(null, original.loss.isAbsolute, Kind.SQUARES, SQUARES.scale, 1, original);
  }

  /** Whether this is the plain sum of squares. */
  public boolean isPlain() {
    return weights == null && !isRobust();
  }

  public boolean isRobust() {
    return kind != Kind.SQUARES;
  }

  public double weight(int i) {
    return weights == null ? 1 : weights[i];
  }

  /** The s of the block that begins at this residual. */
  public double squares(int first, double[] residuals) {
    double sum = 0;
    for (int i = first; i < first + blockSize; i++) {
      sum += weight(i) * residuals[i] * residuals[i];
    }
    return sum;
  }

  private double value(double s) {
    double square = scale * scale;
    return switch (kind) {
      case SQUARES -> s;
      case HUBER -> s > square ? scale * (2 * Math.sqrt(s) - scale) : s;
      case CAUCHY -> square * Math.log1p(s / square);
      case SOFT_L1 -> 2 * s / (Math.sqrt(1 + s / square) + 1);
    };
  }

  /** ρ′(s). */
  public double slope(double s) {
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> s > scale * scale ? scale / Math.sqrt(s) : 1;
      case CAUCHY -> 1 / (1 + s / (scale * scale));
      case SOFT_L1 -> 1 / Math.sqrt(1 + s / (scale * scale));
    };
  }

  /** 1 + 2sρ″/ρ′: the curvature along a block's residuals, over that across them. */
  public double radialShare(double s) {
    double t = s / (scale * scale);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> t > 1 ? 0 : 1;
      case CAUCHY -> 2 / (1 + t) - 1;
      case SOFT_L1 -> 1 / (1 + t);
    };
  }

  /** The w for which the loss has the slope of w r² in residual i. */
  public double effectiveWeight(int i, double[] residuals) {
    return isRobust() ? weight(i) * slope(squares(i - i % blockSize, residuals)) : weight(i);
  }

  /** Writes half the loss's slope in each residual. */
  public void halfSlopes(double[] residuals, double[] slopes) {
    for (int first = 0; first < residuals.length; first += blockSize) {
      double slope = slope(squares(first, residuals));
      for (int i = first; i < first + blockSize; i++) {
        slopes[i] = weight(i) * slope * residuals[i];
      }
    }
  }

  public double total(double[] residuals) {
    if (isPlain()) {
      return Algebra.dot(residuals, residuals);
    }
    double sum = 0;
    for (int first = 0; first < residuals.length; first += blockSize) {
      sum += value(squares(first, residuals));
    }
    return sum;
  }
}
