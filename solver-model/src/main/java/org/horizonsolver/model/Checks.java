package org.horizonsolver.model;

import java.util.Objects;
import org.horizonsolver.Result;
import org.horizonsolver.internal.access.Access;
import org.horizonsolver.model.internal.Setting;
import org.jspecify.annotations.Nullable;

/** Checks the arguments of a formulation and its parts. */
final class Checks {
  private Checks() {}

  static double finite(double value, String what) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be finite, not " + value);
    }
    return value;
  }

  static double number(double value, String what) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(what + " must not be NaN");
    }
    return value;
  }

  static String name(String name) {
    if (Objects.requireNonNull(name, "name").isBlank()) {
      throw new IllegalArgumentException("a name must not be blank");
    }
    return name;
  }

  static Expression[] some(Expression[] terms, String method) {
    if (terms.length == 0) {
      throw new IllegalArgumentException(method + " needs at least one expression");
    }
    return terms;
  }

  /** Returns the formulation that both belong to, if either does. */
  static @Nullable Formulation sameOwner(@Nullable Formulation owner, Expression expression) {
    Formulation other = Objects.requireNonNull(expression, "an expression is null").owner;
    if (owner != null && other != null && !owner.equals(other)) {
      throw new IllegalArgumentException(expression + " belongs to another formulation");
    }
    return owner == null ? other : owner;
  }

  /** What a result keeps of its formulation, which must be this one. */
  static Setting setting(@Nullable Formulation owner, Result result) {
    Objects.requireNonNull(result, "result");
    if (Access.get().parametersOf(result) instanceof Setting setting
        && owner != null
        && setting.parameters().equals(owner.parameters)) {
      return setting;
    }
    throw new IllegalArgumentException("the result is not of this formulation's problem");
  }

  /** Returns an index, which must be among those that a result has. */
  static int known(int index, int count, String name) {
    if (index >= count) {
      throw new IllegalArgumentException(name + " was added after the result's problem was made");
    }
    return index;
  }
}
