package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each Java example of the README and the manual. */
class JavaExamplesTest {
  private static final Path ROOT = Path.of("..");

  /** Their examples are fragments of examples/spark and of the benchmarks, which are run apart. */
  private static final Set<String> NEED_OTHER_JARS = Set.of("spark.md", "hipparchus.md");

  private static final String PRINTS = "// prints ";

  static Stream<String> examples() throws IOException {
    StringBuilder pages = new StringBuilder(Files.readString(ROOT.resolve("README.md")));
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          files
              .filter(
                  file ->
                      file.toString().endsWith(".md")
                          && !NEED_OTHER_JARS.contains(file.getFileName().toString()))
              .sorted()
              .toList()) {
        pages.append(Files.readString(page));
      }
    }
    return Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
        .matcher(pages)
        .results()
        .map(block -> block.group(1));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("examples")
  void anExamplePrintsWhatItsLastCommentSays(String example, @TempDir Path folder)
      throws Exception {
    String source =
        """
        import org.horizonsolver.*;
        import org.horizonsolver.model.*;
        public class Example implements Runnable {
          final Solver solver = Solver.builder().build();
          public void run() {
        %s  }
        }
        """
            .formatted(example);
    Path file = Files.writeString(folder.resolve("Example.java"), source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-encoding",
                    "UTF-8",
                    "-proc:none",
                    "-cp",
                    classPath,
                    file.toString()))
        .as(example)
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      String printed =
          outputOf((Runnable) loader.loadClass("Example").getConstructor().newInstance());
      assertThat(example).contains(PRINTS);
      assertThat(printed.strip())
          .isEqualTo(example.substring(example.indexOf(PRINTS) + PRINTS.length()).strip());
    }
  }

  private static String outputOf(Runnable example) {
    PrintStream out = System.out;
    Locale locale = Locale.getDefault(Locale.Category.FORMAT);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    try {
      example.run();
    } finally {
      System.setOut(out);
      Locale.setDefault(Locale.Category.FORMAT, locale);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
