package org.horizonsolver.spark;

import java.io.Serializable;
import java.util.Iterator;

/**
 * What the executors make of their rows at a point: a vector for each partition, and one of
 * several.
 */
interface Reduction<T> extends Serializable {
  /** The length of each vector. */
  int length(int variableCount);

  /** The point is the task's own copy. */
  double[] ofPartition(Iterator<T> rows, double[] x);

  /** Merges vectors in the order given, and changes none. */
  double[] merge(Iterator<double[]> parts, int variableCount);
}
