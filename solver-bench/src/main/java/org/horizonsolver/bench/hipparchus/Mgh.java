package org.horizonsolver.bench.hipparchus;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The 35 problems of Moré, Garbow and Hillstrom, "Testing unconstrained optimization software" (ACM
 * TOMS 7, 1981), in their order. The observations are those that the paper gives.
 */
final class Mgh {
  private static final double[] BARD = {
    0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39
  };
  private static final double[] GAUSSIAN = {
    0.0009, 0.0044, 0.0175, 0.0540, 0.1295, 0.2420, 0.3521, 0.3989
  };
  private static final double[] MEYER = {
    34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307,
    2872
  };
  private static final double[] KOWALIK = {
    0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246
  };
  private static final double[] KOWALIK_AT = {
    4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625
  };
  private static final double[] OSBORNE_1 = {
    0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.850, 0.818, 0.784, 0.751, 0.718, 0.685,
    0.658, 0.628, 0.603, 0.580, 0.558, 0.538, 0.522, 0.506, 0.490, 0.478, 0.467, 0.457, 0.448,
    0.438, 0.431, 0.424, 0.420, 0.414, 0.411, 0.406
  };
  private static final double[] OSBORNE_2 = {
    1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725, 0.746, 0.679, 0.608,
    0.655, 0.616, 0.606, 0.602, 0.626, 0.651, 0.724, 0.649, 0.649, 0.694, 0.644, 0.624, 0.661,
    0.612, 0.558, 0.533, 0.495, 0.500, 0.423, 0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428,
    0.429, 0.523, 0.562, 0.607, 0.653, 0.672, 0.708, 0.633, 0.668, 0.645, 0.632, 0.591, 0.559,
    0.597, 0.625, 0.739, 0.710, 0.729, 0.720, 0.636, 0.581, 0.428, 0.292, 0.162, 0.098, 0.054
  };

  private Mgh() {}

  static List<MghProblem> all() {
    return Stream.of(fixedSizes(), fits(), anySizes(), systems()).flatMap(List::stream).toList();
  }

  private static List<MghProblem> fixedSizes() {
    return List.of(
        new MghProblem("Rosenbrock", 2, 0, at(-1.2, 1), Mgh::rosenbrock),
        new MghProblem(
            "Freudenstein and Roth",
            2,
            48.9842,
            at(0.5, -2),
            (x, i) ->
                x[0].add(
                    i == 1
                        ? x[1].negate()
                            .add(5)
                            .multiply(x[1])
                            .subtract(2)
                            .multiply(x[1])
                            .subtract(13)
                        : x[1].add(1).multiply(x[1]).subtract(14).multiply(x[1]).subtract(29))),
        new MghProblem(
            "Powell, badly scaled",
            2,
            0,
            at(0, 1),
            (x, i) ->
                i == 1
                    ? x[0].multiply(x[1]).multiply(1e4).subtract(1)
                    : decay(x[0], 1).add(decay(x[1], 1)).subtract(1.0001)),
        new MghProblem(
            "Brown, badly scaled",
            3,
            0,
            at(1, 1),
            (x, i) ->
                i == 3 ? x[0].multiply(x[1]).subtract(2) : x[i - 1].subtract(i == 1 ? 1e6 : 2e-6)),
        new MghProblem(
            "Beale",
            3,
            0,
            at(1, 1),
            (x, i) -> x[0].multiply(x[1].pow(i).subtract(1)).add(3 - 3.0 / (1 << i))),
        new MghProblem(
            "Jennrich and Sampson",
            10,
            124.362,
            at(0.3, 0.4),
            (x, i) -> decay(x[0], -i).add(decay(x[1], -i)).subtract(2 + 2 * i)),
        new MghProblem("Helical valley", 3, 0, at(-1, 0, 0), Mgh::helix));
  }

  private static List<MghProblem> fits() {
    return List.of(
        new MghProblem(
            "Bard",
            15,
            8.21487e-3,
            at(1, 1, 1),
            (x, i) ->
                x[1].multiply(16 - i)
                    .add(x[2].multiply(Math.min(i, 16 - i)))
                    .reciprocal()
                    .multiply(i)
                    .add(x[0])
                    .subtract(BARD[i - 1])),
        new MghProblem(
            "Gaussian",
            15,
            1.12793e-8,
            at(0.4, 1, 0),
            (x, i) ->
                bell(x[0], x[1].divide(2), x[2], (8 - i) / 2.0)
                    .subtract(GAUSSIAN[Math.min(i, 16 - i) - 1])),
        new MghProblem(
            "Meyer",
            16,
            87.9458,
            at(0.02, 4000, 250),
            (x, i) ->
                x[1].divide(x[2].add(45 + 5 * i)).exp().multiply(x[0]).subtract(MEYER[i - 1])),
        new MghProblem(
            "Gulf",
            10,
            0,
            at(5, 2.5, 0.15),
            (x, i) ->
                decay(
                        x[1].subtract(25 + Math.pow(-50 * Math.log(i / 100.0), 2.0 / 3))
                            .abs()
                            .pow(x[2])
                            .divide(x[0]),
                        1)
                    .subtract(i / 100.0)),
        new MghProblem(
            "Box",
            10,
            0,
            at(0, 10, 20),
            (x, i) ->
                decay(x[0], i / 10.0)
                    .subtract(decay(x[1], i / 10.0))
                    .subtract(x[2].multiply(Math.exp(-i / 10.0) - Math.exp(-i)))),
        new MghProblem("Powell, singular", 4, 0, at(3, -1, 0, 1), Mgh::powell),
        new MghProblem("Wood", 6, 0, at(-3, -1, -3, -1), Mgh::wood),
        new MghProblem(
            "Kowalik and Osborne", 11, 3.07505e-4, at(0.25, 0.39, 0.415, 0.39), Mgh::kowalik),
        new MghProblem(
            "Brown and Dennis",
            20,
            85822.2,
            at(25, 5, -5, -1),
            (x, i) ->
                x[1].multiply(i / 5.0)
                    .add(x[0])
                    .subtract(Math.exp(i / 5.0))
                    .square()
                    .add(
                        x[3].multiply(Math.sin(i / 5.0))
                            .add(x[2])
                            .subtract(Math.cos(i / 5.0))
                            .square())),
        new MghProblem(
            "Osborne 1",
            33,
            5.46489e-5,
            at(0.5, 1.5, -1, 0.01, 0.02),
            (x, i) ->
                sum(2, k -> x[k].multiply(decay(x[k + 2], 10 * (i - 1))))
                    .add(x[0])
                    .subtract(OSBORNE_1[i - 1])),
        new MghProblem("Biggs", 13, 0, at(1, 2, 1, 1, 1, 1), Mgh::biggs),
        new MghProblem(
            "Osborne 2",
            65,
            4.01377e-2,
            at(1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5),
            (x, i) ->
                sum(3, k -> bell(x[k], x[k + 4], x[k + 7], (i - 1) / 10.0))
                    .add(x[0].multiply(decay(x[4], (i - 1) / 10.0)))
                    .subtract(OSBORNE_2[i - 1])));
  }

  private static List<MghProblem> anySizes() {

    return List.of(
        new MghProblem("Watson", 31, 1.39976e-6, new double[9], Mgh::watson),
        new MghProblem(
            "Extended Rosenbrock", 10, 0, each(10, j -> j % 2 == 1 ? -1.2 : 1), Mgh::rosenbrock),
        new MghProblem(
            "Extended Powell", 12, 0, each(12, j -> at(1, 3, -1, 0)[j % 4]), Mgh::powell),
        new MghProblem(
            "Penalty 1",
            11,
            7.08765e-5,
            each(10, j -> j),
            (x, i) ->
                i <= 10
                    ? x[i - 1].subtract(1).multiply(Math.sqrt(1e-5))
                    : sum(10, j -> x[j - 1].square()).subtract(0.25)),
        new MghProblem("Penalty 2", 20, 2.93660e-4, each(10, j -> 0.5), Mgh::penalty),
        new MghProblem(
            "Variably dimensioned",
            12,
            0,
            each(10, j -> 1 - j / 10.0),
            (x, i) ->
                i <= 10
                    ? x[i - 1].subtract(1)
                    : sum(10, j -> x[j - 1].subtract(1).multiply(j)).pow(i - 10)),
        new MghProblem(
            "Trigonometric",
            10,
            0,
            each(10, j -> 0.1),
            (x, i) ->
                sum(10, j -> x[j - 1].cos())
                    .add(x[i - 1].cos().multiply(i))
                    .add(x[i - 1].sin())
                    .subtract(10 + i)),
        new MghProblem(
            "Brown, almost linear",
            10,
            0,
            each(10, j -> 0.5),
            (x, i) ->
                i < 10
                    ? sum(10, j -> x[j - 1]).add(x[i - 1]).subtract(11)
                    : Arrays.stream(x).reduce(Gradient::multiply).orElseThrow().subtract(1)));
  }

  private static List<MghProblem> systems() {
    double[] arch = each(10, j -> j / 11.0 * (j / 11.0 - 1));
    return List.of(
        new MghProblem(
            "Boundary value",
            10,
            0,
            arch,
            (x, i) ->
                x[i - 1]
                    .multiply(2)
                    .subtract(entry(x, i - 1))
                    .subtract(entry(x, i + 1))
                    .add(cube(x, i).divide(242))),
        new MghProblem(
            "Integral equation",
            10,
            0,
            arch,
            (x, i) ->
                sum(10, j -> cube(x, j).multiply(Math.min(i, j) * (11 - Math.max(i, j)) / 121.0))
                    .divide(22)
                    .add(x[i - 1])),
        new MghProblem(
            "Broyden, tridiagonal",
            10,
            0,
            each(10, j -> -1),
            (x, i) ->
                x[i - 1]
                    .multiply(-2)
                    .add(3)
                    .multiply(x[i - 1])
                    .subtract(entry(x, i - 1))
                    .subtract(entry(x, i + 1).multiply(2))
                    .add(1)),
        new MghProblem(
            "Broyden, banded",
            10,
            0,
            each(10, j -> -1),
            (x, i) ->
                x[i - 1]
                    .square()
                    .multiply(5)
                    .add(2)
                    .multiply(x[i - 1])
                    .add(1)
                    .subtract(
                        sum(
                            7,
                            k ->
                                entry(x, k == 6 ? 0 : i - 6 + k)
                                    .multiply(entry(x, i - 6 + k).add(1))))),
        new MghProblem(
            "Linear, full rank",
            20,
            10,
            each(10, j -> 1),
            (x, i) -> entry(x, i).subtract(sum(10, j -> x[j - 1]).divide(10)).subtract(1)),
        new MghProblem(
            "Linear, rank 1",
            20,
            380.0 / 82,
            each(10, j -> 1),
            (x, i) -> sum(10, j -> x[j - 1].multiply(j)).multiply(i).subtract(1)),
        new MghProblem(
            "Linear, with zeros",
            20,
            454.0 / 74,
            each(10, j -> 1),
            (x, i) -> sum(8, j -> x[j].multiply(j + 1)).multiply(i == 20 ? 0 : i - 1).subtract(1)),
        new MghProblem(
            "Chebyquad",
            8,
            3.51687e-3,
            each(8, j -> j / 9.0),
            (x, i) ->
                sum(8, j -> chebyshev(i, x[j - 1].multiply(2).subtract(1)))
                    .divide(8)
                    .add(i % 2 == 0 ? 1.0 / (i * i - 1) : 0)));
  }

  private static double[] at(double... x) {
    return x;
  }

  private static double[] each(int n, IntToDoubleFunction entry) {
    return IntStream.rangeClosed(1, n).mapToDouble(entry).toArray();
  }

  private static Gradient sum(int n, IntFunction<Gradient> term) {
    return IntStream.rangeClosed(1, n).mapToObj(term).reduce(Gradient::add).orElseThrow();
  }

  /** The jth variable, counted from 1; zero beyond the ends. */
  private static Gradient entry(Gradient[] x, int j) {
    return j < 1 || j > x.length ? x[0].newInstance(0) : x[j - 1];
  }

  private static Gradient decay(Gradient rate, double time) {
    return rate.multiply(-time).exp();
  }

  private static Gradient bell(Gradient height, Gradient sharpness, Gradient centre, double t) {
    return height.multiply(decay(sharpness.multiply(centre.subtract(t).square()), 1));
  }

  private static Gradient cube(Gradient[] x, int j) {
    return x[j - 1].add(j / 11.0 + 1).pow(3);
  }

  private static Gradient chebyshev(int degree, Gradient t) {
    return degree <= 1
        ? t.pow(degree)
        : t.multiply(2).multiply(chebyshev(degree - 1, t)).subtract(chebyshev(degree - 2, t));
  }

  private static Gradient rosenbrock(Gradient[] x, int i) {
    return i % 2 == 1 ? x[i].subtract(x[i - 1].square()).multiply(10) : x[i - 2].subtract(1);
  }

  private static Gradient helix(Gradient[] x, int i) {
    Gradient turns =
        x[1].divide(x[0]).atan().divide(2 * Math.PI).add(x[0].getValue() < 0 ? 0.5 : 0);
    return switch (i) {
      case 1 -> x[2].subtract(turns.multiply(10)).multiply(10);
      case 2 -> x[0].square().add(x[1].square()).sqrt().subtract(1).multiply(10);
      default -> x[2];
    };
  }

  private static Gradient powell(Gradient[] x, int i) {
    int k = (i - 1) / 4 * 4;
    return switch (i % 4) {
      case 1 -> x[k].add(x[k + 1].multiply(10));
      case 2 -> x[k + 2].subtract(x[k + 3]).multiply(Math.sqrt(5));
      case 3 -> x[k + 1].subtract(x[k + 2].multiply(2)).square();
      default -> x[k].subtract(x[k + 3]).square().multiply(Math.sqrt(10));
    };
  }

  private static Gradient wood(Gradient[] x, int i) {
    return switch (i) {
      case 5 -> x[1].add(x[3]).subtract(2).multiply(Math.sqrt(10));
      case 6 -> x[1].subtract(x[3]).divide(Math.sqrt(10));
      default -> rosenbrock(x, i).multiply(i == 3 ? Math.sqrt(0.9) : 1);
    };
  }

  private static Gradient kowalik(Gradient[] x, int i) {
    double u = KOWALIK_AT[i - 1];
    return x[0].multiply(x[1].add(u).multiply(u))
        .divide(x[2].add(u).multiply(u).add(x[3]))
        .subtract(KOWALIK[i - 1]);
  }

  private static Gradient biggs(Gradient[] x, int i) {
    double t = i / 10.0;
    return x[2].multiply(decay(x[0], t))
        .subtract(x[3].multiply(decay(x[1], t)))
        .add(x[5].multiply(decay(x[4], t)))
        .subtract(Math.exp(-t) - 5 * Math.exp(-10 * t) + 3 * Math.exp(-4 * t));
  }

  private static Gradient watson(Gradient[] x, int i) {
    if (i >= 30) {
      return i == 30 ? x[0] : x[1].subtract(x[0].square()).subtract(1);
    }
    double t = i / 29.0;
    return sum(x.length - 1, j -> x[j].multiply(j * Math.pow(t, j - 1)))
        .subtract(sum(x.length, j -> x[j - 1].multiply(Math.pow(t, j - 1))).square())
        .subtract(1);
  }

  private static Gradient penalty(Gradient[] x, int i) {
    int n = x.length;
    if (i == 1 || i == 2 * n) {
      return i == 1
          ? x[0].subtract(0.2)
          : sum(n, j -> x[j - 1].square().multiply(n - j + 1)).subtract(1);
    }
    Gradient misfit =
        i <= n
            ? decay(x[i - 1], -0.1)
                .add(decay(x[i - 2], -0.1))
                .subtract(Math.exp(i / 10.0) + Math.exp((i - 1) / 10.0))
            : decay(x[i - n], -0.1).subtract(Math.exp(-0.1));
    return misfit.multiply(Math.sqrt(1e-5));
  }
}
