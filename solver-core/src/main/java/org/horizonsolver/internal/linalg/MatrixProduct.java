package org.horizonsolver.internal.linalg;

import static org.horizonsolver.internal.kernel.Kernels.TILE_COLUMNS;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.kernel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * C ← C − AB on column-major blocks: name A and B, then subtract. C is cut into jobs, which the
 * threads take in turn. A job packs its rows of A to lie in the second-level cache, and reads B in
 * place. Each entry is summed in the same order whatever the number of threads.
 */
public final class MatrixProduct implements Workers.Task {
  private static final Kernels KERNELS = Kernels.best();
  private static final double[] NONE = {};

  /** The longest stretch of the inner dimension: four such columns of B stay in the first cache. */
  private static final int DEPTH = 256;

  /** The most entries of A that are packed at once: 192 KB, well within a second cache. */
  private static final int PACKED = 96 * DEPTH;

  /** The most columns in a job, which bounds the time between checkpoints. */
  private static final int JOB_COLUMNS = 1024;

  /** Multiply-adds in a tile are this much quicker than those that {@link Workers} counts. */
  private static final int TILE_SPEEDUP = 4;

  private final Context context;
  private final int tileRows = KERNELS.tileRows();
  private final AtomicInteger nextJob = new AtomicInteger();
  private final Buffers[] buffers;
  private @Nullable Thread caller;
  private double[] a = NONE;
  private double[] b = NONE;
  private double[] c = NONE;
  private int aAt;
  private int bAt;
  private int cAt;
  private int aStride;
  private int bStride;
  private int cStride;
  private boolean transposed;
  private boolean lower;
  private int rows;
  private int columns;
  private int depth;
  private int jobRows;
  private int jobColumns;

  public MatrixProduct(Context context) {
    this.context = context;
    this.buffers = new Buffers[context.workers().threads()];
  }

  /** Names A. */
  public MatrixProduct left(double[] array, int at, int stride) {
    a = array;
    aAt = at;
    aStride = stride;
    transposed = false;
    return this;
  }

  /** Names the transpose of A. */
  MatrixProduct leftTransposed(double[] array, int at, int stride) {
    left(array, at, stride);
    transposed = true;
    return this;
  }

  /** Names B. */
  public MatrixProduct right(double[] array, int at, int stride) {
    b = array;
    bAt = at;
    bStride = stride;
    return this;
  }

  /** Subtracts from C, which is m × n, the product of A, which is m × k, and B. */
  public void subtract(int m, int n, int k, double[] array, int at, int stride) {
    lower = false;
    multiply(m, n, k, array, at, stride);
  }

  /** The same on and below the diagonal of C. Entries above it are left with any value. */
  public void subtractLower(int m, int n, int k, double[] array, int at, int stride) {
    lower = true;
    multiply(m, n, k, array, at, stride);
  }

  private void multiply(int m, int n, int k, double[] array, int at, int stride) {
    if (m == 0 || n == 0 || k == 0) {
      return;
    }
    c = array;
    cAt = at;
    cStride = stride;
    rows = m;
    columns = n;
    depth = k;
    int parts = context.workers().partsFor((long) m * n * k / TILE_SPEEDUP);
    int tallest = PACKED / Math.min(k, DEPTH);
    boolean cutsRows = m >= 2 * parts * tileRows;
    int rowJobs =
        cutsRows
            ? roundUp(ceil(m, tallest), lower && parts > 1 ? 4 * parts : parts)
            : ceil(m, tallest);
    jobRows = roundUp(ceil(m, rowJobs), tileRows);
    jobColumns =
        roundUp(ceil(n, roundUp(ceil(n, JOB_COLUMNS), cutsRows ? 1 : parts)), TILE_COLUMNS);
    for (int part = 0; part < parts; part++) {
      if (buffers[part] == null) {
        buffers[part] = new Buffers();
      }
      buffers[part].reserve(jobRows * Math.min(k, DEPTH));
    }
    caller = Thread.currentThread();
    nextJob.set(0);
    context.workers().run(parts, this);
  }

  @Override
  public void run(int part, int parts) {
    int rowJobs = ceil(rows, jobRows);
    int jobs = rowJobs * ceil(columns, jobColumns);
    try {
      for (int job = nextJob.getAndIncrement(); job < jobs; job = nextJob.getAndIncrement()) {
        // From the bottom up, since the longest jobs of a triangle are there.
        int top = (rowJobs - 1 - job % rowJobs) * jobRows;
        int height = Math.min(jobRows, rows - top);
        int first = job / rowJobs * jobColumns;
        int end = Math.min(first + jobColumns, lower ? Math.min(columns, top + height) : columns);
        for (int from = 0; from < depth && first < end; from += DEPTH) {
          if (Thread.currentThread().equals(caller)) {
            context.checkpoint().run();
          }
          buffers[part].multiply(top, height, first, end, from, Math.min(DEPTH, depth - from));
        }
      }
    } finally {
      // After a halt the other threads take no further job.
      nextJob.set(jobs);
    }
  }

  private static int ceil(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  private static int roundUp(int value, int grain) {
    return ceil(value, grain) * grain;
  }

  /** One thread's packed A, and its copies of the tiles of B and C that overhang an edge. */
  private final class Buffers {
    private final double[] edgeOfB = new double[DEPTH * TILE_COLUMNS];
    private final double[] edgeOfC = new double[tileRows * TILE_COLUMNS];
    private double[] packed = NONE;

    void reserve(int entries) {
      if (packed.length < entries) {
        packed = new double[Math.max(entries, Math.min(PACKED, 2 * packed.length))];
      }
    }

    void multiply(int top, int height, int first, int end, int from, int length) {
      for (int i = 0; i < height; i += tileRows) {
        pack(top + i, Math.min(tileRows, height - i), from, length, i * length);
      }
      for (int j = first; j < end; j += TILE_COLUMNS) {
        int width = Math.min(TILE_COLUMNS, columns - j);
        int skipped = lower ? Math.max(0, j - top) / tileRows * tileRows : 0;
        multiplyStrip(
            skipped, height, width, length, bAt + from + j * bStride, cAt + top + j * cStride);
      }
    }

    /** Packs −A, so that the tiles need only add. */
    private void pack(int top, int height, int from, int length, int at) {
      if (height < tileRows) {
        Arrays.fill(packed, at, at + tileRows * length, 0);
      }
      if (transposed) {
        Blocks.transpose(
            length, height, a, aAt + from + top * aStride, aStride, packed, at, tileRows);
      } else {
        Blocks.copy(height, length, a, aAt + top + from * aStride, aStride, packed, at, tileRows);
      }
      KERNELS.scale(tileRows * length, -1, packed, at);
    }

    private void multiplyStrip(int start, int height, int width, int length, int inB, int inC) {
      boolean whole = width == TILE_COLUMNS;
      if (!whole) {
        Blocks.copy(length, width, b, inB, bStride, edgeOfB, 0, DEPTH);
      }
      double[] strip = whole ? b : edgeOfB;
      int at = whole ? inB : 0;
      int stride = whole ? bStride : DEPTH;
      for (int i = start; i < height; i += tileRows) {
        int count = Math.min(tileRows, height - i);
        if (whole && count == tileRows) {
          KERNELS.multiplyTile(length, packed, i * length, strip, at, stride, c, inC + i, cStride);
        } else {
          Blocks.copy(count, width, c, inC + i, cStride, edgeOfC, 0, tileRows);
          KERNELS.multiplyTile(length, packed, i * length, strip, at, stride, edgeOfC, 0, tileRows);
          Blocks.copy(count, width, edgeOfC, 0, tileRows, c, inC + i, cStride);
        }
      }
    }
  }
}
