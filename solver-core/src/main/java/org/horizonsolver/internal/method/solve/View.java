package org.horizonsolver.internal.method.solve;

import java.util.Objects;
import java.util.function.Consumer;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Observer;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** Shows a listener the running method, in the user's variables and sense. */
final class View implements Observer, Watch {
  private final Verdict verdict;
  private final TrustRegion region;
  private final boolean isReduced;
  private final double sense;
  private final Consumer<Watch> listener;
  private @Nullable Method running;
  private String name = "";
  private String reason = "";

  View(
      Verdict verdict,
      TrustRegion region,
      boolean isReduced,
      double sense,
      Consumer<Watch> listener) {
    this.verdict = verdict;
    this.region = region;
    this.isReduced = isReduced;
    this.sense = sense;
    this.listener = listener;
  }

  @Override
  public void begin(String method, String why) {
    name = method;
    reason = why;
  }

  @Override
  public void step(Method method) {
    running = method;
    listener.accept(this);
    reason = "";
  }

  private Method running() {
    return Objects.requireNonNull(running);
  }

  @Override
  public double[] x() {
    Point point = running().current().point();
    return (isReduced ? point.source() : point).x.clone();
  }

  @Override
  public double objective() {
    return sense * running().current().point().objective;
  }

  @Override
  public double violation() {
    return verdict.feasibility().violation(running().current().point());
  }

  @Override
  public double optimality() {
    return verdict.optimality().error(running().current());
  }

  @Override
  public double radius() {
    return region.radius();
  }

  @Override
  public String method() {
    return name;
  }

  @Override
  public boolean seeksFeasibility() {
    return running().seeksFeasibility();
  }

  @Override
  public double barrierParameter() {
    return running().barrierParameter();
  }

  @Override
  public String reason() {
    return reason;
  }
}
