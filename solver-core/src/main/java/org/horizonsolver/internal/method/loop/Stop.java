package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.verdict.Assessment;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param iterate what the finding is about, or else the best point; for a saddle, a lower point
 * @param limit what cut the run short, if anything did
 * @param grounds the verdict's last word, which may be about another point
 */
public record Stop(
    Finding finding,
    Iterate iterate,
    Memory memory,
    @Nullable Halt limit,
    @Nullable Assessment grounds) {
  /** At a point that no method has worked on. */
  public Stop(Finding finding, Point point, @Nullable Halt limit) {
    this(finding, new Iterate(point), Memory.POINT, limit, null);
  }

  public Stop with(Finding changed, @Nullable Halt spent) {
    return new Stop(changed, iterate, memory, spent, grounds);
  }

  public Stop at(Iterate moved) {
    return new Stop(finding, moved, memory, limit, grounds);
  }
}
