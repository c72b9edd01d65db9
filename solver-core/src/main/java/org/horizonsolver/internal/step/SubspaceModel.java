package org.horizonsolver.internal.step;

import org.horizonsolver.internal.curvature.Coordinates;
import org.horizonsolver.internal.curvature.Subspace;

/** A {@link Subspace} and a {@link StepRule}: any model and step, at any size. */
public final class SubspaceModel implements SecantModel {
  public final Subspace subspace;

  /** In the subspace's coordinates. */
  public final double[] step;

  private final StepRule rule;

  public SubspaceModel(Subspace subspace, boolean alternating) {
    this.subspace = subspace;
    this.step = new double[subspace.capacity()];
    this.rule = StepRule.of(alternating, step.length);
  }

  @Override
  public int dimension() {
    return subspace.dimension();
  }

  @Override
  public int capacity() {
    return step.length;
  }

  @Override
  public int size() {
    return subspace.model().size();
  }

  @Override
  public boolean isClosed() {
    return subspace.isClosed();
  }

  @Override
  public double gradientNorm() {
    return subspace.gradientNorm();
  }

  @Override
  public void restart(double[] gradient, double firstLength) {
    subspace.restart(gradient, firstLength);
  }

  @Override
  public void reseat(double[] gradient) {
    subspace.reseat(gradient);
  }

  @Override
  public void forgetSteps() {
    subspace.forgetSteps();
  }

  @Override
  public double propose(double radius) {
    return rule.find(subspace.model(), radius, step);
  }

  @Override
  public double length() {
    return Coordinates.norm(size(), step);
  }

  @Override
  public double slope() {
    return Coordinates.dot(size(), subspace.model().gradient, step);
  }

  @Override
  public void move(double[] origin, double[] target) {
    subspace.move(origin, step, target);
  }

  @Override
  public void advance(double[] gradient, double decrease) {
    subspace.advance(step, gradient, decrease);
  }

  @Override
  public boolean adopt(SecantModel other) {
    return other instanceof SubspaceModel given && subspace.adopt(given.subspace);
  }
}
