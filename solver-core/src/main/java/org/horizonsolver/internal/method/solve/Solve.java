package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.evaluation.Vectors;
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
import org.horizonsolver.internal.method.verdict.Doubt;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Verdict;
import org.horizonsolver.internal.statistics.FitAnalysis;
import org.horizonsolver.internal.statistics.Uncertainty;
import org.jspecify.annotations.Nullable;

/** One solve: from the user's statement to a program, through the methods, and back. */
final class Solve {
  /** A bound further away than this share of its variable's size has no multiplier. */
  private static final double NEAR = 1e-2;

  /** Whether the last run ended among quantities too small for the scales of its start. */
  boolean hasTinyRow;

  boolean hasTrace;

  /** What the last run has learnt. */
  Memory memory = Memory.NONE;

  /** Null unless the last run ended short of the zeros that an L1 penalty makes, or stalled. */
  @Nullable Face face;

  private final Statement statement;
  private final BoundRows boundRows;
  private final Evaluator evaluator;
  private final Reformulation form;
  private final Program program;
  private final Run run;
  private final Plan plan;
  private final Opening opening;
  private final Runner runner;
  private final Iterate first;

  /** The start and the guess in the program's variables. */
  private final double[] keptStart;

  private final double[] keptGuess;

  private @Nullable BoundProjection projection;
  private @Nullable FitAnalysis statistics;
  private boolean hasRun;

  Solve(
      Statement statement,
      Settings settings,
      Budget budget,
      BoundRows boundRows,
      Consumer<Watch> listener) {
    this.statement = statement;
    this.boundRows = boundRows;
    this.evaluator =
        new Evaluator(statement, boundRows.bounds(), budget, settings.differenceThreads());
    this.form = new Reformulation(statement, evaluator, boundRows);
    this.program = form.program;
    Context context =
        new Context(new Workers(settings.threads()), budget::checkpoint, settings.lapack());
    Scales scales = new Scales(program.shape());
    Verdict verdict = new Verdict(program, settings, context, scales);
    TrustRegion region = new TrustRegion();
    View view = new View(verdict, region, form, listener);
    this.run = new Run(program, settings, budget, context, scales, verdict, region, view);
    this.plan = new Plan(program, settings);
    this.opening = new Opening(run, plan, statement.penalty().isPresent());
    this.runner = new Runner(run, plan);
    this.first = new Iterate(program.newPoint());
    this.keptStart = form.newVariables();
    this.keptGuess = form.newVariables();
  }

  /** See {@link Solving#run}. The reason is empty, unless the solve begins again. */
  Outcome run(
      double[] wholeStart,
      double[] wholeGuess,
      double[] multipliers,
      Memory earlier,
      String reason) {
    double[] start = form.variables(wholeStart, keptStart);
    double[] guess = form.variables(wholeGuess, keptGuess);
    forgetLastRun(wholeGuess);
    plan.choose(guess, earlier.isWarm());
    try {
      if (!opening.evaluates(start, guess, earlier, first.point())) {
        return outcome(new Stop(Finding.UNDEFINED, first.point(), null), first, Double.NaN);
      } else if (earlier.isWarm()) {
        form.keptRows(multipliers, first.multipliers());
      }
    } catch (Halt limit) {
      return outcome(new Stop(Finding.UNFINISHED, first.point(), limit), first, Double.NaN);
    }
    try (Context context = run.context()) {
      context.workers().reopen();
      return conclude(runner.solve(start, first, earlier, reason));
    }
  }

  void relimit() {
    form.relimit();
  }

  void takeCoefficients() {
    evaluator.takeCoefficients();
    runner.forgetFactors();
  }

  private void forgetLastRun(double[] guess) {
    if (hasRun) {
      first.point().clear();
      Arrays.fill(first.multipliers(), 0);
      run.noise().forget();
    }
    evaluator.restart(guess);
    hasRun = true;
    hasTinyRow = false;
    hasTrace = false;
    face = null;
  }

  private Outcome conclude(Stop stop) {
    boolean isSolved = stop.finding() == Finding.SOLUTION;
    if (stop.limit() == null
        && (isSolved ? program.hasObjective() : stop.finding() == Finding.UNFINISHED)) {
      Assessment grounds = stop.grounds();
      hasTinyRow = run.verdict().collapse().ofRow(stop.point());
      hasTrace = grounds != null && grounds.doubt() == Doubt.TRACE;
    }
    Iterate iterate = stop.iterate();
    if (isSolved
        && program.shape().constraintCount() == 0
        && program.shape().bounds().isLimited()) {
      projection = projection == null ? new BoundProjection(run) : projection;
      iterate = projection.of(iterate);
    }
    // Parts that have to cancel cost the barrier digits, so its stall may be a solution on a face.
    // Only the slopes of the fixed variables can show that, and differences leave those out.
    boolean isStalled =
        stop.finding() == Finding.UNFINISHED
            && program.shape().constraintCount() > 0
            && !program.usesDifferences();
    if ((isSolved || isStalled) && stop.limit() == null && statement.penalty().isPresent()) {
      Point whole = form.whole(iterate.point());
      double[] slopes =
          program.shape().constraintCount() == 0
              ? whole.gradient
              : new Iterate(whole, form.allRows(iterate.multipliers()))
                  .lagrangianGradient(evaluator.shape());
      face =
          Face.of(iterate, isSolved, run, statement.penalty(), boundRows.bounds(), whole.x, slopes);
    }
    return outcome(stop, iterate, run.verdict().optimality().error(iterate));
  }

  private Outcome outcome(Stop stop, Iterate iterate, double optimality) {
    memory = stop.memory();
    Ending ending = stop.finding().ending(stop.limit());
    boolean isSolved = stop.finding() == Finding.SOLUTION;
    Point point = form.whole(iterate.point());
    double[] own = form.allRows(iterate.multipliers());
    double[] multipliers = Vectors.copyOf(own);
    double[] boundMultipliers = boundMultipliers(point, own);
    boundRows.returnMultipliers(boundMultipliers, multipliers);
    Assessment grounds = stop.grounds();
    List<String> conflict =
        grounds != null
                && stop.limit() == null
                && grounds.finding() == Finding.INFEASIBLE
                && stop.finding() == Finding.INFEASIBLE
            ? conflict(grounds.leadsTo(iterate))
            : List.of();
    return new Outcome(
        ending,
        isSolved && stop.limit() == null
            ? Diagnosis.OF_SOLUTION
            : new Diagnosis(statement, evaluator, run.budget(), point)
                .explain(ending, grounds == null ? Doubt.NONE : grounds.doubt(), conflict),
        conflict,
        stop.method(),
        point.x.clone(),
        form.objective(iterate.point()) + 0.0,
        Vectors.copyOf(point.constraints),
        inUsersSense(multipliers),
        inUsersSense(boundMultipliers),
        statement.limits().largestExcess(point.constraints),
        optimality,
        own,
        isSolved ? uncertaintyAt(point) : Uncertainty.NONE);
  }

  private double[] inUsersSense(double[] multipliers) {
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] = statement.goal().sense() * multipliers[k] + 0.0;
    }
    return multipliers;
  }

  private Uncertainty uncertaintyAt(Point solution) {
    if (program.shape().constraintCount() > 0 || !FitAnalysis.suit(evaluator.shape())) {
      return Uncertainty.NONE;
    }
    statistics = statistics == null ? new FitAnalysis(evaluator) : statistics;
    return statistics.at(solution);
  }

  private List<String> conflict(Iterate balance) {
    double[] multipliers = form.allRows(balance.multipliers());
    return Conflict.at(evaluator.shape(), new Iterate(form.whole(balance.point()), multipliers))
        .stream()
        .map(
            member ->
                member.row() >= 0
                    ? statement.constraintName(member.row())
                    : boundRows.nameOfBound(member.variable(), member.lower()))
        .distinct()
        .toList();
  }

  /** The part of the Lagrangian's gradient that presses on a bound; empty without bounds. */
  private double[] boundMultipliers(Point point, double[] ofRows) {
    Box bounds = boundRows.bounds();
    if (!bounds.isLimited()) {
      return Vectors.NONE;
    }
    double[] multipliers = point.gradient.clone();
    evaluator.shape().jacobian().addTransposed(-1, point.jacobian, ofRows, multipliers);
    statement.penalty().addSubgradient(bounds, multipliers);
    for (int j = 0; j < multipliers.length; j++) {
      double x = point.x[j];
      double room = multipliers[j] > 0 ? x - bounds.lower(j) : bounds.upper(j) - x;
      if (room > NEAR * Math.max(1, Math.abs(x))) {
        multipliers[j] = 0;
      }
    }
    return multipliers;
  }
}
