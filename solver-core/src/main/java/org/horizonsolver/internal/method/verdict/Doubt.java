package org.horizonsolver.internal.method.verdict;

/** Why a point that has a small residual or gradient is still not taken for a solution. */
public enum Doubt {
  NONE,

  /** A nearby point is a little lower. */
  SMALL_GAIN,

  /** The objective is the same wherever it was tried. */
  PLATEAU,

  /** A residual is small only as its terms are: on an asymptote, or among tiny quantities. */
  SMALL_TERMS
}
