package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a listener a solve without its auxiliary variables. */
final class LeadingVariables implements Consumer<Watch>, Watch {
  private final int count;
  private final Consumer<Watch> listener;
  private @Nullable Watch whole;

  LeadingVariables(int count, Consumer<Watch> listener) {
    this.count = count;
    this.listener = listener;
  }

  @Override
  public void accept(Watch watch) {
    whole = watch;
    listener.accept(this);
  }

  private Watch whole() {
    return Objects.requireNonNull(whole);
  }

  @Override
  public double[] x() {
    return Arrays.copyOf(whole().x(), count);
  }

  @Override
  public double objective() {
    return whole().objective();
  }

  @Override
  public double violation() {
    return whole().violation();
  }

  @Override
  public double optimality() {
    return whole().optimality();
  }

  @Override
  public double radius() {
    return whole().radius();
  }

  @Override
  public String method() {
    return whole().method();
  }

  @Override
  public boolean seeksFeasibility() {
    return whole().seeksFeasibility();
  }

  @Override
  public double barrierParameter() {
    return whole().barrierParameter();
  }

  @Override
  public String reason() {
    return whole().reason();
  }
}
