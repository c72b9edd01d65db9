package org.horizonsolver;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.method.solve.Watch;

/**
 * A running solve, as its listener sees it after each iteration. It is a live view: read it within
 * the listener. Only {@link #cancel} may be called later, or from another thread.
 *
 * <pre>{@code
 * Solver.builder().listener(progress -> {
 *   if (progress.objective() < goodEnough) {
 *     progress.cancel();
 *   }
 * });
 * }</pre>
 */
public final class Progress {
  private final Budget budget;
  private final Watch watch;

  Progress(Budget budget, Watch watch) {
    this.budget = budget;
    this.watch = watch;
  }

  boolean shows(Watch other) {
    return watch.equals(other);
  }

  /** Returns the number of trial steps so far. */
  public long iterations() {
    return budget.iterations();
  }

  /** Returns the number of evaluations so far. */
  public long evaluations() {
    return budget.evaluations();
  }

  /** Returns a copy of the current point. */
  public double[] x() {
    return watch.x();
  }

  /** Returns the objective at the current point. */
  public double objective() {
    return watch.objective();
  }

  /** Returns the current {@link Result#violation}. */
  public double violation() {
    return watch.violation();
  }

  /** Returns the current {@link Result#optimality}. */
  public double optimality() {
    return watch.optimality();
  }

  /** Returns the trust region's radius, in the running method's own norm. */
  public double radius() {
    return watch.radius();
  }

  /** Returns the name of the running method, as {@link Result#method} gives it. */
  public String method() {
    return watch.method();
  }

  /**
   * Returns what the steps seek at present: {@code "feasibility"} alone, or {@code "optimality"}.
   */
  public String phase() {
    return watch.seeksFeasibility() ? "feasibility" : "optimality";
  }

  /** Returns the barrier parameter μ, in the objective's units; empty when no barrier runs. */
  public OptionalDouble barrierParameter() {
    double mu = watch.barrierParameter();
    return Double.isNaN(mu) ? OptionalDouble.empty() : OptionalDouble.of(mu);
  }

  /**
   * Returns why the solve has just begun again, with this or another method. Its wording may
   * change.
   *
   * @return empty except at the first iteration after such a change
   */
  public Optional<String> restartReason() {
    return Optional.of(watch.reason()).filter(reason -> !reason.isEmpty());
  }

  /** Returns the time since the solve began. */
  public Duration time() {
    return Duration.ofNanos(budget.elapsedNanos());
  }

  /** Ends the solve with {@link Status#CANCELLED} and the best point so far. */
  public void cancel() {
    budget.cancel();
  }
}
