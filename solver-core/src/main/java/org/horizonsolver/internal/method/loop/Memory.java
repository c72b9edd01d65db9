package org.horizonsolver.internal.method.loop;

/**
 * What a method learnt of the curvature, for a later solve of a like problem. Immutable. A method
 * ignores memory that is not of its own class, or not of its size.
 */
public interface Memory {
  /** Nothing learnt. */
  Memory NONE = new Memory() {};
}
