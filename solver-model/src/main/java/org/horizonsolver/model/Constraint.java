package org.horizonsolver.model;

import org.horizonsolver.Result;
import org.horizonsolver.internal.access.Access;

/** A relation that a {@link Formulation} must meet. */
public final class Constraint {
  final Relation relation;

  private final Formulation owner;
  private final int index;
  private final String name;

  Constraint(Formulation owner, int index, String name, Relation relation) {
    this.owner = owner;
    this.index = index;
    this.name = name;
    this.relation = relation;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /**
   * Returns the rate at which the optimal objective grows with the relation's right side.
   *
   * @throws IllegalArgumentException if the result is not of a problem with this constraint
   */
  public double multiplierIn(Result result) {
    int[] rows = Checks.setting(owner, result).rows();
    return Access.get().multipliers(result)[rows[Checks.known(index, rows.length, name)]];
  }

  @Override
  public String toString() {
    return name + ": " + relation;
  }
}
