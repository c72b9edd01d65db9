package org.horizonsolver.internal.evaluation;

/** What a solve has spent and may spend. Spending beyond a limit throws {@link Halt}. */
public final class Budget {
  private final long began = System.nanoTime();
  private final Thread caller = Thread.currentThread();
  private final long maxIterations;
  private final long maxEvaluations;
  private final long maxNanos;
  private long iterations;
  private long evaluations;
  private long hessianEvaluations;
  private volatile boolean cancelled;

  /** A limit of {@code Long.MAX_VALUE} is none. */
  public Budget(long maxIterations, long maxEvaluations, long maxNanos) {
    this.maxIterations = maxIterations;
    this.maxEvaluations = maxEvaluations;
    this.maxNanos = maxNanos;
  }

  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Halts if the time is up, or the solve is cancelled or interrupted. Long work calls this. */
  public void checkpoint() {
    if (cancelled || caller.isInterrupted()) {
      throw new Halt(Ending.CANCELLED);
    }
    if (maxNanos != Long.MAX_VALUE && elapsedNanos() >= maxNanos) {
      throw new Halt(Ending.TIME_LIMIT);
    }
  }

  /** Halts unless one more trial step is allowed. */
  public void requireIteration() {
    checkpoint();
    if (iterations >= maxIterations) {
      throw new Halt(Ending.ITERATION_LIMIT);
    }
  }

  public void spendIteration() {
    iterations++;
  }

  /** The first is always allowed, so that every result has a value. Any thread may spend one. */
  synchronized void spendEvaluation() {
    if (evaluations > 0) {
      checkpoint();
    }
    if (evaluations >= maxEvaluations) {
      throw new Halt(Ending.EVALUATION_LIMIT);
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
    return maxIterations - iterations;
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
