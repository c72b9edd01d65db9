package org.horizonsolver.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.horizonsolver.internal.differences.Differences;
import org.horizonsolver.internal.differences.Findings;
import org.horizonsolver.internal.differences.Functions;
import org.horizonsolver.internal.kernel.Kernels;
import org.horizonsolver.internal.linalg.Pattern;

/** Some of a problem's blocks as one vector of values, and the differences that are taken of it. */
final class Differenced implements Functions {
  private static final int[][] NO_ENTRIES = {};

  /** A block, and where its rows begin in the vector. */
  private record Part(Call call, boolean isGoal, int offset, int[][] entries) {}

  final Differences differences;
  final Calibration calibration;

  private final Part[] parts;
  private final Budget budget;
  private final boolean isFit;
  private final boolean isShared;
  private final double sense;
  private final int[][] groups;
  private final int[][] rows;
  private final double[] values;
  private final Target slopes;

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
    int full = 0;
    List<Part> found = new ArrayList<>();
    List<Pattern> patterns = new ArrayList<>();
    for (int b = 0; b < calls.size(); b++) {
      Call call = calls.get(b);
      if (chosen.test(call) && call.block.count() > 0) {
        found.add(new Part(call, b == 0, count, distinctEntriesByColumn(call.pattern)));
        patterns.add(call.pattern);
        count += call.block.count();
        full += call.pattern.isFull() ? 1 : 0;
      }
    }
    this.parts = found.toArray(new Part[0]);
    this.budget = budget;
    this.isFit = shape.loss() != null;
    this.isShared = threads > 1;
    this.sense = statement.goal().sense();
    this.values = new double[count];
    this.groups =
        full > 0 ? Colouring.singletons(n) : Colouring.groups(Pattern.stacked(patterns, n));
    this.rows = new int[n][];
    for (int j = 0; j < n; j++) {
      rows[j] = full == parts.length && j > 0 ? rows[0] : findRows(j);
    }
    this.calibration = new Calibration(shape);
    this.slopes = new Target(calibration.error());
    Findings findings =
        new Findings(slopes, new Target(calibration.error()), new Target(calibration.curvature()));
    this.differences = new Differences(this, shape.bounds(), findings, hasty, threads);
  }

  /** Forgets all calibration. The guess shows the sizes of variables that are near zero. */
  void restart(double[] guess) {
    double[] sizes = calibration.error().x;
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] = Vectors.typicalSize(guess[j]);
    }
    differences.restart(sizes);
    calibration.clear();
  }

  /** Values at a repeated position add up, so only the first of them gets the derivative. */
  private static int[][] distinctEntriesByColumn(Pattern pattern) {
    if (pattern.isFull()) {
      return NO_ENTRIES;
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
    int count = 0;
    for (Part part : parts) {
      count += rowCount(part, j);
    }
    int[] found = new int[count];
    int next = 0;
    for (Part part : parts) {
      Pattern pattern = part.call.pattern;
      for (int k = 0; k < rowCount(part, j); k++) {
        found[next++] = part.offset + (pattern.isFull() ? k : pattern.row(part.entries[j][k]));
      }
    }
    return found;
  }

  private static int rowCount(Part part, int j) {
    return part.call.pattern.isFull() ? part.call.pattern.rowCount() : part.entries[j].length;
  }

  @Override
  public int count() {
    return values.length;
  }

  @Override
  public int goalCount() {
    return parts.length > 0 && parts[0].isGoal ? parts[0].call.block.count() : 0;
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
    Call[] own = new Call[parts.length];
    for (int b = 0; b < own.length; b++) {
      own[b] = isShared ? new Call(parts[b].call.block, argument, 0, 0) : parts[b].call;
    }
    return (x, all) -> sample(own, x, all);
  }

  private boolean sample(Call[] calls, double[] x, double[] all) {
    if (isShared) {
      budget.spendSharedEvaluation();
    } else {
      budget.spendEvaluation();
    }
    for (int b = 0; b < calls.length; b++) {
      double[] found = calls[b].valuesAt(x);
      if (!Kernels.best().copyFinite(found.length, found, all, parts[b].offset)) {
        return false;
      } else if (parts[b].isGoal) {
        all[0] *= sense; // only a single objective is maximised
      }
    }
    return true;
  }

  /**
   * Takes differences at an evaluated point; false if some are undefined.
   *
   * @param target gets the blocks' first derivatives
   */
  boolean fill(Point point, Point target) {
    take(point);
    slopes.point = target;
    boolean defined = differences.fill(point.x, values);
    publishNoise();
    return defined;
  }

  /** See {@link Program#confirmsDifferences}. The fit's Jacobian must be full. */
  boolean confirms(Point point, double share) {
    take(point);
    boolean confirmed = differences.confirm(point.x, values, point.residualJacobian, share);
    publishNoise();
    return confirmed;
  }

  private void take(Point point) {
    for (Part part : parts) {
      if (part.isGoal && !isFit) {
        values[0] = point.objective;
      } else {
        double[] from = part.isGoal ? point.residuals : point.constraints;
        System.arraycopy(from, part.call.firstRow, values, part.offset, part.call.block.count());
      }
    }
  }

  private void publishNoise() {
    Point error = calibration.error();
    for (Part part : parts) {
      if (part.isGoal && !isFit) {
        error.objective = differences.noise()[0];
        calibration.curvature().objective = differences.hasKink() ? Double.POSITIVE_INFINITY : 0;
      } else {
        double[] to = part.isGoal ? error.residuals : error.constraints;
        System.arraycopy(
            differences.noise(), part.offset, to, part.call.firstRow, part.call.block.count());
      }
    }
    System.arraycopy(differences.intervals(), 0, error.x, 0, error.x.length);
  }

  /** Puts columns in the places of a point's first derivatives. */
  private final class Target implements Functions.Columns {
    Point point;

    Target(Point point) {
      this.point = point;
    }

    @Override
    public void set(int j, double[] byRow) {
      for (Part part : parts) {
        Pattern pattern = part.call.pattern;
        double[] to =
            !part.isGoal ? point.jacobian : isFit ? point.residualJacobian : point.gradient;
        int first = part.call.firstEntry;
        if (pattern.isFull()) {
          for (int i = part.offset, end = i + pattern.rowCount(), at = first + j;
              i < end;
              i++, at += rows.length) {
            to[at] = byRow[i];
          }
        } else {
          for (int entry : part.entries[j]) {
            to[first + entry] = byRow[part.offset + pattern.row(entry)];
          }
        }
      }
    }
  }
}
