package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.BoundRows;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Reduced;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.evaluation.Vectors;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Workers;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.plan.Attempt;
import org.horizonsolver.internal.method.plan.Start;
import org.horizonsolver.internal.method.plan.Strategy;
import org.horizonsolver.internal.method.plan.Strategy.Finish;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.horizonsolver.internal.method.verdict.Judge;
import org.jspecify.annotations.Nullable;

/** One solve: from the user's statement to a program, through the methods, and back. */
public final class Solve {
  /** A bound further away than this share of its variable's size has no multiplier. */
  private static final double NEAR = 1e-2;

  private final Statement statement;
  private final Settings settings;
  private final Budget budget;
  private final BoundRows boundRows;
  private final Evaluator evaluator;
  private final @Nullable Reduced reduced;
  private final Program program;

  private Solve(Statement statement, Settings settings, Budget budget, BoundRows boundRows) {
    this.statement = statement;
    this.settings = settings;
    this.budget = budget;
    this.boundRows = boundRows;
    this.evaluator = new Evaluator(statement, boundRows.bounds(), budget);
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
    BoundRows boundRows = new BoundRows(statement);
    if (boundRows.bounds().firstEmpty() >= 0 || statement.limits().firstEmpty() >= 0) {
      return Contradiction.outcome(statement, boundRows);
    }
    return new Solve(statement, settings, budget, boundRows).run(earlier, listener);
  }

  private Outcome run(WarmStart earlier, Consumer<Watch> listener) {
    double[] start = reduced == null ? statement.start() : reduced.keptVariables(statement.start());
    Point first = program.newPoint();
    List<Attempt> plan = Attempt.plan(program, settings, earlier.isPresent());
    try {
      if (!Start.evaluate(program, start, plan.get(0).share(earlier.isPresent()), first)) {
        return unstarted(Ending.EVALUATION_ERROR, first);
      }
    } catch (Halt halt) {
      return unstarted(halt.ending(), first);
    }
    Judge judge = new Judge(program, start, first, earlier.variation());
    WarmStart kept =
        reduced == null || !earlier.isPresent()
            ? earlier
            : new WarmStart(
                reduced.keptRows(earlier.multipliers()),
                earlier.variation(),
                earlier.memory(),
                true);
    boolean flatStart = Vectors.largest(first.gradient) == 0;
    double firstObjective = first.objective;
    View view = new View(judge);
    Consumer<Method> observer = method -> listener.accept(view.of(method));
    Finish finish;
    try (Context context =
        new Context(new Workers(settings.threads()), budget::checkpoint, settings.lapack())) {
      Run run = new Run(program, settings, budget, context, judge, kept, observer);
      finish = Strategy.solve(run, plan, start, first);
    }
    Point last = finish.iterate().point();
    boolean blind =
        flatStart && last.objective != firstObjective && Vectors.largest(last.gradient) == 0;
    if (blind
        && finish.ending() == Ending.CONVERGED
        && new Diagnosis(statement, evaluator, budget, whole(last)).findsWrongDerivative()) {
      // The objective has changed with no gradient in sight: the callback may never fill it.
      finish = finish.endingIn(Ending.STALLED);
    }
    judge.isFeasible(finish.iterate().point(), Judge.PASSING_VIOLATION);
    return outcome(finish, judge.optimality(finish.iterate()), judge.variation());
  }

  private Outcome unstarted(Ending ending, Point first) {
    return outcome(new Finish(ending, new Iterate(first), "none", Memory.NONE), Double.NaN, 0);
  }

  private Point whole(Point point) {
    return reduced == null ? point : point.source();
  }

  private Outcome outcome(Finish finish, double optimality, double variation) {
    Point point = whole(finish.iterate().point());
    double[] kept = finish.iterate().multipliers();
    double[] multipliers = reduced == null ? kept.clone() : reduced.allRows(kept);
    WarmStart warmStart = new WarmStart(multipliers.clone(), variation, finish.memory(), true);
    double[] boundMultipliers = boundMultipliers(new Iterate(point, multipliers));
    boundRows.returnMultipliers(boundMultipliers, multipliers);
    double sense = statement.goal().sense();
    Arrays.setAll(multipliers, i -> sense * multipliers[i] + 0.0);
    Arrays.setAll(boundMultipliers, j -> sense * boundMultipliers[j] + 0.0);
    return new Outcome(
        finish.ending(),
        new Diagnosis(statement, evaluator, budget, point).explain(finish.ending()),
        finish.method(),
        point.x,
        sense * point.objective + 0.0,
        point.constraints,
        multipliers,
        boundMultipliers,
        statement.limits().largestExcess(point.constraints),
        optimality,
        warmStart,
        finish.ending() == Ending.CONVERGED && program.shape().constraintCount() == 0
            ? Covariance.of(evaluator, boundRows.bounds(), point)
            : Uncertainty.NONE);
  }

  /** The part of the Lagrangian's gradient that presses on a bound; empty without bounds. */
  private double[] boundMultipliers(Iterate iterate) {
    Box bounds = boundRows.bounds();
    if (!bounds.isLimited()) {
      return new double[0];
    }
    double[] multipliers = Judge.lagrangianGradient(evaluator.shape(), iterate).clone();
    for (int j = 0; j < multipliers.length; j++) {
      double x = iterate.point().x[j];
      double room = multipliers[j] > 0 ? x - bounds.lower(j) : bounds.upper(j) - x;
      if (room > NEAR * Math.max(1, Math.abs(x))) {
        multipliers[j] = 0;
      }
    }
    return multipliers;
  }

  private final class View implements Watch {
    private final Judge judge;
    private @Nullable Method method;

    View(Judge judge) {
      this.judge = judge;
    }

    View of(Method running) {
      method = running;
      return this;
    }

    private Iterate current() {
      return Objects.requireNonNull(method).current();
    }

    @Override
    public double[] x() {
      return whole(current().point()).x.clone();
    }

    @Override
    public double objective() {
      return statement.goal().sense() * current().point().objective;
    }

    @Override
    public double violation() {
      return judge.violation(current().point());
    }

    @Override
    public double optimality() {
      return judge.optimality(current());
    }

    @Override
    public double radius() {
      return Objects.requireNonNull(method).region().radius();
    }
  }
}
