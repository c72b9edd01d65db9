package org.horizonsolver.internal.kernel;

import static org.horizonsolver.internal.kernel.VectorLanes.EXACT;
import static org.horizonsolver.internal.kernel.VectorLanes.LANES;
import static org.horizonsolver.internal.kernel.VectorLanes.SPECIES;
import static org.horizonsolver.internal.kernel.VectorLanes.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The loops of {@link Kernels} on the Vector API. Remainders are scalar, because Java 17 does not
 * compile masked loads well. Each method holds one loop: a vector that crosses a call which the JIT
 * did not inline is allocated on the heap.
 */
final class VectorLoops {
  /** Twelve sums, three vectors of A and one of B fill the sixteen registers of AVX2. */
  static final int TILE_ROWS = 3 * LANES;

  private VectorLoops() {}

  /** Four chains hide the latency of the multiply-add. */
  static double dot(int n, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int i = 0;
    for (; i <= n - 4 * LANES; i += 4 * LANES) {
      s0 =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, x, xAt + i),
              DoubleVector.fromArray(SPECIES, y, yAt + i),
              s0);
      s1 =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, x, xAt + i + LANES),
              DoubleVector.fromArray(SPECIES, y, yAt + i + LANES),
              s1);
      s2 =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, x, xAt + i + 2 * LANES),
              DoubleVector.fromArray(SPECIES, y, yAt + i + 2 * LANES),
              s2);
      s3 =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, x, xAt + i + 3 * LANES),
              DoubleVector.fromArray(SPECIES, y, yAt + i + 3 * LANES),
              s3);
    }
    for (; i <= n - LANES; i += LANES) {
      s0 =
          multiplyAdd(
              DoubleVector.fromArray(SPECIES, x, xAt + i),
              DoubleVector.fromArray(SPECIES, y, yAt + i),
              s0);
    }
    // Written out: a call that the JIT did not inline would box v, and reduceLanes may add in
    // another order once it is compiled.
    DoubleVector v = EXACT.cast(s0).add(s1).add(EXACT.cast(s2).add(s3));
    double sum = v.lane(0) + v.lane(1);
    sum += LANES > 2 ? v.lane(2) + v.lane(3) : 0;
    sum += LANES > 4 ? (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7)) : 0;
    for (; i < n; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  static void axpy(int n, double alpha, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
    int i = 0;
    for (int end = n & -LANES; i < end; i += LANES) {
      multiplyAdd(
              DoubleVector.fromArray(SPECIES, x, xAt + i),
              factor,
              DoubleVector.fromArray(SPECIES, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    for (; i < n; i++) {
      y[yAt + i] += alpha * x[xAt + i];
    }
  }

  static void scale(int n, double alpha, double[] x, int xAt) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
    int i = 0;
    for (int end = n & -LANES; i < end; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, xAt + i).mul(factor).intoArray(x, xAt + i);
    }
    for (; i < n; i++) {
      x[xAt + i] *= alpha;
    }
  }

  /** Three chains hide the latency. It needs three vectors: the last overlap those before them. */
  static double maxAbs(int n, double[] x, int xAt) {
    DoubleVector first = DoubleVector.fromArray(SPECIES, x, xAt + n - LANES).abs();
    DoubleVector second = DoubleVector.fromArray(SPECIES, x, xAt + n - 2 * LANES).abs();
    DoubleVector third = DoubleVector.fromArray(SPECIES, x, xAt + n - 3 * LANES).abs();
    for (int i = 0; i < n - 3 * LANES; i += 3 * LANES) {
      first = DoubleVector.fromArray(SPECIES, x, xAt + i).abs().max(first);
      second = DoubleVector.fromArray(SPECIES, x, xAt + i + LANES).abs().max(second);
      third = DoubleVector.fromArray(SPECIES, x, xAt + i + 2 * LANES).abs().max(third);
    }
    return EXACT.cast(first).max(second).max(third).reduceLanes(VectorOperators.MAX);
  }

  /** x − x is 0 for a finite x, and else NaN, which a sum keeps. */
  static boolean copyFinite(int n, double[] x, double[] y, int yAt) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= n - 2 * LANES; i += 2 * LANES) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i + LANES);
      u.intoArray(y, yAt + i);
      v.intoArray(y, yAt + i + LANES);
      sums = u.sub(u).add(v.sub(v)).add(sums);
    }
    double sum = EXACT.cast(sums).reduceLanes(VectorOperators.ADD);
    for (; i < n; i++) {
      y[yAt + i] = x[i];
      sum += 0 * x[i];
    }
    return sum == 0;
  }

  static void rotate(int n, double c, double s, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector cosine = DoubleVector.broadcast(SPECIES, c);
    DoubleVector sine = DoubleVector.broadcast(SPECIES, s);
    DoubleVector minusSine = DoubleVector.broadcast(SPECIES, -s);
    int i = 0;
    for (int end = n & -LANES; i < end; i += LANES) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, x, xAt + i);
      DoubleVector v = DoubleVector.fromArray(SPECIES, y, yAt + i);
      multiplyAdd(u, cosine, v.mul(sine)).intoArray(x, xAt + i);
      multiplyAdd(v, cosine, u.mul(minusSine)).intoArray(y, yAt + i);
    }
    for (; i < n; i++) {
      double u = x[xAt + i];
      double v = y[yAt + i];
      x[xAt + i] = c * u + s * v;
      y[yAt + i] = c * v - s * u;
    }
  }

  /** Adds four columns to y in one pass, which reads and writes y a quarter as often. */
  static void addFourColumns(
      int m,
      double alpha,
      double[] a,
      int a0,
      int stride,
      double[] x,
      int xAt,
      double[] y,
      int yAt) {
    int a1 = a0 + stride;
    int a2 = a1 + stride;
    int a3 = a2 + stride;
    double x0 = alpha * x[xAt];
    double x1 = alpha * x[xAt + 1];
    double x2 = alpha * x[xAt + 2];
    double x3 = alpha * x[xAt + 3];
    DoubleVector v0 = DoubleVector.broadcast(SPECIES, x0);
    DoubleVector v1 = DoubleVector.broadcast(SPECIES, x1);
    DoubleVector v2 = DoubleVector.broadcast(SPECIES, x2);
    DoubleVector v3 = DoubleVector.broadcast(SPECIES, x3);
    int i = 0;
    for (int end = m & -LANES; i < end; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, yAt + i);
      sum = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a0 + i), v0, sum);
      sum = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a1 + i), v1, sum);
      sum = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a2 + i), v2, sum);
      sum = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a3 + i), v3, sum);
      sum.intoArray(y, yAt + i);
    }
    for (; i < m; i++) {
      y[yAt + i] += (x0 * a[a0 + i] + x1 * a[a1 + i]) + (x2 * a[a2 + i] + x3 * a[a3 + i]);
    }
  }

  /** Multiplies four columns by x in one pass, which reads x a quarter as often. */
  static void dotFourColumns(
      int m, double[] a, int a0, int stride, double[] x, int xAt, double[] y, int yAt) {
    int a1 = a0 + stride;
    int a2 = a1 + stride;
    int a3 = a2 + stride;
    DoubleVector v0 = DoubleVector.zero(SPECIES);
    DoubleVector v1 = v0;
    DoubleVector v2 = v0;
    DoubleVector v3 = v0;
    int i = 0;
    for (int end = m & -LANES; i < end; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, xAt + i);
      v0 = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a0 + i), v, v0);
      v1 = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a1 + i), v, v1);
      v2 = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a2 + i), v, v2);
      v3 = multiplyAdd(DoubleVector.fromArray(SPECIES, a, a3 + i), v, v3);
    }
    double s0 = EXACT.cast(v0).lane(0);
    double s1 = EXACT.cast(v1).lane(0);
    double s2 = EXACT.cast(v2).lane(0);
    double s3 = EXACT.cast(v3).lane(0);
    // Written out, as in dot.
    s0 += v0.lane(1) + (LANES > 2 ? v0.lane(2) + v0.lane(3) : 0);
    s1 += v1.lane(1) + (LANES > 2 ? v1.lane(2) + v1.lane(3) : 0);
    s2 += v2.lane(1) + (LANES > 2 ? v2.lane(2) + v2.lane(3) : 0);
    s3 += v3.lane(1) + (LANES > 2 ? v3.lane(2) + v3.lane(3) : 0);
    if (LANES > 4) {
      s0 += (v0.lane(4) + v0.lane(5)) + (v0.lane(6) + v0.lane(7));
      s1 += (v1.lane(4) + v1.lane(5)) + (v1.lane(6) + v1.lane(7));
      s2 += (v2.lane(4) + v2.lane(5)) + (v2.lane(6) + v2.lane(7));
      s3 += (v3.lane(4) + v3.lane(5)) + (v3.lane(6) + v3.lane(7));
    }
    for (; i < m; i++) {
      double v = x[xAt + i];
      s0 += a[a0 + i] * v;
      s1 += a[a1 + i] * v;
      s2 += a[a2 + i] * v;
      s3 += a[a3 + i] * v;
    }
    y[yAt] = s0;
    y[yAt + 1] = s1;
    y[yAt + 2] = s2;
    y[yAt + 3] = s3;
  }

  static void multiplyTile(
      int depth,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int stride) {
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, c, cAt);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, c, cAt + LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * LANES);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, c, cAt + stride);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, c, cAt + stride + LANES);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, c, cAt + stride + 2 * LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * stride);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * stride + LANES);
    DoubleVector c22 = DoubleVector.fromArray(SPECIES, c, cAt + 2 * stride + 2 * LANES);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * stride);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * stride + LANES);
    DoubleVector c23 = DoubleVector.fromArray(SPECIES, c, cAt + 3 * stride + 2 * LANES);
    for (int p = 0; p < depth; p++) {
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, aAt + TILE_ROWS * p);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, aAt + TILE_ROWS * p + LANES);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, aAt + TILE_ROWS * p + 2 * LANES);
      DoubleVector b0 = DoubleVector.broadcast(SPECIES, b[bAt + p]);
      c00 = multiplyAdd(a0, b0, c00);
      c10 = multiplyAdd(a1, b0, c10);
      c20 = multiplyAdd(a2, b0, c20);
      DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[bAt + bStride + p]);
      c01 = multiplyAdd(a0, b1, c01);
      c11 = multiplyAdd(a1, b1, c11);
      c21 = multiplyAdd(a2, b1, c21);
      DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[bAt + 2 * bStride + p]);
      c02 = multiplyAdd(a0, b2, c02);
      c12 = multiplyAdd(a1, b2, c12);
      c22 = multiplyAdd(a2, b2, c22);
      DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[bAt + 3 * bStride + p]);
      c03 = multiplyAdd(a0, b3, c03);
      c13 = multiplyAdd(a1, b3, c13);
      c23 = multiplyAdd(a2, b3, c23);
    }
    EXACT.cast(c00).intoArray(c, cAt);
    EXACT.cast(c10).intoArray(c, cAt + LANES);
    EXACT.cast(c20).intoArray(c, cAt + 2 * LANES);
    EXACT.cast(c01).intoArray(c, cAt + stride);
    EXACT.cast(c11).intoArray(c, cAt + stride + LANES);
    EXACT.cast(c21).intoArray(c, cAt + stride + 2 * LANES);
    EXACT.cast(c02).intoArray(c, cAt + 2 * stride);
    EXACT.cast(c12).intoArray(c, cAt + 2 * stride + LANES);
    EXACT.cast(c22).intoArray(c, cAt + 2 * stride + 2 * LANES);
    EXACT.cast(c03).intoArray(c, cAt + 3 * stride);
    EXACT.cast(c13).intoArray(c, cAt + 3 * stride + LANES);
    EXACT.cast(c23).intoArray(c, cAt + 3 * stride + 2 * LANES);
  }
}
