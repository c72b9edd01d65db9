package org.horizonsolver.internal.curvature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The fitted models meet the conditions that docs/methods.md states. */
class FitTest {
  private static final int N = 5;

  private final Bfgs hessian = new Bfgs(N);
  private final RationalModel model = new RationalModel(hessian, N);

  /** Σ exp(xⱼ) − xⱼ, whose Hessian near zero is near I, so that no update is damped. */
  private static double value(double[] x) {
    return Arrays.stream(x).map(entry -> Math.exp(entry) - entry).sum();
  }

  private static double[] gradient(double[] x) {
    return Arrays.stream(x).map(Math::expm1).toArray();
  }

  private static double[] minus(double[] x, double[] y) {
    return IntStream.range(0, N).mapToDouble(j -> x[j] - y[j]).toArray();
  }

  /** Returns a point about a third nearer to the minimum. */
  private static double[] descend(double[] x, Random random) {
    return Arrays.stream(x).map(entry -> entry * random.nextDouble(0.4, 1)).toArray();
  }

  private void learn(Fit fit, double[] from, double[] to) {
    Secant secant = new Secant(N);
    Coordinates.copy(N, minus(to, from), secant.step);
    Coordinates.copy(N, gradient(from), secant.previousGradient);
    Coordinates.copy(N, gradient(to), model.gradient);
    secant.decrease = value(from) - value(to);
    fit.pair.forget();
    fit.learn(secant, hessian, model);
  }

  private double[] modelGradient(double[] d) {
    double[] slopes = new double[N];
    for (int j = 0; j < N; j++) {
      double[] above = d.clone();
      double[] below = d.clone();
      above[j] += 1e-6;
      below[j] -= 1e-6;
      slopes[j] = (model.value(above) - model.value(below)) / 2e-6;
    }
    return slopes;
  }

  @Property(tries = 100, seed = "1")
  void eachModelMeetsThePreviousGradientAndTheRatiosItsValue(
      @ForAll ModelKind kind, @ForAll long seed) {
    Random random = new Random(seed);
    double[] before = random.doubles(N, -0.6, 0.6).toArray();
    double[] now = descend(before, random);
    hessian.reset(N, 1);

    learn(new Fit(kind, N, false), before, now);

    double[] back = minus(before, now);
    assertThat(modelGradient(back)).containsExactly(gradient(before), within(1e-8));
    if (kind != ModelKind.QUADRATIC) {
      assertThat(model.value(back)).isCloseTo(value(before) - value(now), within(1e-13));
    }
  }

  @Property(tries = 100, seed = "2")
  void theFractionalModelMeetsTwoEarlierValuesAndTheSlopeAlongTheStep(@ForAll long seed) {
    Random random = new Random(seed);
    double[] first = random.doubles(N, -0.8, 0.8).toArray();
    double[] second = descend(first, random);
    double[] now = descend(second, random);
    Fit fit = new Fit(ModelKind.FRACTIONAL, N, false);
    hessian.reset(N, 1);

    learn(fit, first, second);
    learn(fit, second, now);

    Assume.that(model.kind() == ModelKind.FRACTIONAL);
    double[] back = minus(second, now);
    assertThat(model.value(minus(first, now))).isCloseTo(value(first) - value(now), within(1e-13));
    assertThat(model.value(back)).isCloseTo(value(second) - value(now), within(1e-13));
    assertThat(Coordinates.dot(N, modelGradient(back), back))
        .isCloseTo(Coordinates.dot(N, gradient(second), back), within(1e-8));
  }
}
