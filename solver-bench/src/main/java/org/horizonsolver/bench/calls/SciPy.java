package org.horizonsolver.bench.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** SciPy in a process of its own. It asks this one for each value, so the function is the same. */
final class SciPy implements AutoCloseable {
  private static final Path SCRIPT =
      Path.of(System.getProperty("horizon.root", "."), "solver-bench/src/main/python/minimize.py");

  private final Process process;
  private final BufferedReader in;
  private final PrintWriter out;
  private final String version;

  /** A method of scipy.optimize.minimize, its jac (or "default") and its ftol. */
  record Settings(String method, String differences, String tolerance) {}

  SciPy(String python) throws IOException {
    try {
      process =
          new ProcessBuilder(python, SCRIPT.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new IllegalArgumentException(advice("cannot run " + python), e);
    }
    in = process.inputReader(UTF_8);
    out = new PrintWriter(process.outputWriter(UTF_8), true);
    String greeting = in.readLine();
    if (greeting == null) {
      throw new IllegalArgumentException(advice(python + " has no SciPy"));
    }
    version = greeting;
  }

  private static String advice(String fault) {
    return fault
        + "; install Debian's python3-scipy or conda-forge's scipy, and name its Python with"
        + " --python";
  }

  String version() {
    return version;
  }

  CallLog minimize(Estimation problem, Settings settings) throws IOException {
    out.println(String.join(" ", settings.method, settings.differences, settings.tolerance));
    out.println(text(problem.start()));
    out.println(text(problem.lower()));
    out.println(text(problem.upper()));
    CallLog log = new CallLog(problem);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", -1);
      double[] x = Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray();
      if (words[0].equals("end")) {
        log.endAt(x);
        return log;
      }
      out.println(log.applyAsDouble(x));
    }
    throw new IOException("SciPy failed on " + problem.name() + " with " + settings);
  }

  private static String text(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  @Override
  public void close() {
    process.destroy();
  }
}
