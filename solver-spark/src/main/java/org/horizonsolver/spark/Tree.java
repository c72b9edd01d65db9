package org.horizonsolver.spark;

import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Reduces partitions by a tree whose shape depends on their number and the vectors' length alone.
 * Spark's own treeAggregate merges results as they arrive, so its sums differ from run to run.
 */
final class Tree {
  /**
   * A task merges so many vectors. Each level is a shuffle, which costs more than many additions.
   */
  private static final int FAN_IN = 16;

  /**
   * The driver takes up to so many vectors, and no more than so many entries in all, unless from
   * two.
   */
  private static final int MOST_COLLECTED = 64;

  private static final int MOST_ENTRIES = 1 << 22;

  /** Sends consecutive partitions to one. */
  private static final class Siblings extends Partitioner {
    private static final long serialVersionUID = 1;
    private final int children;

    Siblings(int children) {
      this.children = children;
    }

    @Override
    public int numPartitions() {
      return (children + FAN_IN - 1) / FAN_IN;
    }

    @Override
    public int getPartition(Object index) {
      return (Integer) index / FAN_IN;
    }
  }

  private Tree() {}

  /** Runs one job. */
  static <T> double[] reduce(JavaRDD<T> rows, Reduction<T> reduction, double[] x) {
    int n = x.length;
    int collected = Math.max(2, Math.min(MOST_COLLECTED, MOST_ENTRIES / reduction.length(n)));
    // In local mode the tasks read this very array, and may outlive a cancelled job.
    Broadcast<double[]> point =
        Jobs.call(() -> JavaSparkContext.fromSparkContext(rows.context()).broadcast(x.clone()));
    try {
      List<double[]> parts =
          Jobs.await(
              () -> {
                JavaRDD<double[]> level =
                    rows.mapPartitions(
                        partition ->
                            List.of(reduction.ofPartition(partition, point.value().clone()))
                                .iterator());
                while (level.getNumPartitions() > collected) {
                  level = parents(level, reduction, n);
                }
                return level.collectAsync();
              });
      return reduction.merge(parts.iterator(), n);
    } finally {
      if (!rows.context().isStopped()) {
        Jobs.cleanUp(point::destroy);
      }
    }
  }

  private static JavaRDD<double[]> parents(JavaRDD<double[]> level, Reduction<?> reduction, int n) {
    JavaRDD<Tuple2<Integer, double[]>> numbered =
        level.mapPartitionsWithIndex(
            (index, only) -> List.of(new Tuple2<>(index, only.next())).iterator(), false);
    return JavaPairRDD.fromJavaRDD(numbered)
        .repartitionAndSortWithinPartitions(new Siblings(level.getNumPartitions()))
        .values()
        .mapPartitions(children -> List.of(reduction.merge(children, n)).iterator());
  }
}
