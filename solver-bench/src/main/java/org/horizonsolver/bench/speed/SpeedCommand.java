package org.horizonsolver.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.horizonsolver.bench.report.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks, and writes their {@link Pages}. */
@Command(
    name = "speed",
    showDefaultValues = true,
    description =
        "Times Horizon and its peers with JMH, and writes speed.md, speed.svg and timings.md.")
public final class SpeedCommand implements Callable<Integer> {
  private static final Path ARCHIVE =
      Path.of(System.getProperty("horizon.root", "."), "solver-bench", "target", "speed");

  /**
   * A fixed heap whose pages are touched beforehand, so that no solver waits for the system; and a
   * stack that holds OpenBLAS's threaded LU.
   */
  private static final List<String> HEAP =
      List.of("-Xms2500m", "-Xmx2500m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC", "-Xss32m");

  @Parameters(
      description =
          "Groups to measure anew: ${COMPLETION-CANDIDATES}. The others keep their last figures.")
  private List<Group> groups = List.of(Group.values());

  @Option(names = "--full", description = "Three forks of each case, and longer runs.")
  private boolean full;

  @Option(names = "--jvm", description = "A flag for the timed JVMs, such as -XX:MaxVectorSize=32.")
  private List<String> flags = List.of();

  @Option(
      names = "--output",
      description = "The folder for speed.md and speed.svg; timings.md stays in the default one.")
  private Path output = ARCHIVE;

  @Override
  public Integer call() throws IOException {
    Files.createDirectories(output);
    List<String> arguments = new ArrayList<>(HEAP);
    arguments.addAll(flags);
    Archive archive = new Archive(ARCHIVE);
    for (Group group : groups) {
      Findings findings = new Findings();
      group.measure(new Jmh(full, arguments, true, 0), findings);
      archive.store(group, origin(), findings);
    }
    Pages pages = new Pages(archive);
    pages.write(output);
    System.out.println(pages.table());
    System.out.println("Wrote " + output.resolve("speed.md") + " and " + pages.timingsFile());
    return 0;
  }

  private String origin() {
    return Figures.format(
        "Measured at %s in the %s set, on Java %d with %s.",
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        full ? "full" : "quick",
        Runtime.version().feature(),
        flags.isEmpty() ? "no further flags" : String.join(" ", flags));
  }
}
