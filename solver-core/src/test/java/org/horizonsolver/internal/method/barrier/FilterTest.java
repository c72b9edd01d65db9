package org.horizonsolver.internal.method.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FilterTest {
  private final Filter filter = new Filter();

  @Test
  void aPointMustBetterEachEntryInOneRespect() {
    filter.add(1, 5);
    filter.add(3, 2);
    assertThat(filter.admits(0.5, 50)).isTrue();
    assertThat(filter.admits(2, 4)).isTrue();
    assertThat(filter.admits(50, 1)).isTrue();
    assertThat(filter.admits(2, 6)).isFalse();
    assertThat(filter.admits(4, 3)).isFalse();
  }

  @Test
  void itMustDoSoByAMargin() {
    filter.add(1, 5);
    assertThat(filter.admits(1 - 1e-12, 5 - 1e-12)).isFalse();
  }

  @Test
  void theCeilingOutlastsTheEntries() {
    filter.open(100);
    filter.add(1, 5);
    filter.clear();
    assertThat(filter.admits(2, 6)).isTrue();
    assertThat(filter.admits(101, -1e9)).isFalse();
  }
}
