package org.horizonsolver.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** HotSpot's {@code -XX} flags. Each question comes with the answer for a flag that is unknown. */
abstract class VmFlags {
  static VmFlags read() {
    try {
      return new Managed();
    } catch (LinkageError | RuntimeException unavailable) {
      // The runtime has no jdk.management, is not HotSpot, or forbids the question.
      return new Written();
    }
  }

  final boolean isOn(String flag, boolean otherwise) {
    String value = value(flag);
    return value == null ? otherwise : value.equals("true");
  }

  final int number(String flag, int otherwise) {
    String value = value(flag);
    try {
      return value == null ? otherwise : Integer.decode(value);
    } catch (NumberFormatException unreadable) {
      return otherwise;
    }
  }

  abstract @Nullable String value(String flag);

  /** The values in force, wherever they were set. No other class names the management modules. */
  private static final class Managed extends VmFlags {
    private final HotSpotDiagnosticMXBean bean =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);

    Managed() {
      bean.getVMOption("UseCompiler"); // Throws if this JVM will not answer.
    }

    @Override
    @Nullable String value(String flag) {
      try {
        return bean.getVMOption(flag).getValue();
      } catch (IllegalArgumentException absentOrLocked) {
        return null;
      }
    }
  }

  /** The flags on the command line and in the environment, in the order that the JVM reads them. */
  private static final class Written extends VmFlags {
    private final List<String> words = new ArrayList<>();

    Written() {
      try {
        addVariable("JAVA_TOOL_OPTIONS");
        addVariable("JDK_JAVA_OPTIONS");
        Collections.addAll(words, ProcessHandle.current().info().arguments().orElse(new String[0]));
        addVariable("_JAVA_OPTIONS");
      } catch (SecurityException | UnsupportedOperationException hidden) {
        words.clear();
      }
    }

    private void addVariable(String name) {
      Collections.addAll(words, System.getenv().getOrDefault(name, "").split("\\s+", -1));
    }

    @Override
    @Nullable String value(String flag) {
      String assignment = "-XX:" + flag + "=";
      String value = null;
      for (String word : words) {
        if (word.equals("-XX:+" + flag)) {
          value = "true";
        } else if (word.equals("-XX:-" + flag)) {
          value = "false";
        } else if (word.startsWith(assignment)) {
          value = word.substring(assignment.length());
        }
      }
      return value;
    }
  }
}
