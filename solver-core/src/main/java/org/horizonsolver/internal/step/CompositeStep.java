package org.horizonsolver.internal.step;

import static org.horizonsolver.internal.step.Algebra.add;
import static org.horizonsolver.internal.step.Algebra.assign;
import static org.horizonsolver.internal.step.Algebra.norm;

import org.horizonsolver.internal.curvature.RationalModel;

/** A step towards the linearised constraints, and one along them that lowers a model. */
public final class CompositeStep {
  /** Sun and Yuan's τ: the share of the radius that the step towards the constraints may take. */
  private static final double NORMAL_SHARE = 0.8;

  /** A foretold correction longer than this share of its step is beyond the model. */
  private static final double LONGEST_BEND = 0.3;

  /** The horizon vectors are first confined for this multiple of the last step's length. */
  private static final double USUAL_LENGTH = 3;

  private final RationalModel model;
  private final Linearisation plane;
  private final TangentStep tangent;
  private final SecondOrder secondOrder;
  private final double[] normal;
  private final double[] error;
  private double lastLength = Double.POSITIVE_INFINITY;
  private boolean cutShort;

  public CompositeStep(RationalModel model, Linearisation plane, boolean alternating) {
    this.model = model;
    this.plane = plane;
    this.tangent = new TangentStep(model, plane, alternating);
    this.secondOrder = new SecondOrder(plane.matrix, plane.matrix.units);
    this.normal = new double[model.gradient.length];
    this.error = new double[plane.matrix.weights.length];
  }

  /** Takes note of a step that has been taken, and of the Jacobian where it began. */
  public void follow(double[] step, double[] formerJacobian) {
    secondOrder.remember(step, formerJacobian);
    lastLength = norm(step);
    tangent.forget();
  }

  /** Begins another solve. */
  public void reset() {
    lastLength = Double.POSITIVE_INFINITY;
    forget();
  }

  /** Takes note of a move that was no step, or of a new model. */
  public void forget() {
    secondOrder.forget();
    tangent.forget();
  }

  /** Writes the step, and leaves the model confined as it was for that step. */
  public void find(double[] residuals, double radius, double[] step) {
    cutShort = !plane.normalStep(residuals, NORMAL_SHARE * radius, normal);
    double used = norm(normal) / radius;
    double room = radius * Math.sqrt(1 - used * used);
    double usual = Math.max(USUAL_LENGTH * lastLength, norm(normal));
    complete(Math.min(radius, usual), room, step);
    if (usual < radius && !model.isModerateAt(step)) {
      complete(radius, room, step);
    }
  }

  /** As {@link #find}, with no step along the constraints. */
  public void findNormal(double[] residuals, double radius, double[] step) {
    cutShort = !plane.normalStep(residuals, radius, step);
    model.confine(radius);
  }

  private void complete(double confinement, double room, double[] step) {
    model.confine(confinement);
    assign(1, normal, step);
    tangent.complete(room, step);
  }

  /** Whether the radius kept the last step from the linearised constraints. */
  public boolean isCutShort() {
    return cutShort;
  }

  /** Writes a step with the correction for the constraints' curvature, as far as it is foretold. */
  public void bend(double[] straight, double[] step) {
    assign(1, straight, step);
    if (secondOrder.foretell(straight, error)) {
      plane.restore(error, normal);
      if (norm(normal) <= LONGEST_BEND * norm(straight)) {
        add(1, normal, step);
      }
    }
  }
}
