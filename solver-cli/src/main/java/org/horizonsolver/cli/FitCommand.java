package org.horizonsolver.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.cli.fit.Fit;
import org.horizonsolver.cli.fit.Parameters;
import org.horizonsolver.cli.fit.Weighting;
import org.horizonsolver.cli.plot.FitPlot;
import org.horizonsolver.cli.report.FitReport;
import org.horizonsolver.cli.table.DecimalMark;
import org.horizonsolver.cli.table.Table;
import org.horizonsolver.cli.table.TableReader;
import org.horizonsolver.cli.terminal.Terminal;
import org.horizonsolver.cli.terminal.Text;
import org.horizonsolver.model.internal.mod.Formula;
import org.horizonsolver.model.internal.text.Spelling;
import org.horizonsolver.model.internal.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code horizon fit}: a table and a formula in, parameters with standard errors out. */
final class FitCommand {
  private static final List<String> MARKS = List.of("point", "comma");

  private final ParseResult command;
  private final Terminal terminal;

  FitCommand(ParseResult command, Terminal terminal) {
    this.command = command;
    this.terminal = terminal;
  }

  static CommandSpec spec() {
    CommandSpec spec = Commands.command("fit", "Fit a formula to the columns of a CSV file.");
    spec.addPositional(positional(0, Path.class, "FILE", "A table whose header names its columns."))
        .addPositional(positional(1, String.class, "FORMULA", "Such as 'y = a*exp(-b*x)'."))
        .addOption(values("--start", "The parameters to fit, each with a first guess."))
        .addOption(values("--lower", "Lower bounds on parameters."))
        .addOption(values("--upper", "Upper bounds on parameters."))
        .addOption(Commands.option("--weights", "COLUMN", "Each row's weight.").build())
        .addOption(
            Commands.option(
                    "--sigma", "COLUMN", "Each row's standard deviation; weighs by 1/sigma^2.")
                .build())
        .addOption(Commands.flag("--skip-missing", "Leave out the rows that lack a value."))
        .addOption(
            Commands.option("--decimal", "point|comma", "The decimal mark, where it is in doubt.")
                .completionCandidates(MARKS)
                .build());
    EnumSet<Setting> settings = EnumSet.range(Setting.TOLERANCE, Setting.DERIVATIVES);
    Invocation.addOptions(spec, "the data, the curve and the residuals", settings);
    spec.usageMessage()
        .footer(
            "%nExamples:",
            "  horizon fit examples/decay.csv 'counts = a*exp(-b*time) + c' --start a=900,b=1,c=0",
            "  horizon fit data.csv 'y = v*x/(k + x)' --start v=1,k=1 --lower k=0 --plot fit.svg");
    return spec;
  }

  private static PositionalParamSpec positional(
      int index, Class<?> type, String label, String description) {
    return PositionalParamSpec.builder()
        .index(String.valueOf(index))
        .required(true)
        .type(type)
        .paramLabel(label)
        .description(description)
        .build();
  }

  private static OptionSpec values(String name, String description) {
    return Commands.option(name, "a=1,b=2", description)
        .type(List.class)
        .auxiliaryTypes(String.class)
        .build();
  }

  int run(Invocation invocation) throws IOException {
    Path file = command.matchedPositionalValue(0, Path.of(""));
    String equation = command.matchedPositionalValue(1, "");
    invocation.checkOutputs(List.of(file));
    Formula formula = new Formula(equation);
    Parameters parameters = parameters(formula);
    Weighting weighting = weighting();
    List<String> columns = new ArrayList<>(formula.names());
    columns.removeAll(parameters.names());
    columns.remove("pi");
    if (columns.isEmpty()) {
      throw new IllegalArgumentException("the formula uses no column: each name is a parameter");
    }
    Fit fit = new Fit(formula, parameters, table(file, columns, weighting), columns, weighting);
    Problem problem = fit.problem(invocation.options().usesDerivatives());
    Result result = invocation.solve(problem, progress -> {});
    return invocation.deliver(
        new FitReport(result, fit), () -> FitPlot.draw(equation, fit, result));
  }

  private Parameters parameters(Formula formula) {
    Map<String, Double> start = assignments("--start", formula.names(), "in the formula");
    if (start.isEmpty()) {
      throw new IllegalArgumentException(
          "name the parameters to fit, each with a first guess, as in --start a=1,b=1");
    }
    List<String> names = List.copyOf(start.keySet());
    Parameters parameters =
        new Parameters(
            names,
            start.values().stream().mapToDouble(Double::doubleValue).toArray(),
            bounds("--lower", names, Double.NEGATIVE_INFINITY),
            bounds("--upper", names, Double.POSITIVE_INFINITY));
    for (int j = 0; j < names.size(); j++) {
      if (parameters.lower()[j] > parameters.upper()[j]) {
        throw new IllegalArgumentException("--lower is above --upper for " + names.get(j));
      }
    }
    return parameters;
  }

  private double[] bounds(String option, List<String> names, double none) {
    Map<String, Double> given = assignments(option, names, "in --start");
    double[] bounds = new double[names.size()];
    Arrays.setAll(bounds, j -> given.getOrDefault(names.get(j), none));
    return bounds;
  }

  private Map<String, Double> assignments(String option, List<String> names, String where) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String list : command.matchedOptionValue(option, List.<String>of())) {
      for (String assignment : list.split(",", -1)) {
        String[] sides = assignment.split("=", -1);
        String name = sides[0].strip();
        if (sides.length != 2) {
          throw new IllegalArgumentException(
              option + " takes a list such as a=1,b=0.5, not '" + list + "'");
        } else if (!names.contains(name)) {
          throw new IllegalArgumentException(
              option
                  + " names "
                  + name
                  + ", which is not "
                  + where
                  + Spelling.suggestion(name, names));
        } else if (values.put(name, Options.number(option + " " + name, sides[1])) != null) {
          throw new IllegalArgumentException(option + " names " + name + " twice");
        }
      }
    }
    return values;
  }

  private Weighting weighting() {
    String weights = command.matchedOptionValue("--weights", "");
    String sigma = command.matchedOptionValue("--sigma", "");
    if (!weights.isEmpty() && !sigma.isEmpty()) {
      throw new IllegalArgumentException("give --weights or --sigma, not both");
    }
    return new Weighting(weights + sigma, !sigma.isEmpty());
  }

  private Table table(Path file, List<String> columns, Weighting weighting) throws IOException {
    List<String> wanted = new ArrayList<>(columns);
    if (weighting.isPresent() && !wanted.contains(weighting.column())) {
      wanted.add(weighting.column());
    }
    DecimalMark mark = decimalMark();
    String text = TextFile.read(file);
    try {
      Table table =
          TableReader.read(text, wanted, mark, command.hasMatchedOption("--skip-missing"));
      table.notes().forEach(note -> terminal.complain(file + ": " + note));
      return table;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private @Nullable DecimalMark decimalMark() {
    if (!command.hasMatchedOption("--decimal")) {
      return null;
    }
    String word = command.matchedOptionValue("--decimal", "").toLowerCase(Locale.ROOT);
    for (DecimalMark mark : DecimalMark.values()) {
      if (Text.word(mark).equals(word)) {
        return mark;
      }
    }
    throw new IllegalArgumentException("--decimal must be point or comma, not '" + word + "'");
  }
}
