package org.horizonsolver.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  private static Findings findings(double advantage, String timing) {
    Findings findings = new Findings();
    findings.ratio("Own time", "Breeze", advantage);
    findings.detail("n = 4000", timing);
    return findings;
  }

  @Test
  void timingsStayWithTheArchiveUnderTheirOwnRun(@TempDir Path kept, @TempDir Path docs)
      throws IOException {
    Archive archive = new Archive(kept);
    archive.store(Group.SCALAR, "On Tuesday.", findings(4.02, "beale 26.7"));
    archive.store(Group.MEDIUM, "On Monday.", findings(6.39, "beale 17.6"));

    new Pages(archive).write(docs);

    assertThat(docs.toFile().list()).containsExactlyInAnyOrder("speed.md", "speed.svg");
    assertThat(docs.resolve("speed.md"))
        .content()
        .containsSubsequence("6.39", "4.02")
        .doesNotContain("beale");
    assertThat(kept.resolve("timings.md"))
        .content()
        .containsSubsequence("medium", "Monday", "17.6", "scalar", "Tuesday", "26.7");
  }
}
