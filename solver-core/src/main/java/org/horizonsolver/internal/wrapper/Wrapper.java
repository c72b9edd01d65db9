package org.horizonsolver.internal.wrapper;

import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.jspecify.annotations.Nullable;

/**
 * A program that restates another. Each of its points has a source: the same point in the other.
 */
public abstract class Wrapper implements Program {
  protected final Program inner;

  private @Nullable Calibration restated;

  protected Wrapper(Program inner) {
    this.inner = inner;
  }

  /** Sets the source's x from the point's. */
  protected abstract void place(Point point);

  /** Sets the point's values and derivatives from its source's. */
  protected abstract void fetch(Point point);

  @Override
  public final boolean evaluate(Point point) {
    place(point);
    boolean defined = inner.evaluate(point.source());
    fetch(point);
    return defined;
  }

  @Override
  public final void evaluateLinear(Point point) {
    place(point);
    inner.evaluateLinear(point.source());
    fetch(point);
  }

  @Override
  public final boolean differentiate(Point point) {
    if (!inner.usesDifferences()) {
      return true;
    }
    boolean defined = inner.differentiate(point.source());
    fetch(point);
    return defined;
  }

  @Override
  public boolean hasObjective() {
    return inner.hasObjective();
  }

  @Override
  public final boolean usesDifferences() {
    return inner.usesDifferences();
  }

  @Override
  public final boolean hasCoarseDifferences() {
    return inner.hasCoarseDifferences();
  }

  @Override
  public final boolean confirmsDifferences(Point point, double share) {
    return inner.confirmsDifferences(point.source(), share);
  }

  @Override
  public final void refineDifferences() {
    inner.refineDifferences();
  }

  @Override
  public final boolean hasFinalDerivatives(Point point) {
    return inner.hasFinalDerivatives(point.source());
  }

  @Override
  public final @Nullable Calibration calibration() {
    Calibration found = inner.calibration();
    if (found == null) {
      return null;
    }
    restated = restated == null ? wrap(found) : restated;
    restate(restated);
    return restated;
  }

  @Override
  public final Calibration calibrate(Point point) {
    Calibration calibration = wrap(inner.calibrate(point.source()));
    restate(calibration);
    return calibration;
  }

  private Calibration wrap(Calibration source) {
    return new Calibration(
        new Point(shape(), source.error()), new Point(shape(), source.curvature()));
  }

  /** Fills a calibration from its points' sources. */
  protected abstract void restate(Calibration calibration);
}
