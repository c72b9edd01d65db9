package org.horizonsolver.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.horizonsolver.internal.differences.Differences;
import org.horizonsolver.internal.differences.Functions;
import org.horizonsolver.internal.kernel.Columns;
import org.horizonsolver.internal.linalg.Pattern;

/** Some of a problem's blocks as one vector of values, and the differences that are taken of it. */
final class Differenced implements Functions {
  /** A block, and where its rows begin in the vector. */
  private record Part(Call call, boolean isGoal, int offset, int[][] entries) {}

  final Differences differences;
  final Calibration calibration;

  private final List<Part> parts = new ArrayList<>();
  private final Budget budget;
  private final boolean isFit;
  private final double sense;
  private final int[][] groups;
  private final int[][] rows;
  private final double[] values;

  /** Takes the blocks that are chosen, of the goal's and then the constraints'. */
  Differenced(
      Statement statement,
      Shape shape,
      List<Call> calls,
      Predicate<Call> chosen,
      Budget budget,
      boolean hasty,
      int threads) {
    int n = shape.variableCount();
    int count = 0;
    for (int b = 0; b < calls.size(); b++) {
      Call call = calls.get(b);
      if (chosen.test(call) && call.block.count() > 0) {
        parts.add(new Part(call, b == 0, count, distinctEntriesByColumn(call.pattern)));
        count += call.block.count();
      }
    }
    this.budget = budget;
    this.isFit = shape.loss() != null;
    this.sense = statement.goal().sense();
    this.values = new double[count];
    List<Pattern> patterns = parts.stream().map(part -> part.call.pattern).toList();
    this.groups =
        patterns.stream().anyMatch(Pattern::isFull)
            ? Colouring.singletons(n)
            : Colouring.groups(Pattern.stacked(patterns, n));
    this.rows = new int[n][];
    boolean dense = patterns.stream().allMatch(Pattern::isFull);
    Arrays.setAll(rows, j -> dense && j > 0 ? rows[0] : findRows(j));
    this.calibration = new Calibration(shape);
    double[] sizes = Arrays.stream(statement.guess()).map(Vectors::typicalSize).toArray();
    this.differences = new Differences(this, shape.bounds(), sizes, hasty, threads);
  }

  /** Values at a repeated position add up, so only the first of them gets the derivative. */
  private static int[][] distinctEntriesByColumn(Pattern pattern) {
    if (pattern.isFull()) {
      return new int[0][];
    }
    int[][] columns = pattern.entriesByColumn();
    int[] seenIn = new int[pattern.rowCount()];
    Arrays.fill(seenIn, -1);
    for (int j = 0; j < columns.length; j++) {
      int count = 0;
      for (int entry : columns[j]) {
        if (seenIn[pattern.row(entry)] != j) {
          seenIn[pattern.row(entry)] = j;
          columns[j][count++] = entry;
        }
      }
      columns[j] = Arrays.copyOf(columns[j], count);
    }
    return columns;
  }

  private int[] findRows(int j) {
    IntStream.Builder found = IntStream.builder();
    for (Part part : parts) {
      Pattern pattern = part.call.pattern;
      int count = pattern.isFull() ? pattern.rowCount() : part.entries[j].length;
      for (int k = 0; k < count; k++) {
        found.add(part.offset + (pattern.isFull() ? k : pattern.row(part.entries[j][k])));
      }
    }
    return found.build().toArray();
  }

  @Override
  public int count() {
    return values.length;
  }

  @Override
  public int goalCount() {
    return !parts.isEmpty() && parts.get(0).isGoal ? parts.get(0).call.block.count() : 0;
  }

  @Override
  public int[] rowsOf(int j) {
    return rows[j];
  }

  @Override
  public int[][] groups() {
    return groups;
  }

  @Override
  public Sampler newSampler() {
    double[] argument = new double[rows.length];
    List<Call> own = parts.stream().map(part -> new Call(part.call.block, argument, 0, 0)).toList();
    return (x, all) -> {
      budget.spendEvaluation();
      for (int b = 0; b < own.size(); b++) {
        double[] found = own.get(b).valuesAt(x);
        if (!Vectors.allFinite(found)) {
          return false;
        }
        double sign = parts.get(b).isGoal ? sense : 1;
        for (int i = 0, offset = parts.get(b).offset; i < found.length; i++) {
          all[offset + i] = sign * found[i];
        }
      }
      return true;
    };
  }

  /**
   * Takes differences at an evaluated point; false if some are undefined.
   *
   * @param slopes gets the blocks' first derivatives
   */
  boolean fill(Point point, Point slopes) {
    for (Part part : parts) {
      double[] from =
          !part.isGoal
              ? point.constraints
              : isFit ? point.residuals : new double[] {point.objective};
      System.arraycopy(from, part.call.firstRow, values, part.offset, part.call.block.count());
    }
    Point error = calibration.error();
    boolean defined =
        differences.fill(
            point.x,
            values,
            new Differences.Findings(into(slopes), into(error), into(calibration.curvature())));
    for (Part part : parts) {
      if (part.isGoal && !isFit) {
        error.objective = differences.noise()[0];
      } else {
        double[] to = part.isGoal ? error.residuals : error.constraints;
        System.arraycopy(
            differences.noise(), part.offset, to, part.call.firstRow, part.call.block.count());
      }
    }
    System.arraycopy(differences.intervals(), 0, error.x, 0, error.x.length);
    return defined;
  }

  private Columns into(Point point) {
    return (j, byRow) -> {
      for (Part part : parts) {
        Pattern pattern = part.call.pattern;
        double[] to =
            !part.isGoal ? point.jacobian : isFit ? point.residualJacobian : point.gradient;
        int first = part.call.firstEntry;
        if (pattern.isFull()) {
          for (int i = 0; i < pattern.rowCount(); i++) {
            to[first + i * rows.length + j] = byRow[part.offset + i];
          }
        } else {
          for (int entry : part.entries[j]) {
            to[first + entry] = byRow[part.offset + pattern.row(entry)];
          }
        }
      }
    };
  }
}
