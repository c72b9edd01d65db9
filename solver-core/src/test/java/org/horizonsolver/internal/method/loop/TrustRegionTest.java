package org.horizonsolver.internal.method.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustRegionTest {
  /** A step with slope −2 and a predicted fall of 1, in a region of radius 1. */
  @ParameterizedTest
  @CsvSource({
    "1,   1,    true,  3",
    "0.1, 1,    true,  1",
    "1,   0.4,  true,  1",
    "1,   0.01, true,  0.5",
    "1,   -2,   false, 0.25",
    "0.5, -2,   false, 0.125",
    "1,   -1E9, false, 0.1",
    "1,   NaN,  false, 0.25"
  })
  void theRadiusFollowsTheRatio(double length, double fall, boolean accepted, double radius) {
    TrustRegion region = new TrustRegion();
    region.open(1, 3);
    Trial trial = new Trial(null);
    trial.length = length;
    trial.slope = -2;
    trial.predictedReduction = 1;
    trial.actualReduction = fall;

    region.resize(fall, trial);

    assertThat(region.accepts(fall)).isEqualTo(accepted);
    assertThat(region.radius()).isCloseTo(radius, within(1e-15));
  }
}
