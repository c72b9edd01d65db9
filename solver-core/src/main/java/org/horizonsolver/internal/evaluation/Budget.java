package org.horizonsolver.internal.evaluation;

import org.jspecify.annotations.Nullable;

/** What a solve has spent and may spend. Spending beyond a limit throws {@link Halt}. */
public final class Budget {
  /** That of the innermost solve on each thread, for a function that waits for other work. */
  private static final ThreadLocal<@Nullable Budget> RUNNING = new ThreadLocal<>();

  private @Nullable Budget outer;
  private long began;
  private Thread caller = Thread.currentThread();
  private final long maxIterations;
  private final long maxEvaluations;
  private final long maxNanos;
  private long iterations;

  /** The count of iterations at which the present solve of a search ends. */
  private long allowance;

  private long evaluations;
  private long hessianEvaluations;
  private volatile boolean cancelled;

  /** A limit of {@code Long.MAX_VALUE} is none. The clock starts at {@link #restart}. */
  public Budget(long maxIterations, long maxEvaluations, long maxNanos) {
    this.maxIterations = maxIterations;
    this.allowance = maxIterations;
    this.maxEvaluations = maxEvaluations;
    this.maxNanos = maxNanos;
  }

  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Begins another solve, on this thread. */
  public void restart() {
    began = System.nanoTime();
    caller = Thread.currentThread();
    allowance = maxIterations;
    iterations = 0;
    evaluations = 0;
    hessianEvaluations = 0;
    if (cancelled) {
      cancelled = false;
    }
  }

  /** Stands for this thread's solve until {@link #leave}. */
  public void enter() {
    outer = RUNNING.get();
    RUNNING.set(this);
  }

  public void leave() {
    RUNNING.set(outer);
    outer = null;
  }

  /** The {@link #checkpoint} of the solve that has called a function on this thread, if one has. */
  public static void checkRunning() {
    Budget running = RUNNING.get();
    if (running != null) {
      running.checkpoint();
    }
  }

  /** Halts if the time is up, or the solve is cancelled or interrupted. Long work calls this. */
  public void checkpoint() {
    Halt halt = interruption();
    if (halt != null) {
      throw halt;
    }
  }

  private @Nullable Halt interruption() {
    if (isCancelled()) {
      return Halt.of(Ending.CANCELLED);
    }
    return maxNanos != Long.MAX_VALUE && elapsedNanos() >= maxNanos
        ? Halt.of(Ending.TIME_LIMIT)
        : null;
  }

  /** What bars another trial step, if anything. It is not thrown: that costs a small solve much. */
  public @Nullable Halt barsIteration() {
    Halt halt = interruption();
    return halt == null && iterations >= allowance ? Halt.of(Ending.ITERATION_LIMIT) : halt;
  }

  public void spendIteration() {
    iterations++;
  }

  /** For one of several threads. */
  synchronized void spendSharedEvaluation() {
    spendEvaluation();
  }

  /** The first is always allowed, so that every result has a value. */
  void spendEvaluation() {
    if (evaluations > 0) {
      checkpoint();
    }
    if (evaluations >= maxEvaluations) {
      throw Halt.of(Ending.EVALUATION_LIMIT);
    }
    evaluations++;
  }

  void spendHessianEvaluation() {
    checkpoint();
    hessianEvaluations++;
  }

  /** May be called from any thread. */
  public void cancel() {
    cancelled = true;
  }

  public long iterations() {
    return iterations;
  }

  public long iterationsLeft() {
    return allowance - iterations;
  }

  /** Lets the next solve of a search take so many steps, within the limit on them all. */
  public void allow(long steps) {
    allowance = iterations + Math.min(steps, maxIterations - iterations);
  }

  /** Whether a limit bars any further solve of a search. */
  public boolean isSpent() {
    return interruption() != null || iterations >= maxIterations || evaluations >= maxEvaluations;
  }

  public boolean isCancelled() {
    return cancelled || caller.isInterrupted();
  }

  public long evaluations() {
    return evaluations;
  }

  public long hessianEvaluations() {
    return hessianEvaluations;
  }

  public long elapsedNanos() {
    return System.nanoTime() - began;
  }
}
