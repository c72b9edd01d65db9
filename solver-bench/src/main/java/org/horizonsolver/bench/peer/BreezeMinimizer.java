package org.horizonsolver.bench.peer;

import breeze.linalg.DenseVector;
import breeze.linalg.DenseVector$;
import breeze.optimize.DiffFunction;
import breeze.optimize.FirstOrderMinimizer;
import breeze.optimize.FirstOrderMinimizer$;
import breeze.optimize.LBFGS;
import breeze.optimize.LBFGSB;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Function;
import org.horizonsolver.Objective;
import org.horizonsolver.bench.problem.Task;
import scala.Tuple2;

/**
 * Breeze's L-BFGS with 10 pairs, as Spark ML uses it, or its L-BFGS-B where there are bounds. Its
 * own tests of convergence are off, but for a failed line search. It takes its BLAS from netlib.
 */
final class BreezeMinimizer implements Minimizer {
  private static final int PAIRS = 10;

  /** Breeze's default for the steps of a line search, and of its zoom. */
  private static final int SEARCH_STEPS = 64;

  private static final MethodHandle AS_DIFF_FUNCTION = diffFunctionFactory();

  @Override
  public void minimize(Task task, Referee referee) {
    DiffFunction<DenseVector<Object>> function = function(referee::evaluateOrStop);
    DenseVector<Object> start = vector(task.start().clone());
    if (task.isBounded()) {
      bounded(task).minimize(function, start);
    } else {
      new LBFGS<>(searchFailed(), PAIRS, DenseVector$.MODULE$.space_Double())
          .minimize(function, start);
    }
  }

  private static LBFGSB bounded(Task task) {
    return new LBFGSB(
        vector(task.lower()), vector(task.upper()), -1, PAIRS, 0, SEARCH_STEPS, SEARCH_STEPS);
  }

  private static FirstOrderMinimizer.ConvergenceCheck<DenseVector<Object>> searchFailed() {
    return FirstOrderMinimizer$.MODULE$.searchFailed();
  }

  @SuppressWarnings("unchecked")
  static DiffFunction<DenseVector<Object>> function(Objective objective) {
    Function<DenseVector<Object>, Tuple2<Object, DenseVector<Object>>> calculate =
        x -> {
          double[] gradient = new double[x.length()];
          double value = objective.evaluate(x.data$mcD$sp(), gradient);
          return new Tuple2<>(value, vector(gradient));
        };
    try {
      return (DiffFunction<DenseVector<Object>>) AS_DIFF_FUNCTION.invoke(calculate);
    } catch (Throwable e) {
      throw new LinkageError("cannot make a DiffFunction", e);
    }
  }

  /**
   * Java source cannot implement {@code DiffFunction}: its {@code apply} returns a double, and that
   * of its parent an object. The class that the JVM spins for a lambda can, and needs no Scala.
   */
  private static MethodHandle diffFunctionFactory() {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodType calculate = MethodType.methodType(Tuple2.class, Object.class);
    try {
      return LambdaMetafactory.metafactory(
              lookup,
              "calculate",
              MethodType.methodType(DiffFunction.class, Function.class),
              calculate,
              lookup.findVirtual(Function.class, "apply", calculate.erase()),
              calculate)
          .getTarget();
    } catch (ReflectiveOperationException | LambdaConversionException e) {
      throw new LinkageError("cannot implement DiffFunction", e);
    }
  }

  /** The specialised class that Scala code would get, which does not box its entries. */
  static DenseVector<Object> vector(double[] entries) {
    return DenseVector$.MODULE$.apply$mDc$sp(entries);
  }
}
