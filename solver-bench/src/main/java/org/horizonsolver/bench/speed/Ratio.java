package org.horizonsolver.bench.speed;

/**
 * A row of the table of ratios.
 *
 * @param work what was measured, in a few words
 * @param advantage the peer's time or count over Horizon's, so that more is better
 */
record Ratio(String work, String peer, double advantage) {}
