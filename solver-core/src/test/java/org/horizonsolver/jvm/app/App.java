package org.horizonsolver.jvm.app;

import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import org.horizonsolver.LinearAlgebra;
import org.horizonsolver.Platform;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.VectorFunction;

/** A user's program for the forked JVMs. Each argument is a step, which prints what it finds. */
public final class App {
  /** Long enough for the SIMD loops and the blocked factorisations. */
  private static final int SIZE = 40;

  private static final int THREADS = 8;

  private App() {}

  public static void main(String[] steps) throws Exception {
    Solver plain = Solver.builder().threads(1).build();
    Solver lapack = Solver.builder().threads(1).linearAlgebra(LinearAlgebra.LAPACK).build();
    for (String step : steps) {
      String[] parts = step.split("=", 2);
      switch (parts[0]) {
        case "kernels" -> print("kernels", Platform.kernels());
        case "small" -> print("small", plain.solve(bowl()).status());
        case "solve" -> solve(plain);
        case "lapack" -> solve(lapack);
        case "which" -> print("lapack", Platform.lapack());
        case "race" -> race(lapack);
        case "dlamch" -> dlamch();
        case "layer" -> inLayer(Path.of(parts[1]));
        default -> System.setProperty(parts[0], parts[1]);
      }
    }
  }

  private static void print(String name, Object value) {
    System.out.println(name + "=" + value);
  }

  private static Problem bowl() {
    return Problem.minimize(x -> (x[0] - 1) * (x[0] - 1) + x[1] * x[1], new double[] {3, 2});
  }

  /** Coupled cubics, which are all zero where every variable is 1. */
  private static VectorFunction cubics(int count) {
    return VectorFunction.of(
        count,
        (x, values) -> {
          for (int i = 0; i < count; i++) {
            double own = x[i % SIZE];
            values[i] = own * own * own + own - 2;
            for (int j = 0; j < SIZE; j++) {
              values[i] += (x[j] - 1) / (2 + i + j);
            }
          }
        });
  }

  private static Problem fit() {
    return Problem.leastSquares(cubics(2 * SIZE), new double[SIZE]);
  }

  private static void solve(Solver solver) {
    Result root = solver.solve(Problem.equations(cubics(SIZE), new double[SIZE]));
    Result fit = solver.solve(fit());
    print("solved", isRight(root) && isRight(fit));
    print("bits", Arrays.hashCode(root.x()) + " " + Arrays.hashCode(fit.x()));
    print("kernels", fit.kernels());
  }

  private static boolean isRight(Result result) {
    return result.status().name().equals("CONVERGED")
        && Arrays.stream(result.x()).allMatch(x -> Math.abs(x - 1) < 1e-6);
  }

  /** The threads make this JVM's first calls to LAPACK together. */
  private static void race(Solver solver) throws Exception {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<FutureTask<double[]>> solves = new ArrayList<>();
    for (int t = 0; t < THREADS; t++) {
      FutureTask<double[]> solve =
          new FutureTask<>(
              () -> {
                start.await();
                return solver.solve(fit()).x();
              });
      solves.add(solve);
      new Thread(solve).start();
    }
    for (FutureTask<double[]> solve : solves) {
      solve.get();
    }
    Result alone = solver.solve(fit());
    boolean same = isRight(alone);
    for (FutureTask<double[]> solve : solves) {
      same &= Arrays.equals(solve.get(), alone.x());
    }
    print("same", same);
  }

  /** Reads F2j's fields, since a call would fill them. */
  private static void dlamch() throws ReflectiveOperationException {
    Class<?> dlamch = Class.forName("org.netlib.lapack.Dlamch");
    Object epsilon = dlamch.getField("eps").get(null);
    print("unfilled", dlamch.getField("first").get(null));
    print("epsilon", epsilon.getClass().getField("val").get(epsilon));
    print("tiny", dlamch.getField("sfmin").get(null));
  }

  /** Runs the modules of a folder as a host runs a plug-in. */
  private static void inLayer(Path folder) throws ReflectiveOperationException {
    ModuleLayer boot = ModuleLayer.boot();
    Configuration modules =
        boot.configuration().resolve(ModuleFinder.of(folder), ModuleFinder.of(), Set.of("app"));
    boot.defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader())
        .findLoader("app")
        .loadClass(App.class.getName())
        .getMethod("main", String[].class)
        .invoke(null, (Object) new String[] {"lapack", "which"});
  }
}
