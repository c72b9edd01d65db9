package org.horizonsolver.internal.method.verdict;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a point is, and where that leads.
 *
 * @param other null if all is about the point itself. For a saddle it is a lower point, and for a
 *     root one beside it. At a least violation its multipliers balance the violated constraints.
 */
public record Assessment(Finding finding, @Nullable Iterate other, Doubt doubt) {
  static final Assessment SOLUTION = new Assessment(Finding.SOLUTION, null, Doubt.NONE);
  static final Assessment WITH_TRACE = new Assessment(Finding.SOLUTION, null, Doubt.TRACE);

  static final Assessment DEPENDENT = new Assessment(Finding.SOLUTION, null, Doubt.DEPENDENT);

  private static final Map<Doubt, Assessment> UNFINISHED = new EnumMap<>(Doubt.class);

  static {
    for (Doubt doubt : Doubt.values()) {
      UNFINISHED.put(doubt, new Assessment(Finding.UNFINISHED, null, doubt));
    }
  }

  public Assessment(Finding finding, Iterate other) {
    this(finding, other, Doubt.NONE);
  }

  static Assessment unfinished(Doubt doubt) {
    return Objects.requireNonNull(UNFINISHED.get(doubt));
  }

  /** The point that this leads to, from the one that was assessed. */
  public Iterate leadsTo(Iterate assessed) {
    return other == null ? assessed : other;
  }
}
