package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.horizonsolver.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Solves each model of hard-cases.txt as a model, and as a library user would state it. */
class HardCasesTest {
  private static final Solver.Builder SOLVER = Solver.builder().maxIterations(5000);

  record Case(String name, String[] expected, String model) {
    @Override
    public String toString() {
      return name;
    }

    void check(Result result) {
      assertThat(result.status().name().toLowerCase(Locale.ROOT).replace('_', '-'))
          .as("%s", result)
          .matches(expected[1]);
      if (result.status() == Status.CONVERGED) {
        assertThat(result.violation())
            .isLessThanOrEqualTo(1e-6 * Math.max(1, Math.pow(result.x()[0], 2)));
      }
      for (int k = 3; k < expected.length; k++) {
        double right = Double.parseDouble(expected[k]);
        double found = expected[2].equals("x") ? result.x()[k - 3] : result.objective();
        assertThat(found)
            .as("%s", result)
            .isCloseTo(right, within(right == 0 ? 1e-6 : 1e-4 * Math.abs(right)));
      }
    }
  }

  static Stream<Case> cases() throws IOException {
    try (InputStream file = HardCasesTest.class.getResourceAsStream("/hard-cases.txt")) {
      return Arrays.stream(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\n== "))
          .skip(1)
          .map(text -> text.split("\n", 3))
          .map(parts -> new Case(parts[0], parts[1].split(" "), parts[2]));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void asAModel(Case hard) {
    hard.check(SOLVER.build().solve(Model.parse(hard.model).problem()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void asAModelWithFirstDerivatives(Case hard) {
    Solver solver = Solver.builder().maxIterations(5000).curvature(Curvature.QUASI_NEWTON).build();
    hard.check(solver.solve(Model.parse(hard.model).problem()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void asCallbacksWithDerivatives(Case hard) {
    hard.check(SOLVER.build().solve(new Callbacks(hard.model).problem(true)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void asCallbacksWithoutDerivatives(Case hard) {
    hard.check(SOLVER.build().solve(new Callbacks(hard.model).problem(false)));
  }
}
