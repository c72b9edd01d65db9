package org.horizonsolver.internal.method.solve;

import java.util.Objects;
import java.util.function.Consumer;
import org.horizonsolver.internal.method.loop.Method;
import org.horizonsolver.internal.method.loop.Observer;
import org.horizonsolver.internal.method.loop.TrustRegion;
import org.horizonsolver.internal.method.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** Shows a listener the running method, in the user's variables and sense. */
final class View implements Observer, Watch {
  private final Verdict verdict;
  private final TrustRegion region;
  private final Reformulation form;
  private final Consumer<Watch> listener;
  private @Nullable Method running;
  private String name = "";
  private String reason = "";

  View(Verdict verdict, TrustRegion region, Reformulation form, Consumer<Watch> listener) {
    this.verdict = verdict;
    this.region = region;
    this.form = form;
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
    return form.whole(running().current().point()).x.clone();
  }

  @Override
  public double objective() {
    return form.objective(running().current().point());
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
