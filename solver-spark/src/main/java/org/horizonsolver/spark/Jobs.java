package org.horizonsolver.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.horizonsolver.internal.evaluation.Budget;

/** Waits for a Spark job for as long as the solve on this thread goes on. */
final class Jobs {
  /** How soon a cancel or the time limit is seen. A job's end and an interrupt are seen at once. */
  private static final long PATIENCE_MILLIS = 10;

  private Jobs() {}

  /**
   * Returns a function that executors can be sent. Spark's own complaint needs modules opened, and
   * fails without them.
   */
  static <F extends Serializable> F sendable(F function, String name) {
    Objects.requireNonNull(function, name);
    try (ObjectOutputStream nowhere = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      nowhere.writeObject(function);
      return function;
    } catch (IOException failure) {
      throw new IllegalArgumentException(
          "the " + name + " holds something that cannot be sent to executors: " + failure, failure);
    }
  }

  /** Submits a job and returns its result. If this ends in any other way, the job is cancelled. */
  static <R> R await(Callable<Future<R>> submission) {
    Future<R> job = call(submission);
    try {
      while (!job.isDone()) {
        Budget.checkRunning();
        pause(job);
      }
      return job.get();
    } catch (InterruptedException interrupt) {
      throw interrupted();
    } catch (ExecutionException failure) {
      throw failed(Objects.requireNonNullElse(failure.getCause(), failure));
    } finally {
      cleanUp(() -> job.cancel(true));
    }
  }

  private static void pause(Future<?> job) throws InterruptedException, ExecutionException {
    try {
      job.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException expected) {
      // The job is still running.
    }
  }

  /** Scala throws checked exceptions that it does not declare, as for an interrupt. */
  static <V> V call(Callable<V> spark) {
    try {
      return spark.call();
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception failure) {
      throw root(failure) instanceof InterruptedException ? interrupted() : failed(failure);
    }
  }

  /** Spark waits for replies as it cleans up, so an interrupt is put off until that is done. */
  static void cleanUp(Runnable spark) {
    boolean wasInterrupted = Thread.interrupted();
    try {
      call(Executors.callable(spark));
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Within a solve, this ends that instead. */
  private static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    Budget.checkRunning();
    return new CancellationException("the thread was interrupted, and its Spark job cancelled");
  }

  private static CompletionException failed(Throwable failure) {
    return new CompletionException("the Spark job failed: " + root(failure), failure);
  }

  private static Throwable root(Throwable failure) {
    return failure.getCause() == null ? failure : root(failure.getCause());
  }
}
