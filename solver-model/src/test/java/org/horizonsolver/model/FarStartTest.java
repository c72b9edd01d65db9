package org.horizonsolver.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.horizonsolver.Curvature;
import org.horizonsolver.Problem;
import org.horizonsolver.Result;
import org.horizonsolver.Solver;
import org.horizonsolver.Status;
import org.junit.jupiter.api.Test;

class FarStartTest {
  /** Polak's sixth minimax problem. Its least value is −44, and its terms reach degree 32. */
  private static final String POLAK =
      """
      var x {1..4}; var top;
      var a = x[1] - (x[4] + 1)^4;
      var b = x[2] - a^4;
      var f = a^2 + b^2 + 2*x[3]^2 + x[4]^2 - 5*a - 5*b - 21*x[3] + 7*x[4];
      minimize most: top;
      s.t. c0: f <= top;
      s.t. c1: f + 10*(a^2 + b^2 + x[3]^2 + x[4]^2 + a - b + x[3] - x[4] - 8) <= top;
      s.t. c2: f + 10*(a^2 + 2*b^2 + x[3]^2 + 2*x[4]^2 - a - x[4] - 10) <= top;
      s.t. c3: f + 10*(a^2 + b^2 + x[3]^2 + 2*a - b - x[4] - 5) <= top;
      """;

  @Test
  void aFreeVariableThatEasesEveryRowIsNotOverlookedBesideSteepOnes() {
    Problem problem = Model.parse(POLAK).problem();
    Solver solver = Solver.builder().curvature(Curvature.QUASI_NEWTON).build();
    for (int seed = 0; seed < 20; seed++) {
      Result result =
          solver.solve(problem.startingAt(new Random(seed).doubles(5, -1, 1).toArray()));

      assertThat(result.status()).as("seed %d", seed).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
    }
  }
}
