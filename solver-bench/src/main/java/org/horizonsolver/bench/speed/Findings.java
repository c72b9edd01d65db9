package org.horizonsolver.bench.speed;

import java.util.ArrayList;
import java.util.List;

/** What a group of benchmarks found: rows of the table of ratios, and the figures behind them. */
final class Findings {
  private final List<Ratio> ratios = new ArrayList<>();
  private final StringBuilder details = new StringBuilder();

  /** Adds a {@link Ratio}. */
  void ratio(String work, String peer, double advantage) {
    ratios.add(new Ratio(work, peer, advantage));
  }

  /** Adds a table or a paragraph of Markdown under a heading. */
  void detail(String heading, Object content) {
    details.append("### ").append(heading).append("\n\n");
    details.append(content.toString().strip()).append("\n\n");
  }

  List<Ratio> ratios() {
    return List.copyOf(ratios);
  }

  String details() {
    return details.toString();
  }
}
