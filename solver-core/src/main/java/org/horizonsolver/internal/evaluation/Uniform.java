package org.horizonsolver.internal.evaluation;

/** Seeded random numbers by SplitMix64. Unlike the JDK's generators, it can start again. */
public final class Uniform {
  private long state = 1;

  public void restart() {
    state = 1;
  }

  /** The next number between −1 and 1. */
  public double next() {
    state += 0x9e3779b97f4a7c15L;
    long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-52 - 1;
  }
}
