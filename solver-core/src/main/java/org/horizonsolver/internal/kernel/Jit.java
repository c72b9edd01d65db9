package org.horizonsolver.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Tells whether this JVM compiles the Vector API to vector instructions. Where it does not, each
 * vector is an object on the heap, and plain loops are up to hundreds of times faster.
 */
final class Jit {
  /** HotSpot's tier for its optimising compiler. */
  private static final int TOP_TIER = 4;

  /** The first Java whose Graal compiler knows the Vector API. */
  private static final int GRAAL_WITH_VECTORS = 25;

  private static final String UNOPTIMISED = "the JVM's optimising compiler is off";

  private Jit() {}

  /** Returns why vectors would not be compiled, as a clause, or null if they would. */
  static @Nullable String obstacle() {
    String cpu = System.getProperty("os.arch", "");
    if (!cpu.equals("amd64") && !cpu.equals("x86_64") && !cpu.equals("aarch64")) {
      return "the SIMD kernels are not for " + cpu;
    }
    if (System.getProperty("org.graalvm.nativeimage.imagecode") != null) {
      return null; // A native image was compiled when it was built, and has no JIT to ask.
    }
    String name = System.getProperty("java.vm.name", "");
    String mode = System.getProperty("java.vm.info", "");
    if (name.contains("OpenJ9")) {
      return "OpenJ9 does not compile vectors";
    }
    if (mode.contains("interpreted")
        || mode.contains("emulated-client")
        || name.contains("Client VM")
        || name.contains("Minimal VM")) {
      return UNOPTIMISED;
    }
    // HotSpot turns FMA off with AVX, without which it compiles no vector maximum either.
    return fusesInHardware() ? obstacleIn(VmFlags.read()) : "the JVM has no FMA instructions";
  }

  private static @Nullable String obstacleIn(VmFlags flags) {
    if (!flags.isOn("UseCompiler", true)
        || (flags.isOn("TieredCompilation", true)
            && flags.number("TieredStopAtLevel", TOP_TIER) < TOP_TIER)) {
      return UNOPTIMISED;
    }
    if (flags.isOn("UseJVMCICompiler", Boolean.getBoolean("jdk.internal.vm.ci.enabled"))
        && Runtime.version().feature() < GRAAL_WITH_VECTORS) {
      return "this Graal compiler does not compile vectors";
    }
    String[] needed = {
      "UseFMA", "Inline", "InlineNatives", "EnableVectorSupport", "EnableVectorReboxing"
    };
    for (String flag : needed) {
      if (!flags.isOn(flag, true)) {
        return "the JVM runs with -XX:-" + flag;
      }
    }
    return null;
  }

  /**
   * The instruction passes a NaN's payload on, and the JDK's emulation returns the canonical NaN.
   * Unlike the flag, this can be seen in a runtime that has no management module.
   */
  private static boolean fusesInHardware() {
    long canonical = Double.doubleToRawLongBits(Double.NaN);
    double marked = Double.longBitsToDouble(canonical + 1);
    return Double.doubleToRawLongBits(Math.fma(marked, 1, 1)) != canonical;
  }
}
