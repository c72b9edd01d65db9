package org.horizonsolver.internal.method.plan;

import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.composite.CompositeMethod;
import org.horizonsolver.internal.method.quasinewton.QuasiNewton;
import org.horizonsolver.internal.method.tuning.Settings;

/** Which problems a row of the {@link Plan} is for. */
enum Condition {
  ALWAYS,
  WARM,
  BOUNDS,
  NO_BOUNDS,

  /** Few enough variables for some evaluations to be spent on each. */
  SMALL,
  /** Second derivatives, as a matrix or as products. */
  HESSIAN,
  /** A Hessian matrix that is worth factoring when gradients alone would do. */
  MODERATE_HESSIAN,
  /** Linear equalities alone, and no Hessian matrix. */
  NULL_SPACE,
  /** Bounds with a few linear equalities, and no Hessian matrix. */
  BUDGET,
  /** Nonlinear equalities alone, and no second derivatives. */
  DENSE_EQUALITIES;

  /** Beyond this size, a factorisation's memory outweighs the evaluations that it saves. */
  private static final int MOST_NEWTON_VARIABLES = 200_000;

  private static final int MOST_SMALL = 100;

  boolean holds(Shape shape, Settings settings, boolean warm) {
    boolean exact = settings.usesExact(shape);
    boolean hasMatrix = exact && shape.hessian() != null;
    return switch (this) {
      case ALWAYS -> true;
      case WARM -> warm;
      case SMALL -> shape.variableCount() - shape.splitVariables().length <= MOST_SMALL;
      case BOUNDS -> shape.bounds().isLimited();
      case NO_BOUNDS -> !shape.bounds().isLimited();
      case HESSIAN -> exact;

      case MODERATE_HESSIAN -> hasMatrix && shape.variableCount() <= MOST_NEWTON_VARIABLES;
      case NULL_SPACE -> !hasMatrix && !shape.bounds().isLimited() && QuasiNewton.suits(shape);
      case BUDGET -> !hasMatrix && shape.bounds().isLimited() && QuasiNewton.suits(shape);
      case DENSE_EQUALITIES -> !exact && CompositeMethod.suits(shape);
    };
  }
}
