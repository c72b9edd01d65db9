package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.method.verdict.Finding;
import org.horizonsolver.internal.method.verdict.Iterate;
import org.jspecify.annotations.Nullable;

/** The trust-region iteration, which every kind of problem goes through. */
public final class Loop {
  private final Method method;
  private final String name;
  private final Run run;
  private final Trial trial;
  private final Incumbent incumbent;
  private final Termination termination;
  private final Stop stop;

  /** Makes a loop for a method of this name, and for any point of the run's program. */
  public Loop(Method method, String name, Run run, Iterate any) {
    this.method = method;
    this.name = name;
    this.run = run;
    this.trial = new Trial(any.point());
    this.incumbent = new Incumbent(run, method);
    this.termination = new Termination(method, run, incumbent, any.point());
    this.stop = new Stop(name, any);
  }

  public String name() {
    return name;
  }

  /** Runs the method for at most so many steps. The stop is good until the next run. */
  public Stop run(Iterate from, Memory memory, long allowance) {
    try {
      method.start(from, memory);
    } catch (Halt limit) {
      return new Stop(Finding.UNFINISHED, from.point(), limit);
    }
    trial.point = method.current().point();
    run.scales().update(trial.point);
    incumbent.start(trial.point);
    termination.start(trial.point, allowance);
    Halt limit;
    try {
      limit = iterate(run.region());
    } catch (Halt thrown) {
      limit = thrown;
    }
    if (limit == null) {
      termination.fill(stop);
    } else {
      stop.set(Finding.UNFINISHED, incumbent.best(), method.memory(), limit, null);
    }
    return stop;
  }

  /** Returns the limit that bars another step, if one does. */
  private @Nullable Halt iterate(TrustRegion region) {
    while (termination.allowsAnotherStep(trial.point)) {
      Halt limit = run.budget().barsIteration();
      if (limit != null) {
        return limit;
      }
      if (!method.propose(region.radius(), trial)) {
        termination.noteNoStep();
        continue;
      }
      double ratio = method.evaluate(trial);
      boolean accepted = region.accepts(ratio);
      region.resize(ratio, trial);
      termination.noteTrial(trial, accepted);
      if (accepted) {
        run.scales().update(trial.point);
        incumbent.beforeMoveTo(trial.point);
      }
      method.update(trial, accepted);
      termination.noteStep(accepted);
      run.observer().step(method);
    }
    return null;
  }
}
