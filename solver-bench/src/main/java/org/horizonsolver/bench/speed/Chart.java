package org.horizonsolver.bench.speed;

import static org.horizonsolver.bench.report.Figures.format;

import java.util.List;
import org.horizonsolver.bench.report.Figures;

/** Draws ratios as bars on a logarithmic scale: wins to the right of 1, losses to the left. */
final class Chart {
  private static final int WIDTH = 900;
  private static final int ROW = 22;
  private static final int LABELS_END = 390;
  private static final int UNITY = 500;
  private static final int DECADE = 150;

  private Chart() {}

  static String svg(List<Ratio> ratios) {
    int height = ROW * (ratios.size() + 2);
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-size='12'"
                + " font-family='sans-serif'>\n<rect width='100%%' height='100%%' fill='white'/>\n",
            WIDTH, height));
    svg.append(text(UNITY, 14, "middle", "The peer's figure over Horizon's"));
    int y = ROW;
    for (Ratio ratio : ratios) {
      double end = position(Double.isNaN(ratio.advantage()) ? 1 : ratio.advantage());
      svg.append(text(LABELS_END, y + 15, "end", ratio.work() + ": " + ratio.peer()));
      svg.append(
          bar(
              Math.min(UNITY, end),
              y + 4,
              Math.abs(end - UNITY),
              ROW - 8,
              ratio.advantage() >= 1 ? "#2a7ab0" : "#d9822b"));
      svg.append(text(WIDTH - 10, y + 15, "end", Figures.rounded(ratio.advantage())));
      y += ROW;
    }
    for (double mark : new double[] {0.3, 1, 3, 10, 30, 100}) {
      svg.append(bar(position(mark), ROW, 0.5, y - ROW, "gray"));
      svg.append(
          text(position(mark), y + 15, "middle", Figures.rounded(mark).replace(".300", ".3")));
    }
    return svg.append("</svg>\n").toString();
  }

  private static double position(double ratio) {
    return Math.max(LABELS_END + 5, Math.min(WIDTH - 55, UNITY + DECADE * Math.log10(ratio)));
  }

  private static String bar(double x, int y, double width, int height, String colour) {
    return format(
        "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>\n",
        x, y, width, height, colour);
  }

  private static String text(double x, int y, String anchor, String words) {
    String escaped = words.replace("&", "&amp;").replace("<", "&lt;");
    return format("<text x='%.1f' y='%d' text-anchor='%s'>%s</text>\n", x, y, anchor, escaped);
  }
}
