package org.horizonsolver.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.horizonsolver.Result;
import org.horizonsolver.Status;
import org.horizonsolver.cli.report.LiveProgress;
import org.horizonsolver.cli.report.Verdict;
import org.horizonsolver.cli.terminal.Terminal;
import org.horizonsolver.cli.terminal.Text;
import org.horizonsolver.model.internal.Instance;
import org.horizonsolver.model.internal.Translation;
import org.horizonsolver.model.internal.nl.NlFile;
import org.horizonsolver.model.internal.nl.SolFile;
import org.horizonsolver.model.internal.text.WholeFile;

/** Answers STUB.nl with STUB.sol, as AMPL, Pyomo and JuMP expect of a solver. */
final class AmplProtocol {
  private static final String FROM_AMPL = "-AMPL";
  private static final String WRITE_SOLUTION = "-s";
  private static final String LIST_KEYWORDS = "-=";
  private static final String ENDING = ".nl";

  /**
   * Variables and constraints. A smaller solve is over before a new JVM has compiled the SIMD
   * kernels, and loading them would nearly double its time.
   */
  private static final int LEAST_FOR_SIMD = 1000;

  private final Terminal terminal;
  private final Interrupt interrupt;

  AmplProtocol(Terminal terminal, Interrupt interrupt) {
    this.terminal = terminal;
    this.interrupt = interrupt;
  }

  static boolean isSpokenBy(List<String> arguments) {
    return arguments.contains(FROM_AMPL)
        || arguments.indexOf(WRITE_SOLUTION) == 0
        || arguments.indexOf(LIST_KEYWORDS) == 0;
  }

  int run(List<String> arguments) throws IOException {
    if (arguments.contains(LIST_KEYWORDS)) {
      Keywords.list(terminal.out());
      return Main.SUCCESS;
    }
    List<String> words = new ArrayList<>(arguments);
    words.removeAll(List.of(FROM_AMPL, WRITE_SOLUTION));
    if (words.isEmpty()) {
      throw new IllegalArgumentException("name the .nl file, as in: horizon STUB -AMPL");
    }
    String stub = words.remove(0);
    Options options = new Options();
    Keywords keywords = new Keywords(options);
    keywords.read(terminal.environment().getOrDefault("horizon_options", ""));
    keywords.read(String.join(" ", words));
    options.checkTogether();

    boolean hasEnding =
        stub.regionMatches(true, stub.length() - ENDING.length(), ENDING, 0, ENDING.length())
            && !Files.exists(Path.of(stub + ENDING));
    Path model = Path.of(hasEnding ? stub : stub + ENDING);
    String stem = hasEnding ? stub.substring(0, stub.length() - ENDING.length()) : stub;
    String message = solve(model, Path.of(stem + ".sol"), options, keywords.isVerbose());
    // AMPL prints the message itself, from the .sol file.
    if (!arguments.contains(FROM_AMPL) || keywords.isVerbose()) {
      terminal.out().println(message);
    }
    return Main.SUCCESS;
  }

  private String solve(Path model, Path solution, Options options, boolean verbose)
      throws IOException {
    NlFile file = NlFile.read(model, options.objective(), false);
    WholeFile.checkWritable(solution);
    Instance instance = file.instance();
    if (instance.start().length + instance.bodies().length >= LEAST_FOR_SIMD) {
      VectorModule.load();
    }
    Translation translation = options.translate(instance);
    if (verbose) {
      options.solver().listener(LiveProgress.everyIteration(terminal.out()));
    }
    Result result = interrupt.solve(options.build(), translation.problem());
    String message = message(result);
    WholeFile.write(
        solution, SolFile.text(file, translation.order(), result, message, code(result.status())));
    return message;
  }

  private static String message(Result result) {
    return Main.version()
        + ": "
        + Verdict.headline(result.status())
        + ". "
        + Text.printable(result.message())
        + "\nObjective "
        + Text.number(result.objective(), 10)
        + " after "
        + Text.count(result.iterations(), "iteration")
        + " and "
        + result.evaluations()
        + " evaluations.";
  }

  /** AMPL's solve_result_num. Modelling systems look at the hundreds only. */
  private static int code(Status status) {
    return switch (status) {
      case CONVERGED -> 0;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case ITERATION_LIMIT -> 400;
      case TIME_LIMIT -> 401;
      case EVALUATION_LIMIT -> 402;
      case CANCELLED -> 403;
      case STALLED -> 500;
      case EVALUATION_ERROR -> 501;
    };
  }
}
