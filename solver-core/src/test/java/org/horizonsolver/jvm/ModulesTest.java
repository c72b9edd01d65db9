package org.horizonsolver.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.horizonsolver.jvm.Fork.CORE;
import static org.horizonsolver.jvm.Fork.F2J;
import static org.horizonsolver.jvm.Fork.JDK;
import static org.horizonsolver.jvm.Fork.NETLIB;
import static org.horizonsolver.jvm.Fork.join;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.horizonsolver.Platform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A module that requires only Horizon: on the module path, in a layer, and linked by jlink. */
@Tag("forks")
class ModulesTest {
  @TempDir private static Path work;
  private static Path modules;

  @BeforeAll
  static void compileTheProgram() throws Exception {
    modules = Files.createDirectory(work.resolve("modules"));
    Fork.copy(CORE, modules.resolve("core"), UnaryOperator.identity());
    Files.copy(NETLIB, modules.resolve(NETLIB.getFileName()));
    Files.copy(F2J, modules.resolve(F2J.getFileName()));
    Path descriptor =
        Files.writeString(
            work.resolve("module-info.java"),
            "module app { requires org.horizonsolver; exports org.horizonsolver.jvm.app; }");
    String source = "src/test/java/" + Fork.MAIN.replace('.', '/') + ".java";
    tool("javac", "-p", CORE, "-d", modules.resolve("app"), descriptor, source);
  }

  private static void tool(String name, Object... arguments) {
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    String[] words = List.of(arguments).stream().map(Object::toString).toArray(String[]::new);
    int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, words);
    assertThat(status).as(log.toString()).isZero();
  }

  private static Fork askForLapack(Path runtime, String... flags) throws Exception {
    List<String> launch = new ArrayList<>(List.of(flags));
    launch.addAll(List.of("-m", "app/" + Fork.MAIN));
    Fork fork = Fork.launch(runtime, Map.of(), launch, "lapack", "which");
    assertThat(fork.get("solved")).isEqualTo("true");
    return fork;
  }

  @Test
  void lapackIsFoundInAFolderOfModules() throws Exception {
    Fork fork = askForLapack(JDK, "-p", modules.toString(), Fork.VECTORS);
    assertThat(fork.get("lapack")).isEqualTo(Platform.lapack());
    assertThat(fork.get("kernels")).startsWith("SIMD");
  }

  @Test
  void lapackIsFoundInAListOfJars() throws Exception {
    String path = join(List.of(modules.resolve("app"), CORE, NETLIB, F2J));
    Fork fork = askForLapack(JDK, "-p", path, Fork.NO_SYSTEM_LAPACK);
    assertThat(fork.get("lapack")).isEqualTo("F2j (Java)");
    assertThat(fork.err()).isEmpty();
  }

  @Test
  void lapackIsFoundWhereTheProgramResolvesItAndGrantsItNativeAccess() throws Exception {
    String netlib = "dev.ludovic.netlib.lapack";
    Fork fork =
        askForLapack(
            JDK,
            "-p",
            modules.toString(),
            "--add-modules=" + netlib,
            "--enable-native-access=" + netlib);
    assertThat(fork.get("lapack")).isEqualTo(Platform.lapack());
    // On a system without LAPACK, netlib's native library says so before F2j takes over.
    assertThat(fork.err().lines()).allMatch(line -> line.startsWith("netlib-lapack:"));
  }

  @Test
  void lapackIsFoundInAPlugInsLayer() throws Exception {
    Fork fork = Fork.run("", List.of(CORE, Fork.TESTS), "layer=" + modules);
    assertThat(fork.get("solved")).isEqualTo("true");
    assertThat(fork.get("lapack")).isEqualTo(Platform.lapack());
  }

  @Test
  void aLinkedImageSolvesWithSimdAndTakesLapackFromBesideIt() throws Exception {
    Path image = work.resolve("image");
    tool("jlink", "-p", modules, "--add-modules=app,jdk.incubator.vector", "--output", image);
    assertThat(Fork.launch(image, Map.of(), List.of("--list-modules")).out())
        .contains("org.horizonsolver")
        .doesNotContain("netlib", "management");

    Fork alone = askForLapack(image, Fork.VECTORS);
    assertThat(alone.get("kernels")).startsWith("SIMD");
    assertThat(alone.get("lapack")).startsWith("none");
    assertThat(alone.err()).containsOnlyOnce("LAPACK was asked for");

    for (String path : List.of("--class-path", "--module-path")) {
      assertThat(askForLapack(image, path, join(List.of(NETLIB, F2J))).get("lapack"))
          .isEqualTo(Platform.lapack());
    }
  }
}
