package org.horizonsolver.internal.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.horizonsolver.internal.curvature.ModelKind;
import org.horizonsolver.internal.curvature.Subspace;
import org.horizonsolver.internal.kernel.Columns;
import org.horizonsolver.internal.kernel.Workers;

class InverseBfgsTest {
  private static double function(double[] x, double[] gradient) {
    double value = 0;
    for (int j = 0; j < x.length; j++) {
      double offset = x[j] - x[(j + 1) % x.length] / 3;
      value += (j + 1) * Math.cosh(offset);
      gradient[j] += (j + 1) * Math.sinh(offset);
      gradient[(j + 1) % x.length] -= (j + 1) * Math.sinh(offset) / 3;
    }
    return value;
  }

  private static double[] afterNewtonSteps(SecantModel model, double[] start) {
    double[] x = start;
    double[] gradient = new double[x.length];
    double value = function(x, gradient);
    model.restart(gradient, 0.1);
    for (int k = 0; k < 6; k++) {
      double[] next = new double[x.length];
      assertThat(model.propose(1e3)).isPositive();
      model.move(x, next);
      Arrays.fill(gradient, 0);
      double reached = function(next, gradient);
      model.advance(gradient, value - reached);
      x = next;
      value = reached;
    }
    return x;
  }

  @Property(tries = 60, seed = "1")
  void itsNewtonStepsAreThoseOfTheFactoredModel(
      @ForAll @IntRange(min = 3, max = 20) int n, @ForAll boolean conic, @ForAll long seed) {
    double[] start = new Random(seed).doubles(n, -1, 1).toArray();
    Subspace factored =
        new Subspace(
            Columns.of(n, n + 1, false, new Workers(1)),
            n,
            n + 1,
            conic ? ModelKind.CONIC : ModelKind.QUADRATIC);

    assertThat(afterNewtonSteps(new InverseBfgs(n, conic), start))
        .containsExactly(afterNewtonSteps(new SubspaceModel(factored, false), start), within(1e-8));
  }
}
