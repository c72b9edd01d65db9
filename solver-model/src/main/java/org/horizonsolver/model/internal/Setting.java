package org.horizonsolver.model.internal;

/**
 * What a result keeps of its model.
 *
 * @param parameters the model's own, which tell it from others
 * @param values those that they had in the solve
 * @param rows for each of the model's constraints, its place in the result
 */
public record Setting(Parameters parameters, double[] values, int[] rows) {}
