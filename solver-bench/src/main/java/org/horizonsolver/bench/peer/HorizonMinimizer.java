package org.horizonsolver.bench.peer;

import org.horizonsolver.Progress;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.horizonsolver.bench.problem.Task;
import org.jspecify.annotations.Nullable;

/**
 * Horizon through its public API. Its listener ends the run, so unlike the peers it also pays for
 * finishing the last step and for building a result.
 */
public final class HorizonMinimizer implements Minimizer {
  private final Solver solver;
  private final boolean declaresRows;
  private @Nullable Referee running;

  /**
   * Takes settings, whose listener it replaces.
   *
   * @param declaresRows false to hide that equalities are linear, which leaves them to the barrier
   */
  public HorizonMinimizer(Solver.Builder settings, boolean declaresRows) {
    this.solver = settings.listener(this::cancelIfOver).build();
    this.declaresRows = declaresRows;
  }

  private void cancelIfOver(Progress progress) {
    if (running != null && running.isOver()) {
      progress.cancel();
    }
  }

  @Override
  public void minimize(Task task, Referee referee) {
    running = referee;
    referee.noteClaim(
        solver.solve(task.problem(referee, declaresRows)).status() == Status.CONVERGED);
  }
}
