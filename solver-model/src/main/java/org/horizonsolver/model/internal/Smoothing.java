package org.horizonsolver.model.internal;

import java.util.Arrays;
import org.horizonsolver.internal.source.Form;
import org.horizonsolver.model.internal.kinks.Directions;
import org.horizonsolver.model.internal.kinks.Epigraph;
import org.horizonsolver.model.internal.tape.Tape;
import org.horizonsolver.model.internal.tape.ValueTrace;

/** A model with its kinks rewritten, on tapes. */
final class Smoothing {
  private final Directions directions;
  private final Recording recording;

  /** The auxiliary variables' values, as functions of the model's. */
  private final Tape starts;

  private RecordedForm form;

  Smoothing(Recording stated, Directions directions, boolean secondDerivatives) {
    Epigraph epigraph = new Epigraph(stated.instance, directions);
    Instance smooth = epigraph.instance();
    Tape tape = Tape.of(smooth.graph(), stated.instance.start().length, epigraph.starts());
    this.directions = directions;
    this.recording = new Recording(smooth, false, secondDerivatives);
    this.starts = tape;
    int[] places = recording.rows.places();
    int[] rows = Arrays.stream(stated.rows.order).map(row -> places[row]).toArray();
    this.form = new RecordedForm(recording, rows, x -> complete(tape, x));
  }

  /** Where a value is undefined the solver will find that for itself, in the auxiliary row. */
  private static void complete(Tape starts, double[] x) {
    double[] values = new double[starts.outputs().length];
    new ValueTrace(starts).evaluate(x, values);
    for (int k = 0; k < values.length; k++) {
      x[starts.variableCount() + k] = Double.isFinite(values[k]) ? values[k] : 1;
    }
  }

  /** Whether these directions lead to the same rewriting. */
  boolean follows(Directions others) {
    return directions.agreeWith(others);
  }

  void refresh(double[] parameters) {
    recording.refresh(parameters);
    starts.refresh(recording.instance.graph());
    form = form.renewed();
  }

  Form form() {
    return form;
  }

  Instance instance() {
    return recording.instance;
  }
}
