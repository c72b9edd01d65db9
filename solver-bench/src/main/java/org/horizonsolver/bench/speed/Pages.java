package org.horizonsolver.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.horizonsolver.Platform;
import org.horizonsolver.bench.report.Table;

/** What is written from an archive: the ratios with their chart, and the timings behind them. */
record Pages(Archive archive) {
  /** Writes the ratios and the chart into this folder. The timings stay with the archive. */
  void write(Path folder) throws IOException {
    Files.writeString(folder.resolve("speed.svg"), Chart.svg(ratios()));
    Files.writeString(folder.resolve("speed.md"), speed());
    Files.writeString(timingsFile(), timings());
  }

  Path timingsFile() {
    return archive.folder().resolve("timings.md");
  }

  Table table() throws IOException {
    Table table = new Table("Work", "Peer", "Peer ÷ Horizon");
    for (Ratio ratio : ratios()) {
      table.add(ratio.work(), ratio.peer(), ratio.advantage());
    }
    return table;
  }

  private List<Group> measuredGroups() {
    return Arrays.stream(Group.values()).filter(archive::holds).toList();
  }

  private List<Ratio> ratios() throws IOException {
    List<Ratio> ratios = new ArrayList<>();
    for (Group group : measuredGroups()) {
      ratios.addAll(archive.ratios(group));
    }
    return ratios;
  }

  private String speed() throws IOException {
    return String.join(
        "\n\n",
        "# Speed",
        "`./benchmark speed --output docs` writes this page. [Benchmarks](benchmarks.md) gives the"
            + " method and the hardware.\nJava "
            + Runtime.version().feature()
            + "; kernels: "
            + Platform.kernels()
            + "; threads: "
            + Platform.threads()
            + ".",
        "![The ratios as bars](speed.svg)",
        table().toString());
  }

  private String timings() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
            # Timings

            Each group is a run of its own, and a ratio compares figures of one group only. A case
            that two groups need is measured in both, so its two figures differ by the noise.

            """);
    for (Group group : measuredGroups()) {
      page.append("## Group ").append(group.word()).append("\n\n").append(archive.details(group));
    }
    return page.toString().strip() + "\n";
  }
}
