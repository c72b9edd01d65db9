package org.horizonsolver.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.horizonsolver.model.internal.tape.Operation;

/** Writes an expression as the model language does, without recursion. */
final class Printer {
  /** Parts that are shared are written each time, so the whole text could be immense. */
  private static final int LONGEST = 2000;

  /** How tightly each kind of expression binds. */
  private static final int RELATION = 0;

  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  private Printer() {}

  static String text(Expression root) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty() && text.length() < LONGEST) {
      Object next = pending.pop();
      if (next instanceof Expression expression) {
        List<Object> parts = parts(expression);
        for (int k = parts.size() - 1; k >= 0; k--) {
          pending.push(parts.get(k));
        }
      } else {
        text.append(next);
      }
    }
    return pending.isEmpty() ? text.toString() : text + "…";
  }

  private static List<Object> parts(Expression expression) {
    Expression[] operands = expression.operands;
    return switch (expression.operation) {
      case CONSTANT -> List.of(text(expression.number));
      case VARIABLE, PARAMETER -> List.of(expression.toString());
      case ADD -> joined("", operands, " + ", SUM, SUM, "");
      case SUBTRACT -> joined("", operands, " - ", SUM, PRODUCT, "");
      case MULTIPLY ->
          isNegation(expression)
              ? joined("-", new Expression[] {operands[1]}, "", PRODUCT, PRODUCT, "")
              : joined("", operands, " * ", PRODUCT, PRODUCT, "");
      case DIVIDE -> joined("", operands, " / ", PRODUCT, POWER, "");
      case POWER -> joined("", operands, "^", ATOM, ATOM, "");
      case SQUARE -> joined("", operands, "", ATOM, ATOM, "^2");
      case EQUAL -> joined("", operands, " = ", SUM, SUM, "");
      case AT_MOST -> joined("", operands, " <= ", SUM, SUM, "");
      case WHEN -> List.of("(if ", operands[0], " then ", operands[1], " else ", operands[2], ")");
      case TRUNCATE -> call("trunc", operands);
      default -> call(expression.operation.name().toLowerCase(Locale.ROOT), operands);
    };
  }

  private static String text(double number) {
    boolean isWhole = number == Math.rint(number) && Math.abs(number) < 1e15;
    return isWhole ? Long.toString((long) number) : Double.toString(number);
  }

  private static List<Object> call(String function, Expression[] operands) {
    return joined(function + "(", operands, ", ", RELATION, RELATION, ")");
  }

  /** An operand gets brackets if it binds less tightly than its place needs. */
  private static List<Object> joined(
      String before, Expression[] operands, String between, int first, int later, String after) {
    List<Object> parts = new ArrayList<>(List.of(before));
    for (int k = 0; k < Math.min(operands.length, LONGEST); k++) {
      boolean loose = binding(operands[k]) < (k == 0 ? first : later);
      parts.addAll(List.of(k == 0 ? "" : between, loose ? "(" : "", operands[k], loose ? ")" : ""));
    }
    parts.add(after);
    return parts;
  }

  private static boolean isNegation(Expression product) {
    return product.operands[0].operation == Operation.CONSTANT && product.operands[0].number == -1;
  }

  private static int binding(Expression expression) {
    return switch (expression.operation) {
      case EQUAL, AT_MOST -> RELATION;
      case ADD, SUBTRACT -> SUM;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case POWER, SQUARE -> POWER;
      case CONSTANT -> expression.number < 0 ? PRODUCT : ATOM;
      default -> ATOM;
    };
  }
}
