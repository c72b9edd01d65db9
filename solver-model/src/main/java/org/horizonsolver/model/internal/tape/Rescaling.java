package org.horizonsolver.model.internal.tape;

import java.util.Arrays;
import org.horizonsolver.model.internal.tape.WideCalculus.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Mends the derivatives of a sweep that left the {@link SafeRange}, by a change of units. A node's
 * changes are counted in a unit as large as its derivatives, so that those fit in doubles: in log(1
 * + e^z) the slopes e^z, 1 and e^−z all become 1. The chain rule holds in any units, so every later
 * sweep runs as it always does, and only an output's unit must be put back. For one thread.
 */
final class Rescaling {
  /** As in {@link SecondOrder}, but unweighted, and for rescaled nodes only. */
  final double[] pure;

  final double[] mixed;

  private final Tape tape;
  private final double[] slopes;
  private final WideValues values;

  /** Null for a slot that keeps the unit 1, as every variable does. */
  private final @Nullable Wide[] units;

  private final boolean[] rescaled;

  /** Takes the arrays that the sweeps write. */
  Rescaling(Tape tape, double[] values, double[] slopes) {
    this.tape = tape;
    this.slopes = slopes;
    this.values = new WideValues(tape, values);
    this.units = new Wide[tape.slotCount()];
    this.rescaled = new boolean[tape.nodeCount()];
    this.pure = new double[slopes.length];
    this.mixed = new double[tape.nodeCount()];
  }

  /** Mends the values, and rewrites the slopes, those of linear nodes included. */
  void mend() {
    values.mend();
    Arrays.fill(units, null);
    for (int node = 0; node < rescaled.length; node++) {
      rescaled[node] = values.wasRedone(node) || hasRescaledOperand(node);
      if (rescaled[node] && tape.operation(node) == Operation.LINEAR) {
        rescaleSum(node);
      } else if (rescaled[node]) {
        rescale(node);
      }
    }
  }

  boolean covers(int node) {
    return rescaled[node];
  }

  /** What a derivative of the slot must be multiplied by. */
  double unit(int slot) {
    Wide unit = units[slot];
    return unit == null ? 1 : unit.narrow();
  }

  private boolean hasRescaledOperand(int node) {
    for (int edge = tape.firstEdge()[node]; edge < tape.firstEdge()[node + 1]; edge++) {
      if (units[tape.operands()[edge]] != null) {
        return true;
      }
    }
    return false;
  }

  private void rescaleSum(int node) {
    int first = tape.firstEdge()[node];
    int end = tape.firstEdge()[node + 1];
    Wide largest = Wide.ZERO;
    for (int edge = first; edge < end; edge++) {
      largest = largest.max(size(operandUnit(edge).times(tape.coefficients()[edge])));
    }
    Wide unit = adopt(node, largest);
    for (int edge = first; edge < end; edge++) {
      slopes[edge] = operandUnit(edge).times(tape.coefficients()[edge]).over(unit).narrow();
    }
  }

  private void rescale(int node) {
    int edge = tape.firstEdge()[node];
    boolean binary = tape.firstEdge()[node + 1] == edge + 2;
    Wide value = values.of(tape.variableCount() + node);
    Partials partials =
        WideCalculus.partials(tape.operation(node), values.first(node), values.second(node), value);
    Wide unitA = operandUnit(edge);
    Wide unitB = binary ? operandUnit(edge + 1) : Wide.ZERO;
    Wide byA = partials.byA().times(unitA);
    Wide byAa = partials.byAa().times(unitA.squared());
    Wide byB = binary ? partials.byB().times(unitB) : Wide.ZERO;
    Wide byAb = binary ? partials.byAb().times(unitA.times(unitB)) : Wide.ZERO;
    Wide byBb = binary ? partials.byBb().times(unitB.squared()) : Wide.ZERO;
    // Curvature counts only as far as it must to fit, as for a² near 0. More would keep the unit of
    // a long product from shrinking with it, and near a pole would drown a slope that fits.
    Wide mostCurvature = Wide.ONE.max(unitA).max(unitB).squared();
    Wide curvature = size(byAa).max(size(byAb)).max(size(byBb)).min(mostCurvature);
    Wide unit = adopt(node, size(byA).max(size(byB)).max(curvature.times(SafeRange.SMALLEST)));
    slopes[edge] = byA.over(unit).narrow();
    pure[edge] = byAa.over(unit).narrow();
    if (binary) {
      slopes[edge + 1] = byB.over(unit).narrow();
      pure[edge + 1] = byBb.over(unit).narrow();
      mixed[node] = byAb.over(unit).narrow();
    }
  }

  /** What is undefined stays so in any unit. */
  private static Wide size(Wide derivative) {
    return derivative.isFinite() ? derivative.abs() : Wide.ONE;
  }

  /** Sets a node's unit from the size of its derivatives, and returns what to divide them by. */
  private Wide adopt(int node, Wide size) {
    int slot = tape.variableCount() + node;
    if (SafeRange.contains(values.of(slot).narrow()) && size.narrow() <= SafeRange.LARGEST) {
      return Wide.ONE;
    }
    units[slot] = size;
    return size.isZero() ? Wide.ONE : size;
  }

  /** What cannot change has the unit 0, or it would drown a tiny term beside it. */
  private Wide operandUnit(int edge) {
    int slot = tape.operands()[edge];
    Wide unit = units[slot];
    if (unit != null) {
      return unit;
    }
    int node = slot - tape.variableCount();
    return node >= 0 && isFixed(node) ? Wide.ZERO : Wide.ONE;
  }

  private boolean isFixed(int node) {
    return tape.firstEdge()[node] == tape.firstEdge()[node + 1]
        || (tape.operation(node) == Operation.WHEN && values.first(node).isZero());
  }
}
