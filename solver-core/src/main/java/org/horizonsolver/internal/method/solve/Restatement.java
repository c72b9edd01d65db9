package org.horizonsolver.internal.method.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.horizonsolver.internal.evaluation.Block;
import org.horizonsolver.internal.evaluation.Goal;
import org.horizonsolver.internal.evaluation.SecondDerivatives;
import org.horizonsolver.internal.evaluation.Statement;
import org.horizonsolver.internal.linalg.Box;
import org.horizonsolver.internal.method.loop.Memory;
import org.horizonsolver.internal.source.Form;
import org.horizonsolver.internal.source.Limits;

/** A form of a model, with what the user has added to the model's problem; and the way back. */
final class Restatement {
  final Form form;
  final Statement statement;

  private final Statement stated;
  private final Statement modelled;
  private final int n;
  private final Limits bounds;
  private final Limits limits;

  /** The place here of each of the user's rows, and then of each auxiliary one. */
  private final int[] places;

  private final boolean isPlain;

  /**
   * Combines them.
   *
   * @param modelled the statement as the model gave it to the user
   */
  Restatement(Statement stated, Statement modelled, Form form) {
    this.form = form;
    this.stated = stated;
    this.modelled = modelled;
    this.n = stated.start().length;
    Statement own = form.statement();
    int width = own.start().length;
    int[] added = IntStream.range(modelled.limits().size(), stated.limits().size()).toArray();
    Box rows = own.limits().then(stated.limits().select(added));
    this.limits = new Limits(rows.lowers(), rows.uppers());
    this.bounds = new Limits(own.bounds().lowers(), own.bounds().uppers());
    this.places = places(form.rows(), own.limits().size(), added.length);
    this.isPlain =
        width == n
            && places.length == stated.limits().size()
            && IntStream.range(0, places.length).allMatch(i -> places[i] == i);
    relimit();
    Stream<Block> further =
        stated.constraints().stream()
            .skip(modelled.constraints().size())
            .map(block -> block.widened(n, width));
    boolean hasOwnLoss = !stated.goal().equals(modelled.goal());
    this.statement =
        new Statement(
            hasOwnLoss ? new Goal(own.goal().block(), 1, stated.goal().loss()) : own.goal(),
            stated.penalty().widened(width),
            completed(stated.start()),
            completed(stated.guess()),
            new Box(bounds.lower(), bounds.upper()),
            Stream.concat(own.constraints().stream(), further).toList(),
            new Box(limits.lower(), limits.upper()),
            secondDerivatives(own.secondDerivatives()),
            width == n ? stated.names() : names(own));
  }

  private static int[] places(int[] ofModel, int formRows, int addedRows) {
    boolean[] taken = new boolean[formRows];
    Arrays.stream(ofModel).forEach(row -> taken[row] = true);
    return Stream.of(
            Arrays.stream(ofModel),
            IntStream.range(formRows, formRows + addedRows),
            IntStream.range(0, formRows).filter(row -> !taken[row]))
        .flatMapToInt(rows -> rows)
        .toArray();
  }

  private SecondDerivatives secondDerivatives(SecondDerivatives ofForm) {
    SecondDerivatives users = stated.secondDerivatives();
    return users.equals(modelled.secondDerivatives()) ? ofForm : users;
  }

  private List<String> names(Statement own) {
    return IntStream.range(0, own.start().length)
        .mapToObj(j -> j < n ? stated.variableName(j) : own.variableName(j))
        .toList();
  }

  /** Takes the form's present bounds and limits. */
  void relimit() {
    copy(form.limits(), limits);
    copy(form.bounds(), bounds);
    if (!stated.bounds().equals(modelled.bounds())) {
      for (int j = 0; j < n; j++) {
        bounds.lower()[j] = stated.bounds().lower(j);
        bounds.upper()[j] = stated.bounds().upper(j);
      }
    }
  }

  private static void copy(Limits from, Limits to) {
    System.arraycopy(from.lower(), 0, to.lower(), 0, from.lower().length);
    System.arraycopy(from.upper(), 0, to.upper(), 0, from.upper().length);
  }

  private double[] completed(double[] x) {
    if (bounds.lower().length == n) {
      return x;
    }
    double[] whole = new double[bounds.lower().length];
    for (int j = 0; j < n; j++) {
      whole[j] = Math.max(bounds.lower()[j], Math.min(bounds.upper()[j], x[j]));
    }
    form.complete(whole);
    System.arraycopy(x, 0, whole, 0, n);
    return whole;
  }

  /** A listener that hears of the user's variables alone. */
  Consumer<Watch> relay(Consumer<Watch> listener) {
    return isPlain ? listener : new LeadingVariables(n, listener);
  }

  /** See {@link Solving#run}. */
  Outcome solve(Solves solves, double[] start, double[] guess, double[] given, Memory earlier) {
    if (isPlain) {
      return solves.run(start, guess, given, earlier);
    }
    double[] multipliers = new double[places.length];
    boolean fits = given.length == places.length;
    int known = fits ? given.length : Math.min(given.length, stated.limits().size());
    for (int i = 0; i < known; i++) {
      multipliers[places[i]] = given[i];
    }
    Memory memory = fits || !earlier.isWarm() ? earlier : Memory.POINT;
    return restored(solves.run(completed(start), completed(guess), multipliers, memory));
  }

  private Outcome restored(Outcome whole) {
    int m = stated.limits().size();
    double[] x = Arrays.copyOf(whole.x(), n);
    double[] values = gathered(whole.constraints(), m);
    double objective = whole.objective();
    double violation = whole.violation();
    if (!Double.isNaN(objective)) {
      objective =
          modelled.goal().isFunction()
              ? valuesOf(modelled.goal().block(), x)[0] + stated.penalty().at(x)
              : objective;
      evaluateCurvedRows(x, values);
      violation = 0;
      for (int i = 0; i < m; i++) {
        violation = Math.max(violation, Math.abs(statement.limits().excess(places[i], values[i])));
      }
    }
    return new Outcome(
        whole.ending(),
        whole.message(),
        whole.conflict(),
        whole.method(),
        x,
        objective,
        values,
        gathered(whole.multipliers(), m),
        Arrays.copyOf(whole.boundMultipliers(), n),
        violation,
        whole.optimality(),
        gathered(whole.ownMultipliers(), places.length),
        whole.uncertainty());
  }

  /** An auxiliary variable only bounds its kink, and loosely in a row that is not active. */
  private void evaluateCurvedRows(double[] x, double[] values) {
    int first = 0;
    for (Block block : modelled.constraints()) {
      if (block.coefficients() == null) {
        System.arraycopy(valuesOf(block, x), 0, values, first, block.count());
      }
      first += block.count();
    }
  }

  private static double[] valuesOf(Block block, double[] x) {
    double[] values = new double[block.count()];
    block.function().evaluate(x.clone(), values, new double[block.pattern(x.length).size()]);
    return values;
  }

  private double[] gathered(double[] ofRows, int count) {
    double[] gathered = new double[count];
    Arrays.setAll(gathered, i -> ofRows[places[i]]);
    return gathered;
  }
}
