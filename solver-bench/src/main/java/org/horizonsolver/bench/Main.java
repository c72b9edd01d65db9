package org.horizonsolver.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.horizonsolver.bench.calls.CallsCommand;
import org.horizonsolver.bench.hipparchus.HipparchusCommand;
import org.horizonsolver.bench.l1.L1Command;
import org.horizonsolver.bench.large.BundleCommand;
import org.horizonsolver.bench.large.TransportCommand;
import org.horizonsolver.bench.models.ModelsCommand;
import org.horizonsolver.bench.models.ResolveCommand;
import org.horizonsolver.bench.nist.NistCommand;
import org.horizonsolver.bench.papers.PapersCommand;
import org.horizonsolver.bench.sparse.BandedCommand;
import org.horizonsolver.bench.sparse.IpoptCommand;
import org.horizonsolver.bench.sparse.TapeCommand;
import org.horizonsolver.bench.sparse.WarmCommand;
import org.horizonsolver.bench.speed.RaceCommand;
import org.horizonsolver.bench.speed.SpeedCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The {@code benchmark} command. */
@Command(
    name = "benchmark",
    description = "Measures Horizon beside its peers and the papers.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      SpeedCommand.class,
      RaceCommand.class,
      PapersCommand.class,
      NistCommand.class,
      CallsCommand.class,
      L1Command.class,
      HipparchusCommand.class,
      TapeCommand.class,
      IpoptCommand.class,
      BandedCommand.class,
      WarmCommand.class,
      ModelsCommand.class,
      ResolveCommand.class,
      BundleCommand.class,
      TransportCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof IOException || failure instanceof UncheckedIOException) {
                command.getErr().println("benchmark: " + failure);
              } else if (failure instanceof IllegalArgumentException) {
                command.getErr().println("benchmark: " + failure.getMessage());
              } else {
                throw failure;
              }
              return ExitCode.USAGE;
            });
  }
}
