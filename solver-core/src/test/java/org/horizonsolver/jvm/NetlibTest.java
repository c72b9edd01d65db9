package org.horizonsolver.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.horizonsolver.jvm.Fork.CORE;
import static org.horizonsolver.jvm.Fork.F2J;
import static org.horizonsolver.jvm.Fork.NETLIB;
import static org.horizonsolver.jvm.Fork.NO_SYSTEM_LAPACK;
import static org.horizonsolver.jvm.Fork.TESTS;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LAPACK on the class path of a fresh JVM. */
@Tag("forks")
class NetlibTest {
  private static void assertConstantsAreRight(Fork fork) {
    assertThat(fork.get("lapack")).isEqualTo("F2j (Java)");
    assertThat(fork.get("unfilled")).isEqualTo("false");
    assertThat(Double.parseDouble(fork.get("epsilon"))).isEqualTo(0x1p-53);
    assertThat(Double.parseDouble(fork.get("tiny"))).isEqualTo(Double.MIN_NORMAL);
  }

  @Test
  void f2jsConstantsAreFilledBeforeAnySolveCanReachThem() throws Exception {
    assertConstantsAreRight(Fork.run(NO_SYSTEM_LAPACK, "which", "dlamch"));
  }

  @Test
  void threadsThatStartTogetherOnF2jGetTheBitsOfOneAlone() throws Exception {
    Fork fork = Fork.run(NO_SYSTEM_LAPACK, "race", "which", "dlamch");
    assertThat(fork.get("same")).isEqualTo("true");
    assertConstantsAreRight(fork);
  }

  @Test
  void withoutNetlibTheBuiltInFactorisationsRunAfterOneWarning() throws Exception {
    Fork fork = Fork.run("", List.of(CORE, TESTS), "lapack", "which");
    assertThat(fork.get("solved")).isEqualTo("true");
    assertThat(fork.get("lapack")).startsWith("none");
    assertThat(fork.err()).containsOnlyOnce("LAPACK was asked for");
  }

  @Test
  void halfOfNetlibIsAsNone() throws Exception {
    Fork fork = Fork.run("", List.of(CORE, TESTS, NETLIB), "lapack", "which");
    assertThat(fork.get("solved")).isEqualTo("true");
    assertThat(fork.get("lapack")).startsWith("none");
  }

  @Test
  void aRelocatedNetlibRunsOnF2j(@TempDir Path shaded) throws Exception {
    UnaryOperator<String> relocate = text -> text.replace("dev/ludovic/", "our/shadows/");
    Fork.copy(CORE, shaded, relocate);
    Fork.copy(NETLIB, shaded, relocate);
    Fork fork = Fork.run("", List.of(shaded, TESTS, F2J), "lapack", "which");
    assertThat(fork.get("solved")).isEqualTo("true");
    assertThat(fork.get("lapack")).isEqualTo("F2j (Java)");
  }
}
