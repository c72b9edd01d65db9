package org.horizonsolver.bench.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.horizonsolver.Solver;
import org.horizonsolver.bench.problem.SmallFit;
import org.horizonsolver.bench.problem.Suite;
import org.horizonsolver.bench.problem.Task;

class RivalsTest {
  private static Lap lap(Entrant entrant, Task task) {
    return entrant.minimizer(Solver.builder()).lap(task, 6000);
  }

  @Property
  void everyFitterReachesTheLeastSum(@ForAll Fitter fitter, @ForAll boolean jacobian) {
    FitReferee referee = new FitReferee(SmallFit.LOGISTIC, jacobian, false);
    assertThat(referee.lap(fitter.on(referee)).reached()).isTrue();
  }

  @Example
  void horizonAndTheProjectedRivalPassTheSameTest() {
    for (Suite suite : List.of(Suite.SPARSE_ROWS, Suite.DENSE_ROWS)) {
      Task task = suite.tasks(600, "logistic").get(0);
      assertThat(lap(Entrant.HORIZON, task).reached()).isTrue();
      assertThat(lap(Entrant.PLAIN, task).reached()).isTrue();
    }
  }

  /** Units taken from the sampled rows of its Hessian are mostly chance, and must be left alone. */
  @Example
  void woodsBlocksTakeAboutTheRivalsEvaluations() {
    Task wood = Suite.PERTURBED.tasks(12_000, "wood").get(0);
    assertThat(lap(Entrant.HORIZON, wood).evaluations())
        .isLessThan(3 * lap(Entrant.PLAIN, wood).evaluations() / 2);
  }
}
