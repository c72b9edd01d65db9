package org.horizonsolver.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Keeps each group's latest findings, so that groups can be measured one at a time. */
record Archive(Path folder) {
  /** Stores the findings with a sentence that tells which run they come from. */
  void store(Group group, String origin, Findings findings) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(file(group, ".md"), origin + "\n\n" + findings.details());
    Files.write(
        file(group, ".tsv"),
        findings.ratios().stream()
            .map(r -> r.work() + "\t" + r.peer() + "\t" + r.advantage())
            .toList());
  }

  boolean holds(Group group) {
    return Files.exists(file(group, ".tsv"));
  }

  List<Ratio> ratios(Group group) throws IOException {
    return Files.readAllLines(file(group, ".tsv")).stream()
        .map(line -> line.split("\t"))
        .map(c -> new Ratio(c[0], c[1], Double.parseDouble(c[2])))
        .toList();
  }

  String details(Group group) throws IOException {
    return Files.readString(file(group, ".md"));
  }

  private Path file(Group group, String ending) {
    return folder.resolve(group.word() + ending);
  }
}
