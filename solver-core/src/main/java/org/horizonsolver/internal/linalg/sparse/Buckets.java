package org.horizonsolver.internal.linalg.sparse;

import java.util.Arrays;

/** A priority queue of vertices with small whole keys. Of equal keys, the newest leaves first. */
final class Buckets {
  private static final int NONE = -1;

  private final int[] head;
  private final int[] next;

  /** The vertex before each in its bucket, or the complement of the key for the first. */
  private final int[] previous;

  private int least;

  /** Vertices and keys lie below the limit. */
  Buckets(int limit) {
    head = new int[limit];
    next = new int[limit];
    previous = new int[limit];
    Arrays.fill(head, NONE);
  }

  void add(int vertex, int key) {
    int first = head[key];
    next[vertex] = first;
    previous[vertex] = ~key;
    if (first != NONE) {
      previous[first] = vertex;
    }
    head[key] = vertex;
    least = Math.min(least, key);
  }

  void remove(int vertex) {
    int before = previous[vertex];
    int after = next[vertex];
    if (after != NONE) {
      previous[after] = before;
    }
    if (before < 0) {
      head[~before] = after;
    } else {
      next[before] = after;
    }
  }

  /** Removes a vertex of the least key. There must be one. */
  int take() {
    while (head[least] == NONE) {
      least++;
    }
    int vertex = head[least];
    remove(vertex);
    return vertex;
  }
}
