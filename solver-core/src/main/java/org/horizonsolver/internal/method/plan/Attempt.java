package org.horizonsolver.internal.method.plan;

import java.util.ArrayList;
import java.util.List;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.method.barrier.InteriorPoint;
import org.horizonsolver.internal.method.composite.CompositeMethod;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.quasinewton.QuasiNewton;
import org.horizonsolver.internal.method.residual.Equations;
import org.horizonsolver.internal.method.residual.LeastSquares;
import org.horizonsolver.internal.method.tuning.Settings;

/**
 * One run of a method in a solve.
 *
 * @param resumes whether it goes on from the best point so far, if that is feasible; otherwise it
 *     begins at the user's start
 * @param allowance the steps after which it gives way to the next attempt
 */
public record Attempt(Kind kind, boolean resumes, long allowance) {
  /** Newton's method under constraints that takes this many steps is lost, and rarely recovers. */
  private static final int PATIENCE = 1000;

  /** A barrier that needs more from a warm start has lost its way, and starts again cold. */
  private static final int WARM_PATIENCE = 150;

  /** Quasi-Newton steps that stand in for Newton's find their valley within this many. */
  private static final int DETOUR = 150;

  /** Steps toward a root that bounds hold back this long do better under a barrier. */
  private static final int BOUNDED_ROOT = 50;

  /** Beyond this size, a factorisation's memory outweighs the evaluations that it saves. */
  private static final int MOST_NEWTON_VARIABLES = 200_000;

  /** Penalties that may fall can lead composite steps round in a circle. */
  private static final int COMPOSITE_PATIENCE = 5000;

  private static final long UNLIMITED = Long.MAX_VALUE;

  public enum Kind {
    LEAST_SQUARES,
    EQUATIONS,
    SUBSPACE,
    COMPOSITE,
    /** Newton's method, which gives way at once where it would be slow. */
    TENTATIVE_NEWTON,
    NEWTON,
    SECANT_BARRIER,
    /** The cautious barriers lower μ only when its problem is solved. */
    CAUTIOUS_NEWTON,
    CAUTIOUS_SECANT_BARRIER;

    public boolean isSecant() {
      return this == SECANT_BARRIER || this == CAUTIOUS_SECANT_BARRIER;
    }

    public boolean isCautious() {
      return this == CAUTIOUS_NEWTON || this == CAUTIOUS_SECANT_BARRIER;
    }
  }

  /** The attempts for a problem, in order. Each is made only if those before it have failed. */
  public static List<Attempt> plan(Program program, Settings settings, boolean warm) {
    List<Attempt> plan = new ArrayList<>(coldPlan(program, settings));
    if (warm && plan.get(0).allowance == PATIENCE) {
      plan.add(0, fresh(plan.get(0).kind, WARM_PATIENCE));
    }
    return plan;
  }

  private static List<Attempt> coldPlan(Program program, Settings settings) {
    Shape shape = program.shape();
    boolean exact = isExact(shape, settings);
    boolean hasMatrix = exact && shape.hessian() != null;
    if (settings.requiresExact()) {
      return List.of(
          fresh(Kind.NEWTON, shape.constraintCount() == 0 ? UNLIMITED : PATIENCE),
          fresh(Kind.CAUTIOUS_NEWTON, UNLIMITED));
    }
    return shape.constraintCount() == 0
        ? withinBounds(shape, exact, hasMatrix)
        : underConstraints(program, exact, hasMatrix);
  }

  /** The attempt that tests a doubtful solution, from a start near it. */
  static Attempt secondLook(Shape shape, Settings settings) {
    return fresh(isExact(shape, settings) ? Kind.NEWTON : Kind.SECANT_BARRIER, DETOUR);
  }

  private static boolean isExact(Shape shape, Settings settings) {
    return settings.allowsExact() && (shape.hessian() != null || shape.hasHessianProduct());
  }

  private static List<Attempt> withinBounds(Shape shape, boolean exact, boolean hasMatrix) {
    List<Attempt> plan = new ArrayList<>();
    if (shape.loss() != null) {
      plan.add(fresh(Kind.LEAST_SQUARES, UNLIMITED));
      if (!exact) {
        plan.add(resumed(Kind.SUBSPACE, UNLIMITED));
      }
    } else {
      if (hasMatrix && shape.variableCount() <= MOST_NEWTON_VARIABLES) {
        plan.add(fresh(Kind.TENTATIVE_NEWTON, UNLIMITED));
        if (shape.bounds().isLimited()) {
          plan.add(fresh(Kind.SECANT_BARRIER, DETOUR));
        }
      }
      plan.add(resumed(Kind.SUBSPACE, UNLIMITED));
    }
    if (exact) {
      plan.add(resumed(Kind.NEWTON, UNLIMITED));
    }
    return plan;
  }

  private static List<Attempt> underConstraints(Program program, boolean exact, boolean hasMatrix) {
    Shape shape = program.shape();
    List<Attempt> plan = new ArrayList<>();
    if (!program.hasObjective() && shape.limits().isAllFixed()) {
      plan.add(fresh(Kind.EQUATIONS, shape.bounds().isLimited() ? BOUNDED_ROOT : UNLIMITED));
    } else if (!hasMatrix && QuasiNewton.suits(shape)) {
      plan.add(fresh(Kind.SUBSPACE, UNLIMITED));
    } else if (!exact && CompositeMethod.suits(shape)) {
      plan.add(fresh(Kind.COMPOSITE, COMPOSITE_PATIENCE));
    }
    if (exact) {
      plan.add(fresh(Kind.TENTATIVE_NEWTON, PATIENCE));
      plan.add(fresh(Kind.SECANT_BARRIER, DETOUR));
      plan.add(resumed(Kind.NEWTON, PATIENCE));
      plan.add(fresh(Kind.CAUTIOUS_NEWTON, UNLIMITED));
    } else {
      plan.add(fresh(Kind.SECANT_BARRIER, PATIENCE));
      plan.add(fresh(Kind.CAUTIOUS_SECANT_BARRIER, PATIENCE));
      plan.add(resumed(Kind.SECANT_BARRIER, UNLIMITED));
    }
    return plan;
  }

  private static Attempt fresh(Kind kind, long allowance) {
    return new Attempt(kind, false, allowance);
  }

  private static Attempt resumed(Kind kind, long allowance) {
    return new Attempt(kind, true, allowance);
  }

  /** How far inside the bounds the method must start, as a share of their size. */
  public double share(boolean warm) {
    return switch (kind) {
      case LEAST_SQUARES, EQUATIONS, SUBSPACE, COMPOSITE -> 0;
      default -> Start.barrierShare(warm);
    };
  }

  Method begin(Run run, Point start) {
    return switch (kind) {
      case LEAST_SQUARES -> new LeastSquares(run, start);
      case EQUATIONS -> new Equations(run, start);
      case SUBSPACE -> new QuasiNewton(run, start);
      case COMPOSITE -> new CompositeMethod(run, start);
      default -> new InteriorPoint(run, start, kind);
    };
  }
}
