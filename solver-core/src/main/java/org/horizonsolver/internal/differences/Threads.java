package org.horizonsolver.internal.differences;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs tasks that call a user's slow function, on threads that end with them. */
final class Threads {
  /** One of a numbered set. */
  @FunctionalInterface
  interface Task {
    /** Returns false to leave the tasks that have not begun undone. */
    boolean run(int thread, int index);
  }

  private Threads() {}

  /** Returns whether every task returned true. What the first to fail throws, this throws. */
  static boolean all(int threadCount, int taskCount, Task task) {
    if (threadCount == 1) {
      boolean succeeded = true;
      for (int index = 0; index < taskCount && succeeded; index++) {
        succeeded = task.run(0, index);
      }
      return succeeded;
    }
    return inParallel(threadCount, taskCount, task);
  }

  private static boolean inParallel(int threadCount, int taskCount, Task task) {
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean succeeded = new AtomicBoolean(true);
    AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    IntConsumer work =
        thread -> {
          try {
            // Every task runs even after a false, so that the count of calls is repeatable.
            for (int index = next.getAndIncrement();
                index < taskCount;
                index = next.getAndIncrement()) {
              succeeded.compareAndSet(true, task.run(thread, index));
            }
          } catch (Throwable failure) {
            thrown.compareAndSet(null, failure);
            next.set(taskCount);
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int thread = 1; thread < threadCount; thread++) {
      int own = thread;
      others.add(new Thread(() -> work.accept(own), "horizon-differences-" + thread));
    }
    others.forEach(Thread::start);
    work.accept(0);
    others.forEach(Threads::await);
    Throwable failure = thrown.get();
    if (failure != null) {
      Threads.<RuntimeException>rethrow(failure);
    }
    return succeeded.get();
  }

  /** A running call finishes first, so an interrupt is only kept for the solve to see. */
  private static void await(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Other JVM languages throw checked exceptions from any function. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
