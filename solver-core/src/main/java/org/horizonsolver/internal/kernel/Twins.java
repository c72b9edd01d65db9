package org.horizonsolver.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Chooses between a scalar class and its Vector API twin. Only classes of this package named {@code
 * Vector*} may use that API. They are compiled apart and reached only from here, by name, so that
 * the library loads where the incubator module is absent.
 */
final class Twins {
  private static final boolean MODULE = readVectorModule();
  private static final @Nullable Wide WIDE = MODULE ? load(Wide.class, "VectorKernels") : null;

  private Twins() {}

  /** Kernels that use vectors for long stretches, if {@link #simd} allows. */
  interface Wide extends Kernels {
    /** Returns the doubles in a vector. This loads the Vector API. */
    int lanes();
  }

  static Kernels kernels() {
    return WIDE == null ? new ScalarKernels() : WIDE;
  }

  /** Returns a new instance of the named class of this package if SIMD is on, or else scalar. */
  static <T> T choose(Class<T> type, String vectorClass, T scalar) {
    T twin = simd() ? load(type, vectorClass) : null;
    return twin == null ? scalar : twin;
  }

  /** Returns whether vectors may be used. The JIT folds this to a constant. */
  static boolean simd() {
    return Verdict.SIMD;
  }

  /** Returns {@code scalar}, with the reason if SIMD was asked for and refused. */
  static String describeScalar() {
    return Verdict.OBSTACLE == null ? "scalar" : "scalar, since " + Verdict.OBSTACLE;
  }

  /** Returns null where shading has dropped or renamed the class, or one that it needs. */
  private static <T> @Nullable T load(Class<T> type, String vectorClass) {
    try {
      String name = Twins.class.getPackageName() + "." + vectorClass;
      return type.cast(Class.forName(name).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError missing) {
      return null;
    }
  }

  /** The module is found by one of its classes, since it may be in a layer above the boot layer. */
  private static boolean readVectorModule() {
    try {
      Class<?> vector = Class.forName("jdk.incubator.vector.Vector", false, null);
      Twins.class.getModule().addReads(vector.getModule());
      return true;
    } catch (ClassNotFoundException | SecurityException absent) {
      return false;
    }
  }

  /** Asking the JVM loads many classes, which a small problem need not wait for. */
  private static final class Verdict {
    static final @Nullable String OBSTACLE = MODULE ? obstacle() : null;
    static final boolean SIMD = MODULE && OBSTACLE == null;

    private static @Nullable String obstacle() {
      if (WIDE == null) {
        return "a SIMD class is missing from the jar";
      }
      String obstacle = Jit.obstacle();
      if (obstacle != null) {
        return obstacle;
      }
      try {
        return WIDE.lanes() < 2 ? "the JVM's vectors are narrower than 128 bits" : null;
      } catch (LinkageError changed) {
        return "this JVM's Vector API does not load";
      }
    }
  }
}
