package org.horizonsolver.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.horizonsolver.jvm.Fork.CORE;
import static org.horizonsolver.jvm.Fork.TESTS;
import static org.horizonsolver.jvm.Fork.VECTORS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SIMD runs only where the JVM compiles it, and otherwise the kernels' name says why not. */
@Tag("forks")
class SimdChoiceTest {
  private static final String SIMD = "SIMD, (128|256|512) bits";
  private static final String UNMANAGED =
      "--limit-modules=java.logging,jdk.incubator.vector " + VECTORS;

  private static Fork scalar;

  @BeforeAll
  static void solveWithoutTheModule() throws Exception {
    scalar = Fork.run("", "solve");
  }

  private static void assertFellBack(Fork fork, String reason) {
    assertThat(fork.get("kernels")).startsWith("scalar, since ").contains(reason);
    assertThat(fork.get("solved")).isEqualTo("true");
    assertThat(fork.get("bits")).isEqualTo(scalar.get("bits"));
  }

  @Test
  void withoutTheModuleThereIsNothingToExplain() {
    assertThat(scalar.get("kernels")).isEqualTo("scalar");
    assertThat(scalar.get("solved")).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:-UseFMA, FMA",
    "-Xint, optimising compiler",
    "-XX:TieredStopAtLevel=1, optimising compiler",
    "-XX:TieredStopAtLevel=3, optimising compiler",
    "-XX:MaxVectorSize=8, narrower"
  })
  void aJvmThatCannotCompileVectorsGivesTheScalarBits(String flag, String reason) throws Exception {
    assertFellBack(Fork.run(VECTORS + " " + flag, "solve"), reason);
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:TieredStopAtLevel=0, optimising compiler",
    "-XX:TieredStopAtLevel=2, optimising compiler",
    "-XX:CompilationMode=quick-only, optimising compiler",
    "-XX:-Inline, -XX:-Inline",
    "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport, -XX:-EnableVectorSupport"
  })
  void theReasonIsGiven(String flags, String reason) throws Exception {
    assertThat(Fork.run(VECTORS + " " + flags, "kernels").get("kernels"))
        .startsWith("scalar, since ")
        .contains(reason);
  }

  @Test
  @EnabledOnOs(architectures = {"amd64", "x86_64"})
  void aProcessorWithoutAvxIsScalar() throws Exception {
    assertThat(Fork.run(VECTORS + " -XX:UseAVX=0", "kernels").get("kernels"))
        .isEqualTo("scalar, since the JVM has no FMA instructions");
  }

  @ParameterizedTest
  @CsvSource({"java.vm.name=Eclipse OpenJ9 VM, OpenJ9", "os.arch=s390x, s390x"})
  void anotherJvmOrProcessorIsScalar(String property, String reason) throws Exception {
    assertThat(Fork.run(VECTORS, property, "kernels").get("kernels"))
        .startsWith("scalar, since ")
        .contains(reason);
  }

  @Test
  void graalsCompilerGetsVectorsOnlyFromJava25() throws Exception {
    assertThat(Fork.run(VECTORS, "jdk.internal.vm.ci.enabled=true", "kernels").get("kernels"))
        .matches(Runtime.version().feature() < 25 ? "scalar, since this Graal .*" : SIMD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:MaxVectorSize=16",
        "-XX:-TieredCompilation -XX:TieredStopAtLevel=1",
        UNMANAGED
      })
  void harmlessFlagsKeepSimd(String flags) throws Exception {
    assertThat(Fork.run(VECTORS + " " + flags, "kernels").get("kernels")).matches(SIMD);
  }

  @ParameterizedTest
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @CsvSource({"-XX:-UseFMA, no FMA", "-XX:TieredStopAtLevel=3, optimising compiler"})
  void aRuntimeWithoutManagementIsJudgedToo(String flag, String reason) throws Exception {
    assertThat(Fork.run(UNMANAGED + " " + flag, "kernels").get("kernels")).contains(reason);
  }

  @Test
  void aRuntimeWithoutManagementReadsTheEnvironment() throws Exception {
    Map<String, String> flags = Map.of("JDK_JAVA_OPTIONS", UNMANAGED + " -XX:TieredStopAtLevel=2");
    List<String> launch = List.of("-cp", Fork.join(List.of(CORE, TESTS)), Fork.MAIN);
    assertThat(Fork.launch(Fork.JDK, flags, launch, "kernels").get("kernels"))
        .contains("optimising compiler");
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_23)
  void aSecurityManagerDoesNotStopASolve() throws Exception {
    Fork fork = Fork.run(VECTORS + " -Djava.security.manager", "solve");
    assertThat(fork.get("bits")).isEqualTo(scalar.get("bits"));
  }

  @Test
  void aSmallSolveLoadsNeitherManagementNorVectorsNorNetlib() throws Exception {
    Fork fork = Fork.run(VECTORS + " -verbose:class", "small");
    assertThat(fork.get("small")).isEqualTo("CONVERGED");
    assertThat(fork.out())
        .contains("kernel.VectorKernels")
        .doesNotContain("ManagementFactory", "DoubleVector$DoubleSpecies", ".netlib.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"VectorKernels", "VectorLanes", "VectorLoops", "VectorTiles"})
  void aDroppedClassFallsBack(String name, @TempDir Path shaded) throws Exception {
    Fork.copy(CORE, shaded, UnaryOperator.identity());
    Files.delete(shaded.resolve("org/horizonsolver/internal/kernel/" + name + ".class"));
    assertFellBack(Fork.run(VECTORS, List.of(shaded, TESTS), "solve"), "missing");
  }

  @Test
  void aRenamedClassFallsBack(@TempDir Path shaded) throws Exception {
    Fork.copy(CORE, shaded, text -> text.replace("kernel/VectorKernels", "kernel/RenamedByTool"));
    assertFellBack(Fork.run(VECTORS, List.of(shaded, TESTS), "solve"), "missing");
  }

  @Test
  void aRelocatedPackageKeepsSimd(@TempDir Path shaded) throws Exception {
    Fork.copy(CORE, shaded, text -> text.replace("solver/internal/", "solver/shadowed/"));
    Fork fork = Fork.run(VECTORS, List.of(shaded, TESTS), "solve");
    assertThat(fork.get("kernels")).matches(SIMD);
    assertThat(fork.get("solved")).isEqualTo("true");
  }
}
