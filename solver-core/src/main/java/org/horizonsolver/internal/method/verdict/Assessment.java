package org.horizonsolver.internal.method.verdict;

/**
 * What a point is, and where that leads.
 *
 * @param iterate the point itself, or for a saddle a lower one. At a least violation its
 *     multipliers are those that balance the violated constraints' gradients.
 */
public record Assessment(Finding finding, Iterate iterate, Doubt doubt) {
  public Assessment(Finding finding, Iterate iterate) {
    this(finding, iterate, Doubt.NONE);
  }
}
