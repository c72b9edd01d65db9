package org.horizonsolver.internal.method.solve;

import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.method.tuning.Settings;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.source.Form;
import org.horizonsolver.internal.source.Limits;
import org.horizonsolver.internal.source.Origin;
import org.jspecify.annotations.Nullable;

/** The solves of a model's problem. Each follows the parameters, and runs on the smooth form. */
public final class ModelSolves implements Solving {
  private final Statement stated;
  private final Origin origin;
  private final Settings settings;
  private final Budget budget;
  private final Consumer<Watch> listener;

  /** The user's bounds, if they replace the model's. */
  private final @Nullable Limits bounds;

  private final boolean isAmended;
  private @Nullable Object parameters;
  private @Nullable Current current;
  private long revision;

  private record Current(Restatement restatement, Solves solves, Layout layout) {}

  /** The listener is told after each iteration. */
  public ModelSolves(
      Statement stated, Origin origin, Settings settings, Budget budget, Consumer<Watch> listener) {
    this.stated = stated;
    this.origin = origin;
    this.settings = settings;
    this.budget = budget;
    this.listener = listener;
    Box box = stated.bounds();
    this.bounds =
        box.equals(origin.statement().bounds()) ? null : new Limits(box.lowers(), box.uppers());
    this.isAmended =
        bounds != null
            || stated.penalty().isPresent()
            || !stated.goal().equals(origin.statement().goal())
            || stated.limits().size() != origin.statement().limits().size();
  }

  @Override
  public Outcome run(double[] start, double[] guess, double[] multipliers, Memory earlier) {
    Current now = upToDate();
    Outcome outcome = now.restatement.solve(now.solves, start, guess, multipliers, earlier);
    return outcome.ending() == Finding.UNFINISHED.ending(null)
        ? outcome.saying(outcome.message() + origin.source().kinkAt(outcome.x()))
        : outcome;
  }

  private Current upToDate() {
    Object latest = origin.source().refresh(isAmended);
    if (current != null && latest.equals(parameters)) {
      return current;
    }
    Form form = form();
    if (current == null || !follows(current, form)) {
      Restatement restatement = new Restatement(stated, origin.statement(), form);
      Statement statement = restatement.statement;
      Solves solves = new Solves(statement, settings, budget, restatement.relay(listener));
      Layout layout =
          new Layout(
              stated.penalty().isPresent(),
              statement.bounds(),
              statement.limits(),
              solves.bounds());
      current = new Current(restatement, solves, layout);
    } else if (form.revision() != revision) {
      current.solves.takeCoefficients();
    }
    revision = form.revision();
    parameters = latest;
    return current;
  }

  /** The user's own Hessian or loss belongs to the functions as they were stated. */
  private Form form() {
    Form smooth = origin.source().smooth(bounds);
    boolean losesLoss =
        !stated.goal().equals(origin.statement().goal())
            && smooth.statement().goal().loss() == null;
    return losesLoss || stated.secondDerivatives().hasUsersOwn()
        ? origin.source().stated()
        : smooth;
  }

  /** Takes a form's limits in place, and returns whether the work arrays still suit. */
  private static boolean follows(Current former, Form form) {
    if (!former.restatement.form.equals(form)) {
      return false;
    }
    former.restatement.relimit();
    former.solves.relimit();
    return former.layout.holds();
  }

  @Override
  public Memory memory() {
    return current == null ? Memory.NONE : current.solves.memory();
  }

  @Override
  public @Nullable Object parameters() {
    return parameters;
  }
}
