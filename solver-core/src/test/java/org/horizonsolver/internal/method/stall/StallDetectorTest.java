package org.horizonsolver.internal.method.stall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StallDetectorTest {
  private final StallDetector detector = new StallDetector(3, 0.1);

  private boolean stallsAfter(double... measures) {
    Arrays.stream(measures).forEach(detector::note);
    return detector.isStalled();
  }

  @Test
  void soManyIdleStepsInARowAreAStall() {
    assertThat(stallsAfter(1, 0.99, 0.98)).isFalse();
    assertThat(stallsAfter(0.97)).isTrue();
  }

  @Test
  void smallGainsAddUp() {
    assertThat(stallsAfter(1, 0.96, 0.92, 0.88, 0.87)).isFalse();
    assertThat(detector.idleSteps()).isEqualTo(1);
  }

  @Test
  void aCycleIsNoProgress() {
    assertThat(stallsAfter(1, 5, 1, 5)).isTrue();
  }

  @Test
  void aNegativeMeasureMustFallToo() {
    assertThat(stallsAfter(-1, -1, -1.01, -1.02)).isTrue();
    assertThat(stallsAfter(-2)).isFalse();
  }

  @Test
  void anExcusedStepCountsAsProgress() {
    stallsAfter(1, 1, 1);
    detector.note(7, true);
    assertThat(detector.idleSteps()).isZero();
  }
}
