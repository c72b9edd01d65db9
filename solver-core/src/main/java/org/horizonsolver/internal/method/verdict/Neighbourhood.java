package org.horizonsolver.internal.method.verdict;

import org.horizonsolver.internal.evaluation.Calibration;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Shape;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.lagrangian.LagrangianCurvature;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.stall.Noise;
import org.horizonsolver.internal.method.tuning.Rounding;
import org.horizonsolver.internal.method.tuning.Settings;
import org.jspecify.annotations.Nullable;

/** Looks at the values round a stationary point, since a small gradient is not enough. */
final class Neighbourhood {
  /** A fall counts as a way down from so many times what the tolerance allows. */
  private static final double CLEARLY = 10;

  private final Program program;
  private final Settings settings;
  private final Scales scales;
  private final Noise noise;
  private final Feasibility feasibility;
  private final Optimality optimality;
  private final Probe probe;
  private final Curvatures curvatures;
  private final CoordinateSearch coordinates;
  private final CurvatureTest curvatureTest;
  private final Symmetry symmetry;
  private final Collapse collapse;
  private final int[] free;
  private @Nullable LagrangianCurvature exact;
  private @Nullable ParameterSearch parameters;

  Neighbourhood(
      Program program, Settings settings, Context context, Scales scales, Verdict verdict) {
    this.program = program;
    this.settings = settings;
    this.scales = scales;
    this.noise = verdict.noise();
    this.feasibility = verdict.feasibility();
    this.optimality = verdict.optimality();
    this.probe = new Probe(program, scales, feasibility, context);
    this.curvatures = new Curvatures(probe);
    this.coordinates = new CoordinateSearch(probe);
    this.curvatureTest = new CurvatureTest(probe);
    this.symmetry = new Symmetry(program.shape(), scales, settings.accuracy());
    this.collapse = verdict.collapse();
    this.free = new int[program.shape().variableCount()];
  }

  /** See {@link Verdict#of}. */
  Assessment of(Iterate iterate, @Nullable Point previous, Evidence evidence, boolean isLast) {
    Point point = iterate.point();
    double nothing = CoordinateSearch.NOTHING * scales.variation();
    boolean isExactFit = program.shape().loss() != null && point.objective <= nothing;
    probe.moveTo(iterate, evidence);
    double believable = believable(iterate);
    double negligible = settings.accuracy() * scales.variation();
    double margin = Math.max(CLEARLY * negligible, believable);
    if (!isExactFit && evidence.isOnAsymptote()) {
      return fallsInParameters(point, evidence, believable, false)
          ? new Assessment(Finding.SADDLE, probe.copyOfTried())
          : Assessment.unfinished(Doubt.ASYMPTOTE);
    } else if ((previous != null && curvatureTest.fallsBeyond(previous, margin))
        || (mayBeSaddle(point, evidence)
            && curvatureTest.findsLower(exactHessian(iterate), margin))) {
      return new Assessment(Finding.SADDLE, probe.copyOfTried());
    }
    int count = optimality.listFree(iterate, probe.gradient, settings.accuracy(), free);

    if (count > 0 && !isExactFit) {
      coordinates.begin(curvatures.estimate(evidence), believable);
      boolean isLower =
          coordinates.findsLower(free, count, settings.accuracy(), CLEARLY * negligible);
      // A small gain is left to the method's own steps, while it has any.
      if (isLower && !isLast && probe.gain() <= CLEARLY * negligible) {
        return Assessment.unfinished(Doubt.SMALL_GAIN);
      } else if (coordinates.foundNoChange() && isUnknownConstant(point)) {
        return Assessment.unfinished(Doubt.PLATEAU);
      } else if (isLower) {
        return new Assessment(Finding.SADDLE, probe.copyOfTried());
      }
    }
    if (!evidence.hasClearColumns() && fallsInParameters(point, evidence, believable, isExactFit)) {
      return new Assessment(Finding.SADDLE, probe.copyOfTried());
    }
    Calibration calibration = program.calibration();
    if (calibration != null && calibration.hasKink()) {
      return Assessment.unfinished(Doubt.KINK);
    }
    if (hasTrace(point, previous, evidence)) {
      return Assessment.WITH_TRACE;
    }
    return evidence.hasDependentColumns() ? Assessment.DEPENDENT : Assessment.SOLUTION;
  }

  Assessment ofStalledFit(Iterate iterate, Evidence evidence) {
    probe.moveTo(iterate, evidence);
    return fallsInParameters(iterate.point(), evidence, believable(iterate), false)
        ? new Assessment(Finding.SADDLE, probe.copyOfTried())
        : Assessment.unfinished(Doubt.NONE);
  }

  /** The least change that is no noise. */
  private double believable(Iterate iterate) {
    return 2 * Math.max(Rounding.of(iterate.point().objective), noiseInLagrangian(iterate));
  }

  /** A sum of squares is its own scale, however large it was at the start. */
  private boolean fallsInParameters(
      Point point, Evidence evidence, double believable, boolean isExactFit) {
    Shape shape = program.shape();
    if (shape.loss() == null || shape.constraintCount() > 0 || !WholeStep.suits(shape)) {
      return false;
    }
    parameters = parameters == null ? new ParameterSearch(probe) : parameters;
    double margin = Math.max(believable, CLEARLY * settings.accuracy() * point.objective);
    return (evidence.mayLieInValley() || parameters.hasDeadTerm())
        && parameters.findsLower(margin, isExactFit);
  }

  private boolean hasTrace(Point point, @Nullable Point previous, Evidence evidence) {
    if (!program.shape().bounds().isLimited() && program.shape().limits().isAllFixed()) {
      return false;
    }
    double[] diagonal = curvatures.gratis(evidence, previous);
    return collapse.ofVariable(point, probe.gradient, diagonal)
        || collapse.besideZeroLimit(point, diagonal)
        || (collapse.ofEverything(point) && !tendsToZero(point));
  }

  /** A minimum of 0 at the origin has no units of its own to go on in. */
  private boolean tendsToZero(Point point) {
    return point.objective >= 0
        && probe.evaluates(-1, point.x)
        && probe.tried.point().objective == 0;
  }

  /** See {@link Curvatures#measure}. */
  double[] measureCurvatures(Iterate iterate, Evidence evidence) {
    probe.moveTo(iterate, evidence);
    return curvatures.measure(evidence);
  }

  /** Zero is how people say that they have no objective, and a model's formula hides nothing. */
  private boolean isUnknownConstant(Point point) {
    return scales.variation() == 0
        && point.objective != 0
        && program.shape().constraintCount() == 0
        && program.shape().hessian() == null;
  }

  private double noiseInLagrangian(Iterate iterate) {
    double[] errors = feasibility.errors(iterate.point(), false);
    double sum = noise.ofObjective(iterate.point());
    for (int i = 0; i < errors.length; i++) {
      sum += Math.abs(iterate.multipliers()[i]) * errors[i];
    }
    return sum;
  }

  private boolean mayBeSaddle(Point point, Evidence evidence) {
    if (evidence.excludesSaddle()) {
      return false;
    }
    double[] start = evidence.descentStart();
    return start == null || symmetry.marks(start, point, probe.gradient);
  }

  private @Nullable LagrangianCurvature exactHessian(Iterate iterate) {
    if (exact == null && settings.usesExact(program.shape())) {
      exact = LagrangianCurvature.exact(program);
    }
    return exact != null && exact.moveTo(iterate.point(), 1, iterate.multipliers()) ? exact : null;
  }
}
