package org.horizonsolver.internal.differences;

/** Where differences put what they find for each entry of the Jacobian. */
public record Findings(
    Functions.Columns slopes, Functions.Columns errors, Functions.Columns curvatures) {}
