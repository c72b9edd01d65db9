package org.horizonsolver.internal.method.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.horizonsolver.internal.step.Algebra;

/** The eigenvector of a symmetric operator's least eigenvalue, within a small Krylov space. */
final class Lanczos {
  /** A remainder below this share of a product is the error of differences. */
  private static final double DEPENDENT = 1e-6;

  /** So many squarings part eigenvalues that differ in the tenth digit. */
  private static final int SQUARINGS = 40;

  /** Writes the product with a vector, and returns whether that is defined. */
  @FunctionalInterface
  interface Operator {
    boolean multiply(double[] vector, double[] product);
  }

  private Lanczos() {}

  /** Replaces a vector by the least Ritz vector of at most so many products from it. */
  static void improve(double[] vector, Operator operator, int most) {
    List<double[]> basis = new ArrayList<>();
    double[][] projected = new double[most][most];
    double[] next = vector.clone();
    double floor = 0;
    while (basis.size() < most && Algebra.norm(next) > floor) {
      double[] unit = next;
      Algebra.scale(1 / Algebra.norm(unit), unit);
      next = new double[vector.length];
      if (!operator.multiply(unit, next)) {
        break;
      }
      floor = DEPENDENT * Algebra.norm(next);
      int k = basis.size();
      basis.add(unit);
      for (int i = 0; i <= k; i++) {
        projected[i][k] = Algebra.dot(basis.get(i), next);
        projected[k][i] = projected[i][k];
        Algebra.add(-projected[i][k], basis.get(i), next);
      }
    }
    double[] weights = leastEigenvector(projected, basis.size());
    Algebra.scale(basis.isEmpty() ? 1 : 0, vector);
    for (int i = 0; i < basis.size(); i++) {
      Algebra.add(weights[i], basis.get(i), vector);
    }
  }

  /** The columns of high powers of σI − T, with σ above every eigenvalue, all tend to it. */
  private static double[] leastEigenvector(double[][] t, int size) {
    double shift = Arrays.stream(t).mapToDouble(Algebra::norm).sum();
    double[][] power = new double[t.length][t.length];
    for (int i = 0; i < size; i++) {
      Algebra.assign(-1 / shift, t[i], power[i]);
      power[i][i] += 1;
    }
    for (int count = 0; count < SQUARINGS; count++) {
      double[][] root = power;
      double trace = Arrays.stream(root).mapToDouble(row -> Algebra.dot(row, row)).sum();
      power =
          Arrays.stream(root)
              .map(
                  row ->
                      Arrays.stream(root)
                          .mapToDouble(column -> Algebra.dot(row, column) / trace)
                          .toArray())
              .toArray(double[][]::new);
    }
    return Arrays.stream(power).max(Comparator.comparingDouble(Algebra::norm)).orElseThrow();
  }
}
