package org.horizonsolver.internal.linalg.sparse;

import static org.horizonsolver.internal.linalg.sparse.EliminationTree.NONE;

import java.util.Arrays;

/**
 * Groups the columns of an elimination tree into fronts, storing zeros where that saves time.
 *
 * <p>A child joins its parent, stays a front of its own, or joins a collector. Collectors are a
 * chain of extra fronts below a parent of many children, as dense rows give. They eliminate
 * siblings in blocks, and sum their Schur complements before those fill the stack.
 */
final class Amalgamation {
  /** The time of a front apart from its size. Times are in about nanoseconds. */
  private static final double FRONT_TIME = 100;

  /** The time to clear, stack and add a Schur complement, over the square of its order. */
  private static final double COMPLEMENT_TIME = 0.7;

  /** The time to form an entry of L and to use it in a few solves. */
  private static final double ENTRY_TIME = 7;

  private static final double FLOP_TIME = 0.05;

  /** Children's complements may wait until they are this many times their parent's front. */
  private static final int WAITING_FRONTS = 8;

  private final EliminationTree tree;
  private final int order;

  /** The node whose front each node has joined, or itself. Collectors follow the columns. */
  private final int[] host;

  private final int[] parent;
  private final int[] width;
  private final int[] weight;
  private int nodes;

  private Amalgamation(EliminationTree tree) {
    this.tree = tree;
    order = tree.parent.length;
    nodes = order;
    host = new int[2 * order];
    parent = Arrays.copyOf(tree.parent, 2 * order);
    width = new int[2 * order];
    weight = Arrays.copyOf(tree.descendants, 2 * order);
  }

  static Elimination of(EliminationTree tree) {
    Amalgamation fronts = new Amalgamation(tree);
    fronts.group();
    return fronts.number();
  }

  private static double time(double width, double height) {
    return FRONT_TIME
        + COMPLEMENT_TIME * height * height
        + ENTRY_TIME * width * (height + (width + 1) / 2)
        + FLOP_TIME * AssemblyTree.flops(width, height);
  }

  private void group() {
    int[] firstChild = new int[order];
    int[] sibling = new int[order];
    Arrays.fill(firstChild, NONE);
    for (int j = 0; j < order; j++) {
      host[j] = j;
      width[j] = 1;
      if (firstChild[j] != NONE) {
        placeChildren(j, firstChild[j], sibling);
      }
      int above = tree.parent[j];
      if (above != NONE) {
        // The tallest child is offered to the parent first.
        int first = firstChild[above];
        if (first == NONE || tree.height[j] >= tree.height[first]) {
          sibling[j] = first;
          firstChild[above] = j;
        } else {
          sibling[j] = sibling[first];
          sibling[first] = j;
        }
      }
    }
  }

  private void placeChildren(int j, int first, int[] sibling) {
    int height = tree.height[j];
    double size = height + 1;
    // The width at which a collector's time for each pivot is least, and that time.
    double bestWidth = Math.sqrt(time(0, size) / (ENTRY_TIME / 2 + FLOP_TIME * size));
    double pivotTime = time(bestWidth, size) / bestWidth;
    int collector = NONE;
    double waiting = 0;
    for (int child = first; child != NONE; child = sibling[child]) {
      double apart = time(width[child], tree.height[child]);
      double collected = child == first ? apart : pivotTime * width[child];
      double joined = time(width[j] + width[child], height) - time(width[j], height);
      if (joined <= Math.min(apart, collected)) {
        join(child, j);
        continue;
      }
      boolean crowded = waiting > WAITING_FRONTS * size * size;
      if (crowded || (collected < apart && (collector == NONE || width[collector] >= bestWidth))) {
        collector = addCollector(j, collector);
        waiting = 0;
      }
      if (collected < apart) {
        join(child, collector);
      } else {
        parent[child] = collector == NONE ? j : collector;
        waiting += (double) tree.height[child] * tree.height[child];
      }
    }
  }

  private void join(int child, int front) {
    host[child] = front;
    width[front] += width[child];
    weight[child] = 0;
  }

  private int addCollector(int above, int previous) {
    int collector = nodes++;
    host[collector] = collector;
    parent[collector] = above;
    weight[collector] = order;
    if (previous != NONE) {
      parent[previous] = collector;
    }
    return collector;
  }

  private Elimination number() {
    for (int j = order - 1; j >= 0; j--) {
      host[j] = host[host[j]];
    }
    for (int node = 0; node < nodes; node++) {
      parent[node] = parent[node] == NONE ? NONE : host[parent[node]];
    }
    int[] fronts = EliminationTree.postorder(nodes, parent, weight);
    int[] firstPivot = new int[fronts.length + 1];
    int[] childCount = new int[fronts.length];
    int[] children = new int[nodes];
    int[] nextPlace = new int[nodes];
    for (int f = 0; f < fronts.length; f++) {
      int node = fronts[f];
      nextPlace[node] = firstPivot[f];
      firstPivot[f + 1] = firstPivot[f] + width[node];
      childCount[f] = children[node];
      if (parent[node] != NONE) {
        children[parent[node]]++;
      }
    }
    int[] placeOfColumn = new int[order];
    for (int j = 0; j < order; j++) {
      placeOfColumn[j] = nextPlace[host[j]]++;
    }
    int[] place = new int[order];
    for (int i = 0; i < order; i++) {
      place[i] = placeOfColumn[tree.place[i]];
    }
    return new Elimination(place, firstPivot, childCount);
  }
}
