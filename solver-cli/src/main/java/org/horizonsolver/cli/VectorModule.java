package org.horizonsolver.cli;

import org.horizonsolver.Platform;

/**
 * Turns the SIMD kernels on without {@code --add-modules jdk.incubator.vector}, for which the JVM
 * prints a warning at every start. The JDK loads modules late for its own agents, and the jar's
 * manifest exports that method to us.
 */
final class VectorModule {
  private VectorModule() {}

  /** Call this before the library's first use. */
  static void load() {
    if (Main.isNativeImage()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException unavailable) {
      // The flag still works, and the kernels are named in every report.
      return;
    }
    // Asking the JVM whether it compiles vectors takes as long as reading a small model.
    Thread early = new Thread(Platform::kernels, "horizon-kernels");
    early.setDaemon(true);
    early.start();
  }
}
