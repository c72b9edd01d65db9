package org.horizonsolver.internal.evaluation;

/**
 * Marks second derivatives that were generated from a problem's functions as they then stood. A
 * user's own must cover the whole problem; these are dropped when a function is added or changed.
 */
public interface Generated {}
