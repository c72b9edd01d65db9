package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Reduced;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Workers;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.Stop;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.plan.Plan;
import org.horizonsolver.internal.method.plan.Runner;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Assessment;
import org.horizonsolver.internal.method.verdict.Collapse;
import org.horizonsolver.internal.method.verdict.Doubt;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Verdict;
import org.horizonsolver.internal.statistics.Covariance;
import org.horizonsolver.internal.statistics.Uncertainty;
import org.jspecify.annotations.Nullable;

/** One solve: from the user's statement to a program, through the methods, and back. */
public final class Solve {
  /** A bound further away than this share of its variable's size has no multiplier. */
  private static final double NEAR = 1e-2;

  /** Each new start in smaller units gains some eight digits. */
  private static final int MOST_RESCALINGS = 4;

  private final Statement statement;
  private final Settings settings;
  private final Budget budget;
  private final BoundRows boundRows;
  private final Evaluator evaluator;
  private final @Nullable Reduced reduced;
  private final Program program;

  /** Whether the solve has ended among quantities too small for the scales of its start. */
  private boolean hasTinyRow;

  private boolean hasTrace;

  private Solve(Statement statement, Settings settings, Budget budget, BoundRows boundRows) {
    this.statement = statement;
    this.settings = settings;
    this.budget = budget;
    this.boundRows = boundRows;
    this.evaluator =
        new Evaluator(statement, boundRows.bounds(), budget, settings.differenceThreads());
    this.reduced = Reduced.of(evaluator, boundRows);
    this.program = reduced == null ? evaluator : reduced;
  }

  /** Solves the statement, and tells the listener after each iteration. */
  public static Outcome run(
      Statement statement,
      WarmStart earlier,
      Settings settings,
      Budget budget,
      Consumer<Watch> listener) {
    BoundRows boundRows = new BoundRows(statement, true);
    if (boundRows.bounds().firstEmpty() >= 0 || statement.limits().firstEmpty() >= 0) {
      return Contradiction.outcome(statement, boundRows);
    }
    Solve solve = new Solve(statement, settings, budget, boundRows);
    Outcome outcome = solve.run(earlier, listener, "");
    if (outcome.ending() == Finding.UNDEFINED.ending(null) && movesStart(statement, boundRows)) {
      boundRows = new BoundRows(statement, false);
      solve = new Solve(statement, settings, budget, boundRows);
      outcome = solve.run(earlier, listener, "");
    }
    for (int count = 0; count < MOST_RESCALINGS && (solve.hasTinyRow || solve.hasTrace); count++) {
      boolean stands = !solve.hasTinyRow;
      solve = new Solve(statement.withStart(outcome.x(), outcome.x()), settings, budget, boundRows);
      Outcome closer =
          solve.run(
              WarmStart.NONE,
              listener,
              "some quantities have become tiny: going on in their units");
      outcome = stands && closer.ending() != outcome.ending() ? outcome : closer;
    }
    return outcome;
  }

  /** A row that is taken for a bound can move a valid start to where a function is undefined. */
  private static boolean movesStart(Statement statement, BoundRows boundRows) {
    double[] x = statement.start();
    return IntStream.range(0, x.length)
        .anyMatch(j -> boundRows.bounds().clip(j, x[j]) != statement.bounds().clip(j, x[j]));
  }

  private Outcome run(WarmStart earlier, Consumer<Watch> listener, String reason) {
    double[] start = reduced == null ? statement.start() : reduced.keptVariables(statement.start());
    double[] guess = reduced == null ? statement.guess() : reduced.keptVariables(statement.guess());
    Memory memory = earlier.memory();
    Plan plan = new Plan(program, guess, settings, memory);
    Point first = program.newPoint();
    Scales scales;
    try {
      if (!plan.evaluateStart(start, memory, first)) {
        return outcome(new Stop(Finding.UNDEFINED, first, null), "none", Double.NaN);
      }
      scales = new Scales(program.shape(), guess, first, program.calibration());
      if (memory.isWarm()) {
        scales.sampleCurvature(program, first);
      }
    } catch (Halt limit) {
      return outcome(new Stop(Finding.UNFINISHED, first, limit), "none", Double.NaN);
    }
    try (Context context =
        new Context(new Workers(settings.threads()), budget::checkpoint, settings.lapack())) {
      Verdict verdict = new Verdict(program, settings, context, scales);
      TrustRegion region = new TrustRegion();
      View view = new View(verdict, region, this::whole, statement.goal().sense(), listener);
      Run run = new Run(program, settings, budget, context, scales, verdict, region, view);
      Runner.Finish finish =
          new Runner(run, plan, start, reason).solve(inherit(first, earlier), memory);
      Stop stop = finish.stop();
      if (stop.limit() == null
          && (stop.finding() == Finding.SOLUTION
              ? program.hasObjective()
              : stop.finding() == Finding.UNFINISHED)) {
        Assessment grounds = stop.grounds();
        hasTinyRow = new Collapse(program.shape(), scales).ofRow(stop.iterate().point());
        hasTrace = grounds != null && grounds.doubt() == Doubt.TRACE;
      }
      if (stop.finding() == Finding.SOLUTION) {
        stop = stop.at(BoundProjection.of(run, stop.iterate()));
      }
      return outcome(stop, finish.method(), verdict.optimality().error(stop.iterate()));
    }
  }

  /** The first point, with an earlier solve's multipliers if there are any. */
  private Iterate inherit(Point first, WarmStart earlier) {
    if (!earlier.memory().isWarm()) {
      return new Iterate(first);
    }
    return new Iterate(
        first, reduced == null ? earlier.multipliers() : reduced.keptRows(earlier.multipliers()));
  }

  private Point whole(Point point) {
    return reduced == null ? point : point.source();
  }

  private Outcome outcome(Stop stop, String method, double optimality) {
    Ending ending = stop.finding().ending(stop.limit());
    Point point = whole(stop.iterate().point());
    double[] kept = stop.iterate().multipliers();
    double[] multipliers = reduced == null ? kept.clone() : reduced.allRows(kept);
    WarmStart warmStart = new WarmStart(multipliers.clone(), stop.memory());
    double[] boundMultipliers = boundMultipliers(new Iterate(point, multipliers));
    boundRows.returnMultipliers(boundMultipliers, multipliers);
    double sense = statement.goal().sense();
    Arrays.setAll(multipliers, i -> sense * multipliers[i] + 0.0);
    Arrays.setAll(boundMultipliers, j -> sense * boundMultipliers[j] + 0.0);
    Assessment grounds = stop.grounds();
    List<String> conflict =
        grounds != null
                && stop.limit() == null
                && grounds.finding() == Finding.INFEASIBLE
                && stop.finding() == Finding.INFEASIBLE
            ? conflict(grounds.iterate())
            : List.of();
    return new Outcome(
        ending,
        new Diagnosis(statement, evaluator, budget, point)
            .explain(ending, grounds == null ? Doubt.NONE : grounds.doubt(), conflict),
        conflict,
        method,
        point.x,
        sense * point.objective + 0.0,
        point.constraints,
        multipliers,
        boundMultipliers,
        statement.limits().largestExcess(point.constraints),
        optimality,
        warmStart,
        stop.finding() == Finding.SOLUTION && program.shape().constraintCount() == 0
            ? Covariance.of(evaluator, boundRows.bounds(), point)
            : Uncertainty.NONE);
  }

  private List<String> conflict(Iterate balance) {
    double[] multipliers =
        reduced == null ? balance.multipliers() : reduced.allRows(balance.multipliers());
    return Conflict.at(evaluator.shape(), new Iterate(whole(balance.point()), multipliers)).stream()
        .map(
            member ->
                member.row() >= 0
                    ? statement.constraintName(member.row())
                    : boundRows.nameOfBound(member.variable(), member.lower()))
        .distinct()
        .toList();
  }

  /** The part of the Lagrangian's gradient that presses on a bound; empty without bounds. */
  private double[] boundMultipliers(Iterate iterate) {
    Box bounds = boundRows.bounds();
    if (!bounds.isLimited()) {
      return new double[0];
    }
    double[] multipliers = iterate.lagrangianGradient(evaluator.shape()).clone();
    for (int j = 0; j < multipliers.length; j++) {
      double x = iterate.point().x[j];
      double room = multipliers[j] > 0 ? x - bounds.lower(j) : bounds.upper(j) - x;
      if (room > NEAR * Math.max(1, Math.abs(x))) {
        multipliers[j] = 0;
      }
    }
    return multipliers;
  }
}
