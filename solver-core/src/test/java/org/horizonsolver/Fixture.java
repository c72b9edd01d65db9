package org.horizonsolver;

import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Program;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.kernel.Workers;
import org.horizonsolver.internal.method.loop.Run;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.scaling.Scales;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Verdict;

/** The parts of a solve, set up for a problem so that a test can drive one of them alone. */
public final class Fixture {
  public final Run run;
  public final Point start;

  public Fixture(Problem problem) {
    this(problem, Budget.unlimited());
  }

  public Fixture(Problem problem, Budget budget) {
    Statement statement = problem.statement;
    Program program = new Evaluator(statement, statement.bounds(), budget);
    Settings settings =
        new Settings(
            Settings.DEFAULT_TOLERANCE, Settings.DEFAULT_MODEL, false, 0, 1, 1, true, false, false);
    Context context = new Context(new Workers(1), () -> {}, false);
    start = evaluate(program, statement.start());
    Scales scales = new Scales(program.shape());
    scales.start(statement.guess(), start, null);
    Verdict verdict = new Verdict(program, settings, context, scales);
    run =
        new Run(
            program, settings, budget, context, scales, verdict, new TrustRegion(), method -> {});
  }

  /** The problem of minimising a formula in x1, x2, …, with its gradient. */
  public static Problem minimize(String objective, double... start) {
    return Formulas.of(objective).minimize(true, start);
  }

  public static VectorFunction rows(String... formulas) {
    return Formulas.of(formulas).function(true);
  }

  /** A point with its values and derivatives. */
  public Point at(double... x) {
    return evaluate(run.program(), x);
  }

  private static Point evaluate(Program program, double[] x) {
    Point point = program.newPoint();
    System.arraycopy(x, 0, point.x, 0, x.length);
    program.evaluate(point);
    program.differentiate(point);
    return point;
  }
}
