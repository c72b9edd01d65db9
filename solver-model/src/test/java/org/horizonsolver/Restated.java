package org.horizonsolver;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A model with a known solution, in other units and from other origins. In its text the variables
 * are x1, x2, …, and a line is {@code start [lower upper]} for each, an objective, or {@code lower
 * : row : upper}.
 */
final class Restated {
  private static final String[] MODELS = {
    "1 1 | -1.2; 1 | min 100*(x2 - x1^2)^2 + (1 - x1)^2",
    "0 1 2 | 1; 2; 0.5 | min exp(x1) - x1 + (x2 - 1 - x1)^2 + (x3 - 2*x2)^4 + (x3 - 2)^2",
    "1 2 3 4 5 6 | 0; 0; 0; 0; 0; 0 | min sqrt(1 + (x1 - 1)^2) + (x2 - 2*x1)^2 + (x3 - x1 - x2)^2 + cosh(x4 - 4) + (x5 - x4 - x1)^2 + sqrt(4 + (x6 - 6)^2)",
    "0.5 0.25 | -1.2 -2 0.5; 1 -1 3 | min 100*(x2 - x1^2)^2 + (1 - x1)^2",
    "0.15 2 | 1 0 Infinity; 1 0 Infinity | min 20*x1 - 3*log(x1) + x2 + 4/x2",
    "0 1 2 | 3; -1; 1 | min (x1 - 1)^2 + (x2 - 2)^2 + (x3 - 3)^2 + x1^4 | 3 : x1 + x2 + x3 : 3",
    "-3 -4 | 2; -1 | min 3*x1 + 4*x2 | 25 : x1^2 + x2^2 : 25",
    "0.6 0.8 | 0.1 0 0.6; 0.1 0 5 | min (x1 - 2)^2 + (x2 - 2)^2 | -Infinity : x1^2 + x2^2 : 1",
    "1 4.7429996 3.8211500 1.3794083 | 1 1 5; 5 1 5; 5 1 5; 1 1 5 | min x1*x4*(x1 + x2 + x3) + x3 | 25 : x1*x2*x3*x4 : Infinity | -Infinity : x1^2 + x2^2 + x3^2 + x4^2 : 40",
    "2 6 | 1 0 Infinity; 1 0 Infinity | min -3*x1 - 5*x2 | -Infinity : x1 + 2*x2 : 14 | -Infinity : 3*x1 + 2*x2 : 18",
    "4 3 | 5; 1 | 25 : x1^2 + x2^2 : 25 | 12 : x1*x2 : 12",
    "0 1 2 | 0.5; 0.5; 1 | 2 : exp(x1) + x2 : 2 | 3 : x2^3 + x3 - x1 : 3 | 8 : x3^3 + x1 : 8",
    "5 0.5 | 3; 1 | fit (x1 - 5)^2 + (x1*exp(-x2) - 5*exp(-0.5))^2 + (x1*exp(-2*x2) - 5*exp(-1))^2 + (x1*exp(-4*x2) - 5*exp(-2))^2",
    "1 1 | 3; 2 | fit (x1*x2 - 2)^2 + (x1*x2)^2 + (x1^2 - x2)^2 + (x1 - 1)^2"
  };

  private static final double DECADES = 8;

  final String text;

  private final Random random;
  private final double[] solution;
  private final double[] units;
  private final double[] origins;

  Restated(int seed) {
    String[] parts = MODELS[seed % MODELS.length].split(" \\| ");
    random = new Random(new SplittableRandom(seed).nextLong());
    solution = numbers(parts[0]);
    units = new double[solution.length];
    origins = new double[solution.length];
    StringBuilder model = new StringBuilder();
    for (int j = 0; j < solution.length; j++) {
      model.append(variable(j, numbers(parts[1].split("; ")[j])));
    }
    for (int k = 2; k < parts.length; k++) {
      model.append(function(k, parts[k]));
    }
    text = model.toString();
  }

  private static double[] numbers(String words) {
    return Arrays.stream(words.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private double unit() {
    return Math.pow(10, random.nextDouble(-DECADES, DECADES));
  }

  /** Half of all quantities keep their origin. */
  private double origin() {
    return (random.nextInt(4) < 2 ? 0 : random.nextBoolean() ? 1 : -1)
        * Math.pow(10, random.nextDouble(DECADES));
  }

  private String variable(int j, double[] given) {
    units[j] = unit();
    origins[j] = units[j] * origin();
    double[] u = Arrays.stream(given).map(x -> origins[j] + units[j] * x).toArray();
    String bounds = u.length == 1 ? "" : ", >= %s, <= %s".formatted(u[1], u[2]);
    return "var u%d := %s%s; var x%d = (u%d - %s)/%s;\n"
        .formatted(j, u[0], bounds, j + 1, j, origins[j], units[j]);
  }

  private String function(int k, String line) {
    double unit = unit();
    double origin = unit * origin();
    if (line.startsWith("fit")) {
      return "minimize f: %s*(%s);\n".formatted(unit, line.substring(4));
    } else if (line.startsWith("min")) {
      return "minimize f: %s + %s*(%s);\n".formatted(origin, unit, line.substring(4));
    }
    String[] row = line.split(" : ");
    return "s.t. c%d: %s <= %s + %s*(%s) <= %s;\n"
        .formatted(
            k,
            origin + unit * Double.parseDouble(row[0]),
            origin,
            unit,
            row[1],
            origin + unit * Double.parseDouble(row[2]));
  }

  /** The largest distance of a variable from the solution, in the original units. */
  double error(Result result) {
    return IntStream.range(0, solution.length)
        .mapToDouble(j -> Math.abs((result.x()[j] - origins[j]) / units[j] - solution[j]))
        .max()
        .orElseThrow();
  }
}
