package org.horizonsolver.internal.linalg;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.horizonsolver.internal.kernel.Context;
import org.jspecify.annotations.Nullable;

/** The factorisations by LAPACK. Nothing of netlib loads until this class is used. */
public final class Lapack implements Factoriser {
  private static final @Nullable Routines FOUND = find();
  private static final AtomicBoolean WARNED = new AtomicBoolean();
  private static final String NONE = "none (netlib is absent, so the built-in factorisations run)";

  /** Workspace for each column, enough for LAPACK's block size. */
  private static final int BLOCK = 64;

  private static final long STACK_BYTES = 64L << 20;

  private final Routines routines;
  private double[] work = {};

  private Lapack(Routines routines) {
    this.routines = routines;
  }

  /** Without netlib, returns the built-in factoriser, whose answers are the same to rounding. */
  static Factoriser factoriser(Context context) {
    if (FOUND != null) {
      return new Lapack(FOUND);
    }
    if (!WARNED.getAndSet(true)) {
      Logger.getLogger("org.horizonsolver").warning("LAPACK was asked for, but there is " + NONE);
    }
    return new BuiltInFactoriser(context);
  }

  /** Says which LAPACK was found. */
  public static String description() {
    return FOUND == null ? NONE : FOUND.description();
  }

  private static @Nullable Routines find() {
    try {
      return new Netlib();
    } catch (LinkageError unresolved) {
      return Lapack.class.getModule().isNamed() ? NetlibLoader.load() : null;
    }
  }

  @Override
  public void qr(int m, int n, double[] a, double[] tau) {
    if (n > 0) {
      reserve(n);
      check("dgeqrf", routines.dgeqrf(m, n, a, tau, work));
    }
  }

  @Override
  public void pivotedQr(int m, int n, double[] a, double[] tau, int[] order) {
    if (m > 0 && n > 0) {
      reserve(n);
      Arrays.fill(order, 0);
      check("dgeqp3", routines.dgeqp3(m, n, a, order, tau, work));
      countFromZero(n, order);
    }
  }

  @Override
  public void lu(int n, double[] a, int[] swaps) {
    if (n > 0) {
      check("dgetrf", onLargeStack(() -> routines.dgetrf(n, a, swaps)));
      countFromZero(n, swaps);
    }
  }

  /** OpenBLAS's threaded LU overflows a Java thread's usual stack, which kills the process. */
  private static int onLargeStack(Supplier<Integer> call) {
    return CompletableFuture.supplyAsync(
            call, work -> new Thread(null, work, "horizon-lapack", STACK_BYTES).start())
        .join();
  }

  private void reserve(int columns) {
    work = Blocks.atLeast(work, (columns + 1L) * (BLOCK + 2));
  }

  /** A positive code only reports a zero pivot, which the factors show too. */
  private static void check(String routine, int info) {
    if (info < 0) {
      throw new IllegalStateException(routine + " refused its argument " + -info);
    }
  }

  private static void countFromZero(int n, int[] indices) {
    for (int k = 0; k < n; k++) {
      indices[k]--;
    }
  }
}
