package org.horizonsolver.internal.method.verdict;

/** Why a point that has a small residual or gradient may be no solution. */
public enum Doubt {
  NONE,

  /** A nearby point is a little lower. */
  SMALL_GAIN,

  /** The point passes, but a variable is too tiny for that to settle its digits. */
  TRACE,

  /** The point passes, but a fit's columns are dependent there, as where a term has vanished. */
  DEPENDENT,
  /** A fit's terms have grown huge and cancel, along a valley that has no lowest point. */
  ASYMPTOTE,
  /** The objective is the same wherever it was tried. */
  PLATEAU,

  /** Differences find no interval over which the objective is smooth. */
  KINK,

  /** A residual is small only as its terms are: on an asymptote, or among tiny quantities. */
  SMALL_TERMS
}
