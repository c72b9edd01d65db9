package org.horizonsolver.internal.method.loop;

/** Is told what a solve does. */
public interface Observer {
  /**
   * A run of a method begins.
   *
   * @param reason why the plan has moved on to it; empty for the first
   */
  default void begin(String name, String reason) {}

  /** The method has made an iteration. */
  void step(Method method);
}
