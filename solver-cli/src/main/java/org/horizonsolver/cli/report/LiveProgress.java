package org.horizonsolver.cli.report;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.horizonsolver.Progress;
import org.horizonsolver.cli.terminal.Terminal;
import org.horizonsolver.cli.terminal.Text;

/** Shows a running solve: each iteration, or one line that is drawn again. */
public final class LiveProgress implements Consumer<Progress>, AutoCloseable {
  /** Slow enough to read, and a quick solve ends before its first line. */
  private static final Duration REDRAW = Duration.ofMillis(150);

  private static final String ERASE_LINE = "\r\033[K";
  private static final String HEADINGS =
      "iteration  evaluations          objective  violation  optimality    radius        mu  phase        method";

  private final PrintWriter log;
  private final boolean verbose;
  private final boolean redraws;
  private Duration due = REDRAW;
  private boolean begun;

  private LiveProgress(PrintWriter log, boolean verbose, boolean redraws) {
    this.log = log;
    this.verbose = verbose;
    this.redraws = redraws;
  }

  /** Returns a listener that prints a row for each iteration. */
  public static LiveProgress everyIteration(PrintWriter log) {
    return new LiveProgress(log, true, false);
  }

  /** Returns a listener that keeps one line current on standard error, if that is a terminal. */
  public static LiveProgress oneLine(Terminal terminal) {
    return new LiveProgress(terminal.err(), false, terminal.canRedraw());
  }

  @Override
  public void accept(Progress progress) {
    if (verbose) {
      printRow(progress);
    } else if (redraws && progress.time().compareTo(due) >= 0) {
      due = progress.time().plus(REDRAW);
      redraw(progress);
    }
  }

  private void printRow(Progress progress) {
    if (!begun) {
      log.println(HEADINGS);
    }
    progress
        .restartReason()
        .ifPresent(reason -> log.println("Starting again, since " + reason + "."));
    OptionalDouble mu = progress.barrierParameter();
    log.format(
        Locale.ROOT,
        "%9d  %11d  %17.10e  %9.2e  %10.2e  %8.2e  %8s  %-11s  %s%n",
        progress.iterations(),
        progress.evaluations(),
        progress.objective(),
        progress.violation(),
        progress.optimality(),
        progress.radius(),
        mu.isPresent() ? String.format(Locale.ROOT, "%.2e", mu.getAsDouble()) : "-",
        progress.phase(),
        progress.method());
    show();
  }

  /** Short enough for 80 columns, since a line that wraps cannot be erased. */
  private void redraw(Progress progress) {
    log.print(ERASE_LINE + "step " + progress.iterations());
    log.print("  objective " + Text.number(progress.objective(), 7));
    log.print("  violation " + Text.number(progress.violation(), 1));
    log.print("  optimality " + Text.number(progress.optimality(), 1));
    show();
  }

  private void show() {
    begun = true;
    log.flush();
  }

  @Override
  public void close() {
    if (redraws && begun) {
      log.print(ERASE_LINE);
      log.flush();
    }
  }
}
