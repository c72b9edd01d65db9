package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.verdict.Assessment;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.jspecify.annotations.Nullable;

/** How a run ended. Only the {@link Loop} that made it changes it. */
public final class Stop {
  private final String method;
  private Finding finding = Finding.UNFINISHED;
  private Iterate iterate;
  private Memory memory = Memory.POINT;
  private @Nullable Halt limit;
  private @Nullable Assessment grounds;

  Stop(String method, Iterate iterate) {
    this.method = method;
    this.iterate = iterate;
  }

  /** At a point that no method has worked on. */
  public Stop(Finding finding, Point point, @Nullable Halt limit) {
    this("none", new Iterate(point));
    this.finding = finding;
    this.limit = limit;
  }

  Stop set(
      Finding found, Iterate at, Memory learnt, @Nullable Halt spent, @Nullable Assessment word) {
    finding = found;
    iterate = at;
    memory = learnt;
    limit = spent;
    grounds = word;
    return this;
  }

  /** What reports call the method. */
  public String method() {
    return method;
  }

  public Finding finding() {
    return finding;
  }

  /** What the finding is about, or else the best point; for a saddle, a lower point. */
  public Iterate iterate() {
    return iterate;
  }

  public Point point() {
    return iterate.point();
  }

  public Memory memory() {
    return memory;
  }

  /** What cut the run short, if anything did. */
  public @Nullable Halt limit() {
    return limit;
  }

  /** The verdict's last word, which may be about another point. */
  public @Nullable Assessment grounds() {
    return grounds;
  }

  /** A copy that a limit has ended, or none. */
  public Stop endedBy(@Nullable Halt spent) {
    return new Stop(method, iterate).set(finding, iterate, memory, spent, grounds);
  }

  /** A copy at the point that another run has reached. */
  public Stop at(Stop other) {
    return new Stop(other.method, iterate).set(finding, other.iterate, memory, limit, grounds);
  }
}
