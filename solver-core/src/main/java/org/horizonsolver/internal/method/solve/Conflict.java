package org.horizonsolver.internal.method.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.step.Algebra;

/**
 * Finds a few constraints and bounds that cannot hold together. At a least violation some
 * multipliers balance the violated rows' gradients against the bounds. A vertex of the set of all
 * such multipliers has none to spare (Gleeson and Ryan).
 */
final class Conflict {
  /** A term below this share of the largest that it stands beside is the method's inaccuracy. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A variable's terms are out of balance from this share of the largest. */
  private static final double UNBALANCED = 1e-3;

  /** The search for a vertex is dense, and is left out beyond so many operations. */
  private static final double MOST_WORK = 2e9;

  /** A row, or a variable's lower or upper bound. */
  record Member(int row, int variable, boolean lower) {}

  private final Shape shape;
  private final Point point;
  private final double[] multipliers;
  private final double[] sums;
  private final double[] largest;
  private final List<Member> members = new ArrayList<>();

  private Conflict(Shape shape, Iterate balance) {
    this.shape = shape;
    this.point = balance.point();
    this.multipliers = balance.multipliers().clone();
    this.sums = new double[point.x.length];
    this.largest = new double[point.x.length];
  }

  /** The rows in their order, and then the bounds. */
  static List<Member> at(Shape shape, Iterate balance) {
    Conflict conflict = new Conflict(shape, balance);
    conflict.gather();
    return conflict.reduced();
  }

  /** What row i adds to the contradiction: positive if it is violated as its multiplier says. */
  private double share(int i) {
    double limit = multipliers[i] > 0 ? shape.limits().lower(i) : shape.limits().upper(i);
    return multipliers[i] == 0 ? 0 : multipliers[i] * (limit - point.constraints[i]);
  }

  private void gather() {
    Pattern pattern = shape.jacobian();
    double most = IntStream.range(0, multipliers.length).mapToDouble(this::share).max().orElse(0);
    for (int i = 0; i < multipliers.length; i++) {
      boolean holdsExactly = shape.linear()[i] && shape.limits().isFixed(i) && multipliers[i] != 0;
      if (share(i) > NEGLIGIBLE * NEGLIGIBLE * most || holdsExactly) {
        members.add(new Member(i, -1, multipliers[i] > 0));
      } else {
        multipliers[i] = 0;
      }
    }
    for (int k = 0; k < pattern.size(); k++) {
      int j = pattern.column(k);
      sums[j] += term(k);
      largest[j] = Math.max(largest[j], Math.abs(term(k)));
    }
    for (int j = 0; j < sums.length; j++) {
      if (Math.abs(sums[j]) > UNBALANCED * largest[j]) {
        double room =
            sums[j] < 0
                ? point.x[j] - shape.bounds().lower(j)
                : shape.bounds().upper(j) - point.x[j];
        if (Math.abs(sums[j]) * room < UNBALANCED * most) {
          members.add(new Member(-1, j, sums[j] < 0));
        } else {
          largest[j] = 0; // the slopes vanish here, and balance nothing
        }
      }
    }
  }

  private double term(int entry) {
    double term = multipliers[shape.jacobian().row(entry)] * point.jacobian[entry];
    return Double.isFinite(term) ? term : 0;
  }

  private List<Member> reduced() {
    int[] place = new int[sums.length];
    int count = 1;
    for (int j = 0; j < place.length; j++) {
      place[j] = largest[j] > 0 ? count++ : -1;
    }
    if ((double) count * members.size() * Math.min(count, members.size()) > MOST_WORK
        || (double) count * members.size() > Math.sqrt(MOST_WORK) * 100) {
      return members;
    }
    double[] weights = vertex(equations(place, count));
    return IntStream.range(0, weights.length)
        .filter(k -> weights[k] > UNBALANCED)
        .mapToObj(members::get)
        .toList();
  }

  /** A column for each member: its share of the contradiction, and its term in each variable. */
  private double[][] equations(int[] place, int count) {
    double[][] equations = new double[count][members.size()];
    int[] column = new int[multipliers.length];
    double most = IntStream.range(0, multipliers.length).mapToDouble(this::share).max().orElse(1);
    for (int k = 0; k < members.size(); k++) {
      Member member = members.get(k);
      if (member.row >= 0) {
        column[member.row] = k;
        equations[0][k] = share(member.row) / most;
      } else {
        equations[place[member.variable]][k] = -sums[member.variable] / largest[member.variable];
      }
    }
    Pattern pattern = shape.jacobian();
    for (int k = 0; k < pattern.size(); k++) {
      int j = pattern.column(k);
      if (place[j] >= 0) {
        equations[place[j]][column[pattern.row(k)]] += term(k) / largest[j];
      }
    }
    return equations;
  }

  /** From weights of 1, lowers those of dependent columns to 0 and keeps every equation's sum. */
  private static double[] vertex(double[][] equations) {
    double[] weights = new double[equations[0].length];
    int[] basic = new int[equations.length];
    Arrays.fill(weights, 1);
    Arrays.fill(basic, -1);
    for (int k = 0; k < weights.length; k++) {
      int pivot = -1;
      double best = NEGLIGIBLE;
      for (int e = 0; e < equations.length; e++) {
        if (basic[e] < 0 && Math.abs(equations[e][k]) > best) {
          best = Math.abs(equations[e][k]);
          pivot = e;
        }
      }
      pivot = pivot >= 0 ? pivot : lower(equations, basic, weights, k);
      if (pivot >= 0) {
        basic[pivot] = k;
        Algebra.scale(1 / equations[pivot][k], equations[pivot]);
        for (int e = 0; e < equations.length; e++) {
          if (e != pivot && equations[e][k] != 0) {
            Algebra.add(-equations[e][k], equations[pivot], equations[e]);
          }
        }
      }
    }
    return weights;
  }

  /** Lowers weight k until it or a basic one is 0, and returns that one's equation or −1. */
  private static int lower(double[][] equations, int[] basic, double[] weights, int k) {
    double fall = weights[k];
    int blocking = -1;
    for (int e = 0; e < equations.length; e++) {
      if (basic[e] >= 0
          && equations[e][k] < -NEGLIGIBLE
          && weights[basic[e]] < -fall * equations[e][k]) {
        fall = -weights[basic[e]] / equations[e][k];
        blocking = e;
      }
    }
    weights[k] -= fall;
    for (int e = 0; e < equations.length; e++) {
      if (basic[e] >= 0) {
        weights[basic[e]] = Math.max(0, weights[basic[e]] + fall * equations[e][k]);
      }
    }
    return blocking;
  }
}
