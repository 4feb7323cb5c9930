package dev.fujin.config;

import dev.fujin.gas.Model;
import java.util.List;
import java.util.stream.Stream;

/**
 * A field that can be written or drawn: one that every flow has, or a tracer or species of the
 * case.
 */
public sealed interface ResultField permits Quantity, ResultField.OfTracer {
  /** The name in case files and results. */
  String label();

  /** The fields, and after them the tracers, by their labels, that are not among them. */
  static List<ResultField> withTracers(List<? extends ResultField> fields, Stream<String> tracers) {
    return Stream.<ResultField>concat(fields.stream(), tracers.map(OfTracer::new))
        .distinct()
        .toList();
  }

  /** The same with a model's tracers. */
  static List<ResultField> withTracers(List<? extends ResultField> fields, Model model) {
    return withTracers(fields, model.scalarLabels().stream());
  }

  /** A tracer's θ, or a species' mass fraction. */
  record OfTracer(String label) implements ResultField {}
}
