package org.horizonsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.horizonsolver.cli.terminal.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What scripts and modelling systems may rely on in every later release. Rows may be added to these
 * tables, but none may be changed or removed.
 */
class ReleasedInterfaceTest {
  /** An .nl file that minimises an expression in x from x = 1, with a range on x². */
  private static final String NL =
      "g3 1 1 0/1 1 1 0 0/1 1/0 0/1 1 1/0 0 0 1/0 0 0 0 0/1 0/0 0/0 0 0 0 0/"
          + "C0/o77/v0/O0 0/%s/x1/0 1/r/%s/b/%s/J0 1/0 0/";

  private static final String COSH = "o45/v0";
  private static final String FREE = "3";

  /** Short names for the two commands with their inputs. A word after @ is a file in the folder. */
  private static final Map<String, String> COMMANDS =
      Map.of("SOLVE", "solve @m.mod", "FIT", "fit @t.csv y=a*x+b --start a=1,b=0 --skip-missing");

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    write("m.mod", "var x := 1; var y >= 2; minimize f: exp(x) + y^2; s.t. c: x^3 >= 8;");
    write("t.csv", "x,y,w\n1,3.1,1\n2,4.9,2\n3,,1\n4,9.2,2\n5,10.9,1\n");
    write("comma.csv", "x;y\n1;2,125\n2;4,250\n");
    write("p.mod", "param p; var x; minimize f: (x - p)^2;");
    write("p.dat", "param p := 3;");
    writeNl(COSH, FREE, FREE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -v                                  | 0
          --version                           | 0
          -h                                  | 0
          --help                              | 0
          -=                                  | 0
          info                                | 0
          info --help                         | 0
          completion                          | 0
          completion --help                   | 0
          solve -h                            | 0
          solve --help                        | 0
          fit -h                              | 0
          fit --help                          | 0
          solve @p.mod @p.dat                 | 0
          solve @s.nl                         | 0
          -s @s                               | 0
          FIT --max-iterations 0              | 1
          no-such-command                     | 2
          solve                               | 2
          solve @none.mod                     | 2
          solve @p.mod                        | 2
          SOLVE --no-such-flag                | 2
          SOLVE --tolerance no-such-value     | 2
          SOLVE --output @none/r.json         | 2
          fit @none.csv y=a*x --start a=1     | 2
          FIT --no-such-flag                  | 2
          @none -AMPL                         | 2
          @s -AMPL no_such_keyword=1          | 2
          """)
  void eachFormKeepsItsExitCode(String line, int exit) {
    Run run = run(line);
    assertThat(run.status()).as(run.err()).isEqualTo(exit);
    assertThat(exit == 2 ? run.err() : run.out()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SOLVE FIT | --tolerance       | tolerance       | 1e-6 0.001
          SOLVE FIT | --time-limit      | time_limit      | 600 600.5
          SOLVE FIT | --max-iterations  | max_iterations  | 10000 1e4 10000.0
          SOLVE FIT | --max-evaluations | max_evaluations | 10000 1e4 10000.0
          SOLVE FIT | --linear-algebra  | linear_algebra  | built-in lapack built_in LAPACK
          SOLVE FIT | --threads         | threads         | 1 2
          SOLVE     | --approximation   | approximation   | fractional conic quadratic
          SOLVE     | --step            | step            | dogleg alternating
          SOLVE     | --curvature       | curvature       | automatic quasi-newton exact quasi_newton
          SOLVE     | --memory          | memory          | 8
          SOLVE     | --least-squares   | least_squares   | on off
          SOLVE     | --objno           | objno           | 0 1
                    |                   | outlev          | 0 1
                    |                   | wantsol         | 1
          """)
  void eachSettingTakesItsValuesAsAFlagAndAsAKeyword(
      String commands, String flag, String keyword, String values) {
    assertThat(run("-=").out()).containsPattern("(?m)^" + keyword + " ");
    for (String value : values.split(" ")) {
      for (String assigned : List.of(" " + value, "=" + value)) {
        for (String command : commands == null ? new String[0] : commands.split(" ")) {
          assertSucceeds(command + " " + flag + assigned);
        }
        assertSucceeds("@s -AMPL " + keyword + assigned);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SOLVE --all",
        "SOLVE --verbose",
        "FIT --all",
        "FIT --verbose",
        "FIT --lower a=0,b=-5",
        "FIT --upper a=9 --upper b=9",
        "FIT --weights w",
        "FIT --sigma w",
        "FIT --decimal point",
        "fit @comma.csv y=a*x --start a=1 --decimal comma"
      })
  void eachOtherFlagIsTaken(String line) {
    assertSucceeds(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SOLVE --output @r.json | r.json | "status"
          FIT --output @r.json   | r.json | "status"
          SOLVE --output @r.csv  | r.csv  | ^name,value[,\\n]
          FIT --output @r.csv    | r.csv  | ^name,value,standard_error[,\\n]
          SOLVE --plot @r.svg    | r.svg  | <svg
          FIT --plot @r.svg      | r.svg  | <svg
          @s -AMPL               | s.sol  | \\nobjno 0 0\\n
          @s.nl -AMPL            | s.sol  | \\nobjno 0 0\\n
          -s @s                  | s.sol  | \\nobjno 0 0\\n
          -s @s.nl threads=1     | s.sol  | \\nobjno 0 0\\n
          """)
  void eachFileKeepsItsForm(String line, String file, String pattern) {
    assertSucceeds(line);
    assertThat(folder.resolve(file)).content().containsPattern(pattern);
  }

  @ParameterizedTest
  @CsvSource({
    "SOLVE FIT, /status, string",
    "SOLVE FIT, /message, string",
    "SOLVE FIT, /objective, number",
    "SOLVE FIT, /x, object",
    "SOLVE FIT, /violation, number",
    "SOLVE FIT, /optimality, number",
    "SOLVE FIT, /iterations, integer",
    "SOLVE FIT, /evaluations, integer",
    "SOLVE FIT, /hessian_evaluations, integer",
    "SOLVE FIT, /seconds, number",
    "SOLVE FIT, /method, string",
    "SOLVE FIT, /kernels, string",
    "SOLVE, /x/y, number",
    "SOLVE, /constraints, object",
    "SOLVE, /constraints/c, number",
    "SOLVE, /multipliers, object",
    "SOLVE, /multipliers/c, number",
    "SOLVE, /bound_multipliers, object",
    "SOLVE, /bound_multipliers/y, number",
    "FIT, /x/a, number",
    "FIT, /standard_errors, object",
    "FIT, /standard_errors/a, number",
    "FIT, /residual_standard_deviation, number",
    "FIT, /rows, integer",
    "FIT, /degrees_of_freedom, integer",
    "FIT, /rank_deficient, boolean",
    "FIT, /skipped_lines, array",
    "FIT, /skipped_lines/0, integer"
  })
  void eachJsonFieldKeepsItsType(String commands, String path, String type) throws IOException {
    for (String command : commands.split(" ")) {
      assertThat(types(run(command + " --json").out())).as(command).containsEntry(path, type);
    }
  }

  @Test
  void aNumberThatDoesNotExistIsNull() throws IOException {
    assertThat(types(run("FIT --json --upper a=1").out()))
        .containsEntry("/standard_errors/a", "null");
  }

  /** The objectives are cosh x, −x, log(−x), and x with a jump up to 5 below the start. */
  @ParameterizedTest
  @CsvSource({
    "converged,        0,   0, o45/v0,              3,    threads=1",
    "infeasible,       1, 200, o45/v0,              1 -1, threads=1",
    "unbounded,        1, 300, o16/v0,              3,    threads=1",
    "iteration-limit,  1, 400, o45/v0,              3,    max_iterations=0",
    "time-limit,       1, 401, o45/v0,              3,    time_limit=0",
    "evaluation-limit, 1, 402, o45/v0,              3,    max_evaluations=1",
    "stalled,          1, 500, o35/o28/v0/n1/v0/n5, 3,    threads=1",
    "evaluation-error, 1, 501, o43/o16/v0,          3,    threads=1"
  })
  void eachEndingKeepsItsWordAndItsCodes(
      String word, int exit, int code, String objective, String range, String setting)
      throws IOException {
    writeNl(objective, range, FREE);
    Run run = run("solve @s.nl --json --" + setting.replace('_', '-'));
    assertThat(run.text("/status")).isEqualTo(word);
    assertThat(run.status()).isEqualTo(exit);
    assertSucceeds("@s -AMPL " + setting);
    assertThat(solution()).contains("objno 0 " + code);
  }

  @Test
  void aCancelledSolveKeepsItsWordAndItsCodes() throws IOException {
    assertThat(runInterrupted("solve @s.nl --verbose --output @r.json")).isEqualTo(1);
    assertThat(Run.fields(Files.readString(folder.resolve("r.json"))))
        .containsEntry("/status", "cancelled");
    assertThat(runInterrupted("@s -AMPL outlev=1")).isZero();
    assertThat(solution()).contains("objno 0 403");
  }

  @Test
  void keywordsComeFromTheEnvironmentToo() throws IOException {
    Run.in(Map.of("horizon_options", "max_iterations=0"), false, folder.resolve("s"), "-AMPL");
    assertThat(solution()).contains("objno 0 400");
  }

  @ParameterizedTest
  @CsvSource({"2 0.5, ipopt_zL_out", "1 -0.5, ipopt_zU_out"})
  void theDualOfABoundKeepsItsSuffix(String bound, String suffix) throws IOException {
    writeNl(COSH, FREE, bound);
    assertSucceeds("@s -AMPL");
    assertThat(solution()).contains(suffix);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private void writeNl(String objective, String range, String bound) throws IOException {
    write("s.nl", NL.formatted(objective, range, bound).replace('/', '\n'));
  }

  private List<String> solution() throws IOException {
    return Files.readAllLines(folder.resolve("s.sol"));
  }

  private List<String> arguments(String line) {
    return Arrays.stream(line.split(" "))
        .flatMap(word -> Arrays.stream(COMMANDS.getOrDefault(word, word).split(" ")))
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
        .toList();
  }

  private Run run(String line) {
    return Run.of(arguments(line).toArray());
  }

  private void assertSucceeds(String line) {
    Run run = run(line);
    assertThat(run.status()).as("%s%n%s%s", line, run.out(), run.err()).isZero();
  }

  /** Interrupts the solve, as a signal does, when it first prints. Returns the exit code. */
  private int runInterrupted(String line) {
    PrintWriter screen =
        new PrintWriter(
            new StringWriter() {
              @Override
              public void write(String text, int offset, int length) {
                if (getBuffer().isEmpty()) {
                  Thread.currentThread().interrupt();
                }
                super.write(text, offset, length);
              }
            });
    Terminal terminal = new Terminal(screen, screen, Map.of(), stream -> false);
    return Main.run(arguments(line), terminal, new Interrupt());
  }

  /** The type of each value of a JSON text, by its path. */
  private static Map<String, String> types(String json) throws IOException {
    Map<String, String> types = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() || token.isStructStart()) {
          types.put(parser.getParsingContext().pathAsPointer().toString(), type(token));
        }
      }
    }
    return types;
  }

  private static String type(JsonToken token) {
    return switch (token) {
      case START_OBJECT -> "object";
      case START_ARRAY -> "array";
      case VALUE_STRING -> "string";
      case VALUE_NUMBER_INT -> "integer";
      case VALUE_NUMBER_FLOAT -> "number";
      case VALUE_TRUE, VALUE_FALSE -> "boolean";
      default -> "null";
    };
  }
}
