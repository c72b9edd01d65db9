package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.curvature.ModelKind;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.kernel.Columns;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.step.InverseBfgs;
import org.horizonsolver.internal.step.SecantModel;
import org.horizonsolver.internal.step.SubspaceModel;
import org.jspecify.annotations.Nullable;

/** Which model the quasi-Newton method gets: how many columns, and in which precision. */
final class BasisPlan {
  /** Up to this dimension, arithmetic on whole vectors is quicker than in the basis. */
  static final int MOST_DENSE = 32;

  /** Up to this dimension the basis may grow to hold it all, at O(n²) a step. */
  private static final int MOST_UNCAPPED = 200;

  /** With 60 columns, large problems take only a few percent fewer evaluations. */
  private static final int CAP = 16;

  /** Up to this dimension, a solve that the cap holds back can afford to do without it. */
  private static final int MOST_LIFTED = 1000;

  /** Full BFGS needs a few steps for each dimension, so after so many the cap has cost more. */
  private static final int STEPS_PER_DIMENSION = 4;

  final int dimension;

  private final Run run;
  private @Nullable SecantModel lean;
  private @Nullable SecantModel thorough;

  BasisPlan(Run run, int dimension) {
    this.run = run;
    this.dimension = dimension;
  }

  /** The model to begin with: in single precision where the sweeps take most of a step's time. */
  SecantModel lean() {
    if (lean == null) {
      Settings settings = run.settings();
      boolean isDense =
          dimension <= MOST_DENSE
              && !run.program().shape().bounds().isLimited()
              && settings.memory() == 0
              && !settings.alternating()
              && settings.model() != ModelKind.FRACTIONAL;
      lean =
          isDense
              ? new InverseBfgs(dimension, settings.model() == ModelKind.CONIC)
              : subspace(dimension <= MOST_UNCAPPED, dimension > MOST_UNCAPPED);
    }
    return lean;
  }

  /** The model for a problem that has proved hard. */
  SecantModel thorough() {
    thorough = thorough == null ? subspace(dimension <= MOST_LIFTED, false) : thorough;
    return thorough;
  }

  /** Whether a solve that has taken so many steps should now turn to the thorough model. */
  boolean isOutgrown(SecantModel model, long steps) {
    return steps >= (long) STEPS_PER_DIMENSION * dimension
        && model.capacity() < capacity(dimension <= MOST_LIFTED);
  }

  /** A model with the curvature that an earlier solve left; null if that does not fit this one. */
  @Nullable SecantModel inherit(SecantModel earlier) {
    if (earlier.equals(lean) || earlier.equals(thorough)) {
      earlier.forgetSteps();
      return earlier;
    } else if (earlier.dimension() != dimension) {
      return null;
    }
    return lean().adopt(earlier) ? lean : thorough().adopt(earlier) ? thorough : null;
  }

  private SecantModel subspace(boolean uncapped, boolean single) {
    int capacity = capacity(uncapped);
    // A basis that can hold the whole space keeps its errors for good, so it needs every digit.
    boolean rounded = single && 4 * capacity <= dimension;
    Columns columns = Columns.of(dimension, capacity, rounded, run.context().workers());
    Subspace subspace = new Subspace(columns, dimension, capacity, run.settings().model());
    return new SubspaceModel(subspace, run.settings().alternating());
  }

  private int capacity(boolean uncapped) {
    int wanted = run.settings().memory();
    return Math.min(dimension + 1, wanted > 0 ? wanted : uncapped ? Integer.MAX_VALUE : CAP);
  }
}
