package org.horizonsolver.internal.kernel;

import java.util.Arrays;

/**
 * Columns in single precision, which halves the bytes that a sweep moves. The rows are cut into
 * bands, and a sweep does all its work on one band before the next, while that is in the cache.
 * Each column has a scale in double precision, so that storing one takes no pass to measure it.
 */
final class FloatColumns implements Columns, Workers.Task {
  private static final Kernels KERNELS = Kernels.best();
  private static final Tiles TILES = Twins.choose(Tiles.class, "VectorTiles", new ScalarTiles());

  /** A tile of so many rows stays in the first cache while the others stream past it. */
  private static final int BAND = 2048;

  /** A stored squared length within this factor of 1 is far from overflow and underflow. */
  private static final double RANGE = 0x1p30;

  private static final double[] NOTHING = {};

  private enum Sweep {
    LOAD,
    SUBTRACT,
    COMBINE,
    TRANSFORM
  }

  private final int rows;
  private final int capacity;
  private final Workers workers;

  /** By band and column; each is made when it is first needed. */
  private final float[][][] tiles;

  private final double[] scales;
  private final float[][] weights;
  private final Share[] shares;
  private double lastLength = 1;

  // What the running sweep works on.
  private Sweep sweep = Sweep.LOAD;
  private int count;
  private int kept;
  private double multiple;
  private double[] source = NOTHING;
  private double[] target = NOTHING;

  /** One thread's sums, and its spare tiles for the full bands and for the last one. */
  private static final class Share {
    final double[][] sums;
    final float[][][] spares;
    final float[] lanes = new float[Tiles.LANES_OF_SUMS];

    Share(int capacity) {
      sums = new double[capacity][capacity];
      spares = new float[2][capacity][];
    }
  }

  FloatColumns(int rows, int capacity, Workers workers) {
    this.rows = rows;
    this.capacity = capacity;
    this.workers = workers;
    this.tiles = new float[(rows + BAND - 1) / BAND][capacity][];
    this.scales = new double[capacity];
    this.weights = new float[capacity][capacity];
    this.shares = new Share[partsFor(capacity)];
    Arrays.setAll(shares, part -> new Share(capacity));
  }

  @Override
  public double precision() {
    return Math.ulp(1.0f);
  }

  @Override
  public double load(int slot, double[] vector, double[] products) {
    source = vector;
    multiple = 1 / lastLength;
    sumOver(Sweep.LOAD, slot, 1);
    double squares = shares[0].sums[0][slot];
    if (!(squares < RANGE && squares * RANGE > 1)) {
      double length = KERNELS.norm(rows, vector, 0);
      if (!(length >= Double.MIN_NORMAL)) {
        return 0;
      }
      multiple = 1 / length;
      sumOver(Sweep.LOAD, slot, 1);
    }
    lastLength = normalise(slot, products) / multiple;
    return lastLength;
  }

  @Override
  public double subtract(int slot, double[] amounts, double[] products) {
    narrow(slot, -1, amounts, weights[0]);
    weights[0][slot] = (float) scales[slot];
    sumOver(Sweep.SUBTRACT, slot, 1);
    return normalise(slot, products);
  }

  /** Sets the new column's scale and products from the sums, and returns its stored length. */
  private double normalise(int slot, double[] products) {
    double[] sums = shares[0].sums[0];
    double length = Math.sqrt(sums[slot]);
    scales[slot] = 1 / length;
    for (int j = 0; j < slot; j++) {
      products[j] = sums[j] * scales[j] * scales[slot];
    }
    return length;
  }

  @Override
  public void combine(int columns, double[] amounts, double[] origin, double[] result) {
    multiple = Math.max(Double.MIN_NORMAL, KERNELS.maxAbs(columns, amounts, 0));
    narrow(columns, 1 / multiple, amounts, weights[0]);
    source = origin;
    target = result;
    sumOver(Sweep.COMBINE, columns, 0);
  }

  @Override
  public void transform(int columns, double[][] matrix, int wanted, double[][] gram) {
    for (int j = 0; j < wanted; j++) {
      narrow(columns, 1, matrix[j], weights[j]);
    }
    kept = wanted;
    sumOver(Sweep.TRANSFORM, columns, kept);
    for (int j = 0; j < kept; j++) {
      System.arraycopy(shares[0].sums[j], 0, gram[j], 0, j + 1);
      scales[j] = 1;
    }
  }

  /** From weights of the columns to weights of what is stored of them. */
  private void narrow(int columns, double alpha, double[] amounts, float[] narrowed) {
    for (int j = 0; j < columns; j++) {
      narrowed[j] = (float) (alpha * amounts[j] * scales[j]);
    }
  }

  private int partsFor(int columns) {
    return Math.min(tiles.length, workers.partsFor((long) rows * (columns + 1)));
  }

  /** Runs a sweep, and leaves the totals of so many arrays of sums in the first share. */
  private void sumOver(Sweep wanted, int columns, int arrays) {
    sweep = wanted;
    count = columns;
    int parts = partsFor(columns);
    for (int part = 0; part < parts; part++) {
      for (int j = 0; j < arrays; j++) {
        Arrays.fill(shares[part].sums[j], 0);
      }
    }
    workers.run(parts, this);
    for (int part = 1; part < parts; part++) {
      for (int j = 0; j < arrays; j++) {
        KERNELS.axpy(capacity, 1, shares[part].sums[j], 0, shares[0].sums[j], 0);
      }
    }
  }

  @Override
  public void run(int part, int parts) {
    int first = Workers.boundary(tiles.length, 1, part, parts);
    int end = Workers.boundary(tiles.length, 1, part + 1, parts);
    for (int band = first; band < end; band++) {
      // A step starts where the gradient's sweep ended, on the bands that are still in the cache.
      sweep(sweep == Sweep.COMBINE ? first + end - 1 - band : band, shares[part]);
    }
  }

  private void sweep(int band, Share share) {
    int at = band * BAND;
    int height = Math.min(BAND, rows - at);
    float[][] columns = tiles[band];
    float[][] spares = share.spares[height < BAND ? 1 : 0];
    switch (sweep) {
      case LOAD -> {
        TILES.narrow(height, multiple, source, at, tile(columns, count, height));
        TILES.addProducts(count + 1, columns, columns[count], share.sums[0], share.lanes);
      }
      case SUBTRACT -> {
        TILES.combine(count + 1, columns, weights[0], tile(spares, 0, height));
        exchange(columns, count, spares, 0);
        TILES.addProducts(count + 1, columns, columns[count], share.sums[0], share.lanes);
      }
      case COMBINE -> {
        TILES.combine(count, columns, weights[0], tile(spares, 0, height));
        TILES.widen(height, multiple, spares[0], source, target, at);
      }
      case TRANSFORM -> {
        for (int j = 0; j < kept; j++) {
          TILES.combine(count, columns, weights[j], tile(spares, j, height));
        }
        for (int j = 0; j < kept; j++) {
          exchange(columns, j, spares, j);
          TILES.addProducts(j + 1, columns, columns[j], share.sums[j], share.lanes);
        }
      }
    }
  }

  /** Returns a tile, after making it if need be. Its entries beyond the height stay zero. */
  private static float[] tile(float[][] among, int j, int height) {
    if (among[j] == null) {
      among[j] = new float[(height + Tiles.GRAIN - 1) & -Tiles.GRAIN];
    }
    return among[j];
  }

  private static void exchange(float[][] these, int i, float[][] those, int j) {
    float[] held = these[i];
    these[i] = those[j];
    those[j] = held;
  }

  @Override
  public boolean copyOf(Columns other, int columns) {
    if (!(other instanceof FloatColumns given)) {
      return false;
    }
    clear();
    System.arraycopy(given.scales, 0, scales, 0, columns);
    for (int band = 0; band < tiles.length; band++) {
      for (int j = 0; j < columns; j++) {
        float[] from = given.tiles[band][j];
        System.arraycopy(from, 0, tile(tiles[band], j, from.length), 0, from.length);
      }
    }
    return true;
  }

  @Override
  public void clear() {
    lastLength = 1;
  }

  @Override
  public void readRow(int row, int columns, double[] entries) {
    for (int j = 0; j < columns; j++) {
      entries[j] = scales[j] * tiles[row / BAND][j][row % BAND];
    }
  }

  @Override
  public void clearRow(int row, int columns) {
    for (int j = 0; j < columns; j++) {
      tiles[row / BAND][j][row % BAND] = 0;
    }
  }
}
