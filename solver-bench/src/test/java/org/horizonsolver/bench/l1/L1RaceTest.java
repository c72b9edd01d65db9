package org.horizonsolver.bench.l1;

import static org.assertj.core.api.Assertions.assertThat;

import org.horizonsolver.bench.report.Table;
import org.junit.jupiter.api.Test;

class L1RaceTest {
  /** OWL-QN is the textbook method, and a ratio exists only if both reach the same value. */
  @Test
  void unevenFeaturesTakeFewerEvaluationsThanUnderOwlQn() {
    Glm words = Glm.words("words", Glm.Family.BINOMIAL, 2000, 1000, 1);

    assertThat(L1Command.race(words, 0.03, new Table("", "", "", "", "", "", ""))).isLessThan(0.9);
  }
}
