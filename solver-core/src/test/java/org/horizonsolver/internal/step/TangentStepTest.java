package org.horizonsolver.internal.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.horizonsolver.internal.curvature.Bfgs;
import org.horizonsolver.internal.curvature.ModelKind;
import org.horizonsolver.internal.curvature.RationalModel;
import org.horizonsolver.internal.kernel.Context;
import org.horizonsolver.internal.linalg.Pattern;
import org.horizonsolver.internal.linalg.Qr;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TangentStepTest {
  /** The last two null spaces are too large to be taken whole, so their steps are inexact. */
  @ParameterizedTest
  @CsvSource({"3, 1, 1e-8", "12, 5, 1e-8", "90, 2, 0.02", "120, 60, 0.02"})
  void theStepIsTheConicModelsLeastPointOnTheLinearisedConstraints(int n, int m, double slack) {
    Random random = new Random(n);
    Bfgs hessian = new Bfgs(n);
    hessian.reset(n, 2);
    for (int update = 0; update < 8; update++) {
      double[] s = random.doubles(n, -1, 1).toArray();
      hessian.update(s, Arrays.stream(s).map(t -> t * random.nextDouble(1, 6)).toArray());
    }
    RationalModel model = new RationalModel(hessian, n);
    model.become(ModelKind.CONIC);
    Arrays.setAll(model.gradient, j -> random.nextDouble(-1, 1));
    Arrays.setAll(model.a, j -> random.nextDouble(-1, 1) / n);
    ScaledJacobian matrix = new ScaledJacobian(Pattern.full(m, n));
    matrix.use(random.doubles((long) m * n, -1, 1).toArray());
    Linearisation plane =
        new Linearisation(matrix, new boolean[m], Qr.DEFAULT_TOLERANCE, Context.serial());
    plane.factor();
    double[] residuals = random.doubles(m, -1, 1).toArray();
    double[] step = new double[n];
    plane.restore(residuals, step);

    new TangentStep(model, plane, false).complete(100, step);

    double[] left = new double[m];
    matrix.multiply(step, left);
    Algebra.add(1, residuals, left);
    assertThat(left).containsExactly(new double[m], within(1e-10));
    double[] slopes = new double[n];
    Arrays.setAll(
        slopes, j -> (valueAt(model, step, j, 1e-5) - valueAt(model, step, j, -1e-5)) / 2e-5);
    plane.project(slopes);
    assertThat(slopes).containsExactly(new double[n], within(slack));
  }

  private static double valueAt(RationalModel model, double[] step, int j, double shift) {
    double[] moved = step.clone();
    moved[j] += shift;
    return model.value(moved);
  }
}
