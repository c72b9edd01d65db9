package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private record Seen(String method, String phase, OptionalDouble mu, Optional<String> reason) {}

  private static List<Seen> watch(Problem problem) {
    List<Seen> seen = new ArrayList<>();
    Solver.builder()
        .listener(
            at ->
                seen.add(
                    new Seen(at.method(), at.phase(), at.barrierParameter(), at.restartReason())))
        .build()
        .solve(problem);
    return seen;
  }

  @Test
  void aPlainSolveHasOneMethodAndNoBarrier() {
    assertThat(watch(Fixture.minimize("(x1-3)^2+exp(x1)", 0)))
        .containsOnly(
            new Seen("subspace BFGS", "optimality", OptionalDouble.empty(), Optional.empty()));
  }

  @Test
  void aBarrierParameterFalls() {
    List<Seen> seen =
        watch(Fixture.minimize("x1+x2", 0, 0).subjectTo(Fixture.rows("x1^2+x2^2"), -1, 1));
    assertThat(seen).extracting(Seen::method).containsOnly("barrier, quasi-Newton");
    assertThat(seen.get(seen.size() - 1).mu.orElseThrow())
        .isLessThan(1e-3 * seen.get(0).mu.orElseThrow());
  }

  @Test
  void aRestartGivesItsReasonOnce() {
    List<Seen> seen =
        watch(Fixture.minimize("x1", 3, 1).subjectTo(Fixture.rows("x1^2+x2^2"), -2, -1));
    assertThat(seen).extracting(Seen::phase).contains("optimality", "feasibility");
    assertThat(seen.stream().flatMap(at -> at.reason.stream()))
        .singleElement()
        .asString()
        .contains("no feasible point");
  }
}
