package org.horizonsolver.internal.evaluation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Unwinds a run whose budget is spent, from however deep. It never reaches the user. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A halt has no stack trace and cannot change, so one of each kind serves all solves. */
  private static final Map<Ending, Halt> ALL = new EnumMap<>(Ending.class);

  static {
    for (Ending ending : Ending.values()) {
      ALL.put(ending, new Halt(ending));
    }
  }

  private final Ending ending;

  private Halt(Ending ending) {
    super(ending.name(), null, false, false);
    this.ending = ending;
  }

  static Halt of(Ending ending) {
    return Objects.requireNonNull(ALL.get(ending));
  }

  public Ending ending() {
    return ending;
  }
}
