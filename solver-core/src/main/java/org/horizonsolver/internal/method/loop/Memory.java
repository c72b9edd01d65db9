package org.horizonsolver.internal.method.loop;

/**
 * What a method learnt of the curvature, for a later solve of a like problem. It is good until that
 * method starts again. A method takes memory that is not of its own class, or not of its size, for
 * {@link #POINT}, and changes none but its own.
 */
public interface Memory {
  /** A cold start. */
  Memory NONE = new Memory() {};

  /** No curvature, but the start and its multipliers are near a solution. */
  Memory POINT = new Memory() {};

  default boolean isWarm() {
    return !equals(NONE);
  }
}
