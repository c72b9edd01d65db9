package org.horizonsolver.internal.method.quasinewton;

import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.kernel.Columns;
import org.horizonsolver.internal.method.loop.Run;

/** How many columns the quasi-Newton basis gets, and in which precision. */
record BasisPlan(Run run, int dimension) {
  /** Up to this dimension the basis may grow to hold it all, at O(n²) a step. */
  private static final int MOST_UNCAPPED = 200;

  /** With 60 columns, large problems take only a few percent fewer evaluations. */
  private static final int CAP = 16;

  /** Up to this dimension, a solve that the cap holds back can afford to do without it. */
  private static final int MOST_LIFTED = 1000;

  /** Full BFGS needs a few steps for each dimension, so after so many the cap has cost more. */
  private static final int STEPS_PER_DIMENSION = 4;

  /** The basis to begin with: in single precision where the sweeps take most of a step's time. */
  Subspace lean() {
    return subspace(dimension <= MOST_UNCAPPED, dimension > MOST_UNCAPPED);
  }

  /** The basis for a problem that has proved hard. */
  Subspace thorough() {
    return subspace(dimension <= MOST_LIFTED, false);
  }

  /** Whether a solve that has taken so many steps should now turn to the thorough basis. */
  boolean isOutgrown(Subspace subspace, long steps) {
    return steps >= (long) STEPS_PER_DIMENSION * dimension
        && subspace.capacity() < capacity(dimension <= MOST_LIFTED);
  }

  /** Whether the model that an earlier solve left fits this one. */
  boolean admits(Subspace subspace) {
    return subspace.dimension() == dimension
        && (run.settings().memory() == 0 || subspace.capacity() == capacity(false));
  }

  private Subspace subspace(boolean uncapped, boolean single) {
    int capacity = capacity(uncapped);
    // A basis that can hold the whole space keeps its errors for good, so it needs every digit.
    boolean rounded = single && 4 * capacity <= dimension;
    Columns columns = Columns.of(dimension, capacity, rounded, run.context().workers());
    return new Subspace(columns, dimension, capacity, run.settings().model());
  }

  private int capacity(boolean uncapped) {
    int wanted = run.settings().memory();
    return Math.min(dimension + 1, wanted > 0 ? wanted : uncapped ? Integer.MAX_VALUE : CAP);
  }
}
