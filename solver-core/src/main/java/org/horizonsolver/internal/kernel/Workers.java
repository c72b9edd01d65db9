package org.horizonsolver.internal.kernel;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. Work is cut into numbered parts, whose count depends only on its size
 * and the thread limit. A task that keeps one sum for each part, and adds them in order, therefore
 * gives the same bits whichever thread ran which part. One thread at a time may call this.
 */
public final class Workers implements AutoCloseable {
  /** The multiply-adds that a part needs to repay waking a thread: some tens of microseconds. */
  private static final long WORK_PER_PART = 150_000;

  /** How long a thread looks for its next part before it parks. It affects only the speed. */
  private static final long SPIN_NANOS = 100_000;

  private static final Thread[] NO_HELPERS = {};

  private final int threads;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private Thread[] helpers = NO_HELPERS;
  private @Nullable Task task;
  private @Nullable Thread caller;
  private int parts;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  /** Work that can be cut into parts. Keep one in a field, so that running it allocates nothing. */
  @FunctionalInterface
  public interface Task {
    /** Does one of the parts, counted from zero. */
    void run(int part, int parts);
  }

  /** Uses at most so many threads, the caller's included. None starts until it is needed. */
  public Workers(int threads) {
    this.threads = Math.max(1, threads);
  }

  /** Lets threads start again after {@link #close}. */
  public void reopen() {
    if (closed) {
      closed = false;
    }
  }

  /** Returns the most parts that {@link #partsFor} gives. */
  public int threads() {
    return threads;
  }

  /** Returns how many parts suit work of about so many multiply-adds. */
  public int partsFor(long work) {
    return (int) Math.max(1, Math.min(threads, work / WORK_PER_PART));
  }

  /**
   * Returns where a part of a range begins, at a multiple of the grain; part = parts is its end.
   */
  public static int boundary(int length, int grain, int part, int parts) {
    long grains = ((long) length + grain - 1) / grain;
    return (int) Math.min(length, grains * part / parts * grain);
  }

  /** Runs every part, and returns when all have ended. What a part throws is thrown here. */
  public void run(int count, Task work) {
    if (count == 1) {
      work.run(0, 1);
      return;
    }
    startHelpers(Math.min(count, threads) - 1);
    task = work;
    parts = count;
    caller = Thread.currentThread();
    unfinished.set(count);
    unclaimed.set(count);
    for (int i = 0; i < Math.min(count - 1, helpers.length); i++) {
      LockSupport.unpark(helpers[i]);
    }
    runUnclaimedParts();
    long since = System.nanoTime();
    while (unfinished.get() > 0) {
      pause(since);
    }
    rethrowFailure();
  }

  private void startHelpers(int count) {
    while (helpers.length < count && !closed) {
      Thread helper = new Thread(this::serve, "horizon-worker");
      helper.setDaemon(true);
      helper.start();
      helpers = Arrays.copyOf(helpers, helpers.length + 1);
      helpers[helpers.length - 1] = helper;
    }
  }

  private void serve() {
    long since = System.nanoTime();
    while (!closed) {
      if (unclaimed.get() > 0) {
        runUnclaimedParts();
        since = System.nanoTime();
      } else {
        // A pending interrupt would keep this thread from parking.
        Thread.interrupted();
        pause(since);
      }
    }
  }

  /** The caller claims parts too, so a helper that the system is slow to wake delays nothing. */
  private void runUnclaimedParts() {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        Thread waiting = caller;
        try {
          Objects.requireNonNull(task).run(parts - left, parts);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        if (unfinished.decrementAndGet() == 0 && !Thread.currentThread().equals(waiting)) {
          LockSupport.unpark(waiting);
        }
      }
    }
  }

  private void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park(this);
    }
  }

  private void rethrowFailure() {
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  /** Ends the threads and waits for them. Later work runs on the caller's thread. */
  @Override
  public void close() {
    closed = true;
    boolean interrupted = false;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    helpers = NO_HELPERS;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
