package org.horizonsolver.internal.linalg;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.netlib.util.intW;

/**
 * The system's LAPACK, or its Java translation F2j where there is none. No other class names
 * netlib. {@link NetlibLoader} may define this one apart, so of ours it uses only {@link Routines}.
 */
public final class Netlib implements Routines {
  private final LAPACK library;

  /** Loads netlib, or throws a {@link LinkageError}. */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral") // Two copies of Horizon may share one netlib.
  public Netlib() {
    synchronized (LAPACK.class) {
      library = loadQuietly();
    }
  }

  /** netlib logs each implementation that it tries, and a missing one is no fault here. */
  private static LAPACK loadQuietly() {
    Logger logger = Logger.getLogger("dev.ludovic.netlib");
    Level level = logger.getLevel();
    logger.setLevel(Level.OFF);
    try {
      return primed(LAPACK.getInstance());
    } catch (UnsatisfiedLinkError relocated) {
      // JNI binds by class name, which shading may have changed.
      return primed(JavaLAPACK.getInstance());
    } finally {
      logger.setLevel(level);
    }
  }

  /**
   * At its first call F2j's dlamch works out the machine's constants in static fields, and threads
   * that race there can loop for ever or leave them wrong. One reflector makes that call. Nothing
   * else that our three routines reach keeps state.
   */
  private static LAPACK primed(LAPACK library) {
    library.dgeqrf(2, 1, new double[] {3, 4}, 2, new double[1], new double[1], 1, new intW(0));
    return library;
  }

  @Override
  public String description() {
    return library instanceof NativeLAPACK ? "system LAPACK" : "F2j (Java)";
  }

  @Override
  public int dgeqrf(int m, int n, double[] a, double[] tau, double[] work) {
    intW info = new intW(0);
    library.dgeqrf(m, n, a, m, tau, work, work.length, info);
    return info.val;
  }

  @Override
  public int dgeqp3(int m, int n, double[] a, int[] order, double[] tau, double[] work) {
    intW info = new intW(0);
    library.dgeqp3(m, n, a, m, order, tau, work, work.length, info);
    return info.val;
  }

  @Override
  public int dgetrf(int n, double[] a, int[] swaps) {
    intW info = new intW(0);
    library.dgetrf(n, n, a, n, swaps, info);
    return info.val;
  }
}
