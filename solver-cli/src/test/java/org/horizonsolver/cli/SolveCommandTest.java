package org.horizonsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.horizonsolver.cli.Run.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final Path ROSENBROCK = example("rosenbrock.mod");

  @TempDir Path folder;

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("model.mod"), text);
  }

  private static Run solve(Path model, String options) {
    List<Object> arguments = new ArrayList<>(List.of("solve", model));
    arguments.addAll(List.of(options.split(" ")));
    return Run.of(arguments.toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--tolerance 0",
        "--linear-algebra lapack --threads 1",
        "--least-squares off --curvature exact",
        "--least-squares=off --curvature quasi-newton --approximation conic --step alternating",
        "--least-squares off --curvature QUASI_NEWTON --memory 4 --max-iterations 1e4"
      })
  void optionsLeadToTheSameMinimum(String options) {
    Run run = solve(ROSENBROCK, options + " --json");
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.number("/x/x")).isCloseTo(1, within(1e-6));
    assertThat(run.text("/method").equals("least squares")).isEqualTo(!options.contains("off"));
  }

  @Test
  void constraintsAreReportedInTheModelsOrder() throws IOException {
    Path model =
        model(
            """
            var x := 1; var y; var z >= 2;
            minimize f: x^2 + y^2 + z^2;
            s.t. line: y + 1 = 4;
            s.t. curve: x^3 >= 8;
            s.t. slack: x + y <= 100;
            """);
    Run run = solve(model, "--json");
    assertThat(Run.fields(run.out()).keySet())
        .containsSubsequence("/multipliers/line", "/multipliers/curve", "/multipliers/slack");
    assertThat(run.number("/multipliers/line")).isCloseTo(6, within(1e-6));
    assertThat(run.number("/multipliers/curve")).isCloseTo(1.0 / 3, within(1e-6));
    assertThat(run.number("/bound_multipliers/z")).isCloseTo(4, within(1e-6));
    assertThat(Run.of("solve", model).out())
        .contains("Active constraint", "curve", "at lower bound")
        .doesNotContain("slack");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-iterations 1, iteration-limit",
    "--max-evaluations 2, evaluation-limit",
    "--time-limit 0, time-limit"
  })
  void aLimitEndsWithStatusOneAndAdvice(String option, String status) {
    assertThat(solve(ROSENBROCK, option + " --json").text("/status")).isEqualTo(status);
    Run run = solve(ROSENBROCK, option);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("not a solution", "Raise " + option.split(" ")[0]);
  }

  @Test
  void aNumberThatIsNotFiniteIsNull() throws IOException {
    Run run = solve(model("var x := -1; minimize f: sqrt(x);"), "--json");
    assertThat(run.text("/status")).isEqualTo("evaluation-error");
    assertThat(run.text("/objective")).isEqualTo("null");
  }

  @Test
  void anotherObjectiveCanBeTaken() throws IOException {
    Path model = model("var x; minimize f {i in 1..2}: (x - i)^2; maximize g: -(x - 7)^2;");
    assertThat(solve(model, "--json --objno 2").number("/x/x")).isCloseTo(2, within(1e-6));
    assertThat(solve(model, "--json --objno 3").number("/x/x")).isCloseTo(7, within(1e-6));
    assertThat(solve(model, "--objno 4").err()).contains("has no objective 4");
  }

  @Test
  void aLongVectorIsCutUnlessAllIsAskedFor() throws IOException {
    Path model = model("var x {1..50}; minimize f: sum {i in 1..50} (x[i] - i)^2;");
    assertThat(Run.of("solve", model).out()).contains("40 more; --all").doesNotContain("x[50]");
    assertThat(solve(model, "--all").out()).containsPattern("x\\[50] +50\\R");
  }

  @Test
  void anInfeasibleModelNamesItsConflictAndTellsOfItsRestart() throws IOException {
    Path model =
        model("var x; var y <= 1; minimize f: x; s.t. a: x^2 <= y - 2; s.t. idle: x + y <= 9;");
    Run run = solve(model, "--json --verbose");
    assertThat(run.out()).containsIgnoringWhitespaces("\"conflict\": [\"a\", \"y\"]");
    assertThat(run.err())
        .contains("barrier, exact", " mu ", "feasibility", "Starting again, since no feasible");
    assertThat(Run.of("solve", model).out())
        .contains("These cannot hold together: a, y.", "In conflict", "its bound");
  }

  @Test
  void verboseRowsGoToStandardError() {
    Run run = solve(ROSENBROCK, "--json --verbose");
    assertThat(run.err().lines()).hasSize((int) run.number("/iterations") + 1);
  }

  @Test
  void colourNeedsATerminalAndRespectsNoColor() {
    Map<String, String> xterm = Map.of("TERM", "xterm");
    assertThat(Run.in(xterm, true, "solve", ROSENBROCK).out()).contains("\033[1;32mConverged");
    assertThat(Run.in(xterm, false, "solve", ROSENBROCK).out()).doesNotContain("\033");
    Map<String, String> plain = Map.of("TERM", "xterm", "NO_COLOR", "1");
    assertThat(Run.in(plain, true, "solve", ROSENBROCK).out()).doesNotContain("\033");
    assertThat(Run.in(plain, true, "--help").out()).contains("Examples").doesNotContain("\033");
  }

  @Test
  void aNameStaysTextInEveryOutput() throws Exception {
    String name = "x['<a>&\"\033[2J']";
    Path model = model("var x {{'<a>&\"\033[2J'}}; minimize f: (" + name + " - 1)^2;");
    Path named = Files.move(model, folder.resolve("a&b.mod"));
    Path plot = folder.resolve("plot.svg");
    Path table = folder.resolve("x.csv");
    Run run = Run.of("solve", named, "--plot", plot, "--output", table);
    assertThat(run.out()).contains("\\u001b[2J").doesNotContain("\033");
    assertThat(solve(named, "--json").number("/x/" + name)).isCloseTo(1, within(1e-9));
    assertThat(table).content().startsWith("name,value\n\"x['<a>&\"\"");
    var picture = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
    assertThat(picture.getElementsByTagName("title").item(0).getTextContent()).isEqualTo("a&b.mod");
  }

  @Test
  void outputHoldsWhatJsonPrints() {
    Path file = folder.resolve("result.json");
    Run run = Run.of("solve", ROSENBROCK, "--json", "--output", file);
    assertThat(file).hasContent(run.out());
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Path model = model("var x; minimize f: x^2;");
    assertThat(Run.of("solve", model, "--output", model).err()).contains("would replace");
    assertThat(model).hasContent("var x; minimize f: x^2;");
  }

  @Test
  void aModelsFaultLeavesAnEarlierOutput() throws IOException {
    Path file = Files.writeString(folder.resolve("result.json"), "earlier");
    Run run = Run.of("solve", model("var x; minimize f: y;"), "--output", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("model.mod:1:20: y is not declared").hasLineCount(3);
    assertThat(file).hasContent("earlier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          slove m.mod @ did you mean solve?
          m.mod @ did you mean horizon solve m.mod?
          solve @ Missing required parameter
          solve none.mod @ none.mod: no such file
          solve data.csv @ is data
          solve m.mod --tolerence 1 @ did you mean --tolerance?
          solve m.mod --tolerance NaN @ 'NaN' is no value for --tolerance
          solve m.mod --tolerance 2 @ below 1
          solve m.mod --time-limit -1 @ must not be negative
          solve m.mod --max-iterations 1.5 @ whole number
          solve m.mod --step newton @ one of dogleg, alternating
          solve m.mod --plot a.png @ must end in .svg
          solve m.mod --output none/a.json @ its folder does not exist
          """)
  void badUsageGetsOneLineAndStatusTwo(String line, String cause) {
    Run run = Run.of((Object[]) line.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("horizon: ").contains(cause).hasLineCount(1);
  }

  @Test
  void theSmallCommandsAnswer() {
    assertThat(Run.of("info").out()).contains("Kernels: ", "LAPACK: ", "Threads: ");
    assertThat(Run.of("completion").out()).contains("complete -F", "--approximation", "conic");
    assertThat(Run.of("solve", "--help").out()).contains("--time-limit", "Examples");
    assertThat(Run.of("--version").out()).isEqualTo(Run.of("-v").out()).startsWith("Horizon ");
  }
}
