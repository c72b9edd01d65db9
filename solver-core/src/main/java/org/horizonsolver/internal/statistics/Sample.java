package org.horizonsolver.internal.statistics;

import org.horizonsolver.internal.evaluation.Loss;

/**
 * The residuals of a fit, as its statistics count them.
 *
 * @param length the number of residuals
 * @param size the number of those that have a weight
 * @param unknowns the number of variables that are neither fixed nor held by a bound
 */
public record Sample(Loss loss, long length, long size, int unknowns) {}
