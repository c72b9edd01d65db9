package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Halt;
import org.horizonsolver.internal.method.verdict.Finding;

/** The trust-region iteration, which every kind of problem goes through. */
public final class Loop {
  private Loop() {}

  /** Runs a method for at most so many steps. */
  public static Stop run(Method method, Run run, long allowance) {
    TrustRegion region = run.region();
    Trial trial = new Trial(method.current().point());
    run.scales().update(trial.point);
    Incumbent incumbent = new Incumbent(run, method, trial.point);
    Termination termination = new Termination(method, run, incumbent, trial.point, allowance);
    try {
      while (termination.allowsAnotherStep(trial.point)) {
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
      return termination.stop();
    } catch (Halt limit) {
      return new Stop(Finding.UNFINISHED, incumbent.best(), method.memory(), limit, null);
    }
  }
}
