package org.horizonsolver.internal.source;

/** The lower and upper limits of some variables or rows. */
public record Limits(double[] lower, double[] upper) {}
