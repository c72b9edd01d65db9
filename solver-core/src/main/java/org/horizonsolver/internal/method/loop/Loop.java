package org.horizonsolver.internal.method.loop;

import org.horizonsolver.internal.evaluation.Ending;
import org.horizonsolver.internal.evaluation.Halt;

/** The trust-region iteration, which every kind of problem goes through. */
public final class Loop {
  private Loop() {}

  public static Ending run(Method method, Run run, long allowance) {
    Termination termination = new Termination(method, run, allowance);
    TrustRegion region = method.region();
    Trial trial = new Trial();
    try {
      while (termination.allowsAnotherStep()) {
        if (!method.propose(region.radius(), trial)) {
          termination.noteNoStep();
          continue;
        }
        double ratio = method.evaluate(trial);
        boolean accepted = region.accepts(ratio);
        region.resize(ratio, trial);
        if (accepted) {
          method.advance(trial);
        } else {
          method.stay(trial);
        }
        termination.noteStep(accepted);
        run.observer().accept(method);
      }
      return termination.ending();
    } catch (Halt halt) {
      return halt.ending();
    }
  }
}
