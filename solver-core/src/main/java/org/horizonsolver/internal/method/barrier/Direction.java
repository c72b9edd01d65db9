package org.horizonsolver.internal.method.barrier;

/** A change in each part of a {@link PrimalDualPoint}. */
final class Direction {
  /** Of x, then the slacks. */
  final double[] primal;

  final double[] multipliers;
  final double[] distances;
  final double[] boundMultipliers;

  Direction(int variableCount, int rowCount, int boundCount) {
    this.primal = new double[variableCount + rowCount];
    this.multipliers = new double[rowCount];
    this.distances = new double[boundCount];
    this.boundMultipliers = new double[boundCount];
  }
}
