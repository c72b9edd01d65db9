package org.horizonsolver.spark;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** The user's rows. They are first looked at by the first job, so they may be cached until then. */
final class Rows<T> {
  private static final Logger LOG = Logger.getLogger("org.horizonsolver");

  private final Supplier<JavaRDD<T>> source;
  private @Nullable JavaRDD<T> rdd;

  private Rows(Supplier<JavaRDD<T>> source) {
    this.source = source;
  }

  static <T> Rows<T> of(JavaRDD<T> rows) {
    Objects.requireNonNull(rows, "rows");
    return new Rows<>(() -> rows);
  }

  /** A data set keeps the plan of its first action, cached or not, and a copy has a new one. */
  static <T> Rows<T> of(Dataset<T> rows) {
    Objects.requireNonNull(rows, "rows");
    return new Rows<>(() -> rows.as(rows.encoder()).javaRDD());
  }

  synchronized JavaRDD<T> rdd() {
    if (rdd == null) {
      rdd = source.get();
      if (!isCached(rdd.rdd())) {
        LOG.warning(
            "The rows are not cached, so Spark computes them again for each evaluation. Call cache() or persist() on them.");
      }
    }
    return rdd;
  }

  /** Whether rows are stored, or come from stored ones without a shuffle. */
  private static boolean isCached(RDD<?> rows) {
    List<Dependency<?>> sources = CollectionConverters.asJava(rows.dependencies());
    return rows.getStorageLevel().isValid()
        || rows.isCheckpointed()
        || (!sources.isEmpty()
            && sources.stream()
                .allMatch(from -> from instanceof NarrowDependency<?> && isCached(from.rdd())));
  }

  long count() {
    return Jobs.await(() -> rdd().countAsync());
  }
}
