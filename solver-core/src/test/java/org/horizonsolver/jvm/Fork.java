package org.horizonsolver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ludovic.netlib.lapack.LAPACK;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.horizonsolver.Solver;
import org.horizonsolver.jvm.app.App;
import org.netlib.util.intW;

/** What {@link App} printed in a JVM of its own. */
record Fork(String out, String err) {
  static final Path JDK = Path.of(System.getProperty("java.home"));
  static final Path CORE = home(Solver.class);
  static final Path TESTS = home(App.class);
  static final Path NETLIB = home(LAPACK.class);
  static final Path F2J = home(intW.class);
  static final String MAIN = App.class.getName();
  static final String VECTORS = "--add-modules=jdk.incubator.vector";
  static final String NO_SYSTEM_LAPACK = "-Ddev.ludovic.netlib.lapack.allowNative=false";

  /** Only a hung JVM meets this. */
  private static final int PATIENCE_MINUTES = 3;

  /** Runs the steps on the class path, with netlib. */
  static Fork run(String flags, String... steps) throws Exception {
    return run(flags, List.of(CORE, TESTS, NETLIB, F2J), steps);
  }

  static Fork run(String flags, List<Path> classPath, String... steps) throws Exception {
    List<String> launch = new ArrayList<>(List.of(flags.split(" ")));
    launch.removeIf(String::isEmpty);
    launch.addAll(List.of("-cp", join(classPath), MAIN));
    return launch(JDK, Map.of(), launch, steps);
  }

  static Fork launch(
      Path runtime, Map<String, String> environment, List<String> launch, String... steps)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(runtime.resolve("bin/java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(launch);
    command.addAll(List.of(steps));
    Path out = Files.createTempFile("horizon", ".out");
    Path err = Files.createTempFile("horizon", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("it ended").isTrue();
      Fork fork = new Fork(Files.readString(out), Files.readString(err));
      assertThat(process.exitValue()).as(fork.toString()).isZero();
      return fork;
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Returns the last value printed under a name. */
  String get(String name) {
    return out.lines()
        .filter(line -> line.startsWith(name + "="))
        .map(line -> line.substring(name.length() + 1))
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new AssertionError("no " + name + " in " + this));
  }

  static String join(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Copies a folder or a jar as shading does. Renaming must keep each name's length. */
  static Path copy(Path from, Path to, UnaryOperator<String> rename) throws IOException {
    if (!Files.isDirectory(from)) {
      try (FileSystem jar = FileSystems.newFileSystem(from)) {
        return copy(jar.getPath("/"), to, rename);
      }
    }
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = to.resolve(rename.apply(from.relativize(file).toString().replace('\\', '/')));
        Files.createDirectories(target.getParent());
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(
            target,
            file.toString().endsWith(".class") ? rename.apply(bytes) : bytes,
            StandardCharsets.ISO_8859_1);
      }
    }
    return to;
  }

  private static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
