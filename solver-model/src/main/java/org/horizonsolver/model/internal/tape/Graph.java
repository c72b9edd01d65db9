package org.horizonsolver.model.internal.tape;

import java.util.Arrays;

/**
 * Expressions as a reader builds them. A node is an int, and comes after its operands. Operations
 * on constants are done at once.
 */
public final class Graph {
  private byte[] operations = new byte[64];
  private final Ints lefts = new Ints();
  private final Ints rights = new Ints();

  public int constant(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return append(Operation.CONSTANT, (int) (bits >>> 32), (int) bits);
  }

  public int variable(int index) {
    return append(Operation.VARIABLE, index, index);
  }

  public int apply(Operation operation, int a) {
    if (isConstant(a)) {
      return constant(operation.apply(value(a), 0));
    }
    boolean logarithm = operation == Operation.LOG || operation == Operation.LOG10;
    int operand = logarithm ? Complement.withoutCancellation(this, a) : a;
    return append(operation, operand, operand);
  }

  /** The operation on two nodes. In a product, a constant factor ends up on the left. */
  public int apply(Operation operation, int a, int b) {
    if (isConstant(a) && isConstant(b)) {
      return constant(operation.apply(value(a), value(b)));
    }
    return switch (operation) {
      case ADD -> is(a, 0) ? b : is(b, 0) ? a : append(operation, a, b);
      case SUBTRACT -> is(b, 0) ? a : append(operation, a, b);
      case MULTIPLY -> isConstant(b) ? product(b, a) : product(a, b);
      case DIVIDE ->
          isConstant(b) && Double.isFinite(1 / value(b))
              ? scale(1 / value(b), a)
              : append(operation, a, b);
      case POWER -> isConstant(b) ? power(a, b) : append(operation, a, b);
      case WHEN -> is(a, 0) ? a : append(operation, a, b);
      default -> append(operation, a, b);
    };
  }

  private int product(int a, int b) {
    if (a == b) {
      return apply(Operation.SQUARE, a);
    }
    return is(a, 1) ? b : is(a, 0) ? a : append(Operation.MULTIPLY, a, b);
  }

  private int power(int base, int exponent) {
    if (is(exponent, 0)) {
      return constant(1);
    } else if (is(exponent, 1)) {
      return base;
    } else if (is(exponent, 2)) {
      return apply(Operation.SQUARE, base);
    }
    return is(exponent, 0.5)
        ? apply(Operation.SQRT, base)
        : append(Operation.FIXED_POWER, base, exponent);
  }

  public int scale(double factor, int a) {
    return factor == 1 ? a : apply(Operation.MULTIPLY, constant(factor), a);
  }

  /** a − b where that is positive, and otherwise 0. */
  public int excess(int a, int b) {
    return apply(Operation.MAX, apply(Operation.SUBTRACT, a, b), constant(0));
  }

  public int choose(int condition, int then, int otherwise) {
    return apply(
        Operation.ADD,
        apply(Operation.WHEN, condition, then),
        apply(Operation.WHEN, apply(Operation.NOT, condition), otherwise));
  }

  public boolean isConstant(int node) {
    return operation(node) == Operation.CONSTANT;
  }

  /** The value of a constant. */
  public double value(int node) {
    return Double.longBitsToDouble((long) left(node) << 32 | (right(node) & 0xffffffffL));
  }

  private boolean is(int node, double value) {
    return isConstant(node) && value(node) == value;
  }

  /** For each node, whether it is a constant plus multiples of variables. */
  public boolean[] affineNodes() {
    boolean[] affine = new boolean[size()];
    for (int node = 0; node < affine.length; node++) {
      affine[node] =
          operation(node).arity() == 0
              || (combinesLinearly(node) && affine[left(node)] && affine[right(node)]);
    }
    return affine;
  }

  /** Whether a node is a sum, a difference or a constant multiple. */
  boolean combinesLinearly(int node) {
    Operation operation = operation(node);
    return operation == Operation.ADD
        || operation == Operation.SUBTRACT
        || (operation == Operation.MULTIPLY && isConstant(left(node)));
  }

  int size() {
    return lefts.size();
  }

  Operation operation(int node) {
    return Operation.of(operations[node]);
  }

  int left(int node) {
    return lefts.get(node);
  }

  int right(int node) {
    return rights.get(node);
  }

  private int append(Operation operation, int left, int right) {
    int node = size();
    if (node == operations.length) {
      operations = Arrays.copyOf(operations, node + node / 2);
    }
    operations[node] = operation.code();
    lefts.add(left);
    rights.add(right);
    return node;
  }
}
