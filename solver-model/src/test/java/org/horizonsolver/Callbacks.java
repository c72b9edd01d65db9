package org.horizonsolver;

import static org.assertj.core.api.Assertions.assertThat;

import org.horizonsolver.internal.evaluation.Budget;
import org.horizonsolver.internal.evaluation.Evaluator;
import org.horizonsolver.internal.evaluation.Point;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.model.internal.Translation;
import org.horizonsolver.model.internal.mod.ModReader;

/** A model behind plain callbacks, which hide what is linear, sparse or a sum of squares. */
final class Callbacks {
  private final Statement statement;
  private final Evaluator evaluator;

  Callbacks(String model) {
    statement = Translation.of(ModReader.parse(model), false, false).problem().statement;
    evaluator = new Evaluator(statement, statement.bounds(), Budget.unlimited());
  }

  private Point at(double[] x) {
    assertThat(statement.bounds().largestExcess(x)).as("distance beyond the bounds").isZero();
    Point point = evaluator.newPoint();
    System.arraycopy(x, 0, point.x, 0, x.length);
    evaluator.evaluate(point);
    return point;
  }

  Problem problem(boolean withDerivatives) {
    Objective objective =
        (x, gradient) -> {
          Point point = at(x);
          System.arraycopy(point.gradient, 0, gradient, 0, x.length);
          return point.objective;
        };
    VectorFunction.Values values = (x, c) -> System.arraycopy(at(x).constraints, 0, c, 0, c.length);
    VectorFunction.Derivatives derivatives =
        (x, c, jacobian) -> {
          values.evaluate(x, c);
          evaluator.shape().jacobian().expand(at(x).jacobian, jacobian);
        };
    Box limits = statement.limits();
    Problem free =
        withDerivatives
            ? Problem.minimize(objective, statement.start())
            : Problem.minimize(x -> at(x).objective, statement.start());
    Problem none = Problem.equations(VectorFunction.of(0, (x, c, j) -> {}), statement.start());
    return (evaluator.hasObjective() ? free : none)
        .bounds(statement.bounds().lowers(), statement.bounds().uppers())
        .subjectTo(
            withDerivatives
                ? VectorFunction.of(limits.size(), derivatives)
                : VectorFunction.of(limits.size(), values),
            limits.lowers(),
            limits.uppers());
  }
}
