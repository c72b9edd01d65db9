package org.horizonsolver.internal.method.solve;

/** A running solve as a listener sees it. Nothing is computed until it is asked for. */
public interface Watch {
  double[] x();

  double objective();

  double violation();

  double optimality();

  double radius();

  String method();

  boolean seeksFeasibility();

  double barrierParameter();

  /** Why the plan moved on to the running method, at its first iteration; else empty. */
  String reason();
}
