package org.horizonsolver.bench.speed;

/**
 * What a solver spends on one problem. Times are in seconds.
 *
 * @param bytes what the calling thread allocated, without the solver's worker threads
 * @param finished whether it passed the stopping test, or spent a fixed number of evaluations
 */
record Cost(double whole, double own, double evaluations, double bytes, boolean finished) {
  double ownPerEvaluation() {
    return own / evaluations;
  }
}
