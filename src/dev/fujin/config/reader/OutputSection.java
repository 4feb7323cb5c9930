package dev.fujin.config.reader;

import dev.fujin.config.Average;
import dev.fujin.config.OutputSettings;
import dev.fujin.config.Quantity;
import dev.fujin.config.ResultField;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Scope;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.TomlWriter;
import dev.fujin.schema.toml.Value;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads [output] and [average]. */
final class OutputSection {
  static final int MAX_SNAPSHOTS = 100_000;

  /** The names are checked later, once the case's tracers and species are known. */
  private static final Type<Value> FIELD_LIST =
      new Type<>(Types.list(Types.choice(Quantity.class)).description(), (value, scope) -> value);

  static final Keys KEYS = new Keys("[output]");
  private static final Key<Double> EVERY =
      KEYS.optional(
          "every",
          Types.POSITIVE,
          "The simulated time, or the steady iterations, between snapshots. Without it: the start"
              + " and the end.");
  private static final Key<Value> FIELDS =
      KEYS.withDefault(
          "fields",
          FIELD_LIST,
          List.of("density", "velocity", "pressure", "temperature"),
          "What solution.e holds beside tracers and species; [] for no file. [turbulence] adds its"
              + " two to the default.");
  private static final Key<Value> PICTURES =
      KEYS.withDefault(
          "pictures",
          FIELD_LIST,
          List.of("density"),
          "What is drawn at each snapshot; velocity draws the speed, tracer_NAME a tracer and"
              + " mass_fraction_NAME a species; [] for none.");
  private static final Key<Double> CHECKPOINT_MINUTES =
      KEYS.withDefault(
          "checkpoint_minutes", Types.POSITIVE, 30, "The real time between checkpoints.");
  private static final Key<Boolean> SPLIT =
      KEYS.withDefault("split", Types.FLAG, false, "Writes the solution as one piece per rank.");

  static final Keys AVERAGE = new Keys("[average]");
  private static final Key<Double> START =
      AVERAGE.withDefault(
          "start", Types.NOT_NEGATIVE, 0, "Fields and surfaces are averaged from this time on.");
  private static final Key<Boolean> SPAN =
      AVERAGE.withDefault(
          "span", Types.FLAG, false, "Averages along z too; needs a 3D box or mesh.extrude.");

  private OutputSection() {}

  static OutputSettings read(
      Section output, Optional<Double> end, boolean turbulent, List<String> tracers) {
    if (turbulent && !output.has(FIELDS)) {
      output.record(
          FIELDS,
          List.of(
              "density", "velocity", "pressure", "temperature", "eddy_viscosity", "wall_distance"));
    }
    output.check(KEYS);
    OptionalDouble every = output.findNumber(EVERY);
    if (every.isPresent() && end.isPresent() && end.get() / every.getAsDouble() > MAX_SNAPSHOTS) {
      output.report(
          EVERY,
          ("this asks for more than " + MAX_SNAPSHOTS + " snapshots; raise it to at least ")
              + TomlWriter.number(end.get() / MAX_SNAPSHOTS));
    }
    List<ResultField> fields = fields(output, FIELDS, turbulent, tracers);
    return new OutputSettings(
        every,
        fields.isEmpty() ? fields : ResultField.withTracers(fields, tracers.stream()),
        fields(output, PICTURES, turbulent, tracers),
        output.get(CHECKPOINT_MINUTES),
        output.get(SPLIT));
  }

  private static ResultField field(Value value, Scope scope, List<String> tracers) {
    return ResultField.withTracers(List.of(), tracers.stream()).stream()
        .filter(tracer -> value instanceof Value.Text text && text.text().equals(tracer.label()))
        .findFirst()
        .orElseGet(() -> Types.choice(Quantity.class).read(value, scope));
  }

  private static List<ResultField> fields(
      Section output, Key<Value> key, boolean turbulent, List<String> tracers) {
    Type<ResultField> field = new Type<>("a field", (value, scope) -> field(value, scope, tracers));
    List<ResultField> fields = output.get(key, Types.list(field)).stream().distinct().toList();
    if (fields.contains(Quantity.VORTICITY) && output.dimension() == 1) {
      output.report(key, "a 1D flow has no vorticity; remove it");
    }
    for (Quantity quantity : Quantity.values()) {
      if (quantity.needsTurbulence() && !turbulent && fields.contains(quantity)) {
        output.report(key, quantity.label() + " needs [turbulence]; add that, or remove it");
      }
    }
    return fields;
  }

  /** A start past the end is allowed: a run may be extended, or cut short for a trial. */
  static Average average(Section average, Optional<MeshSpec> mesh) {
    average.check(AVERAGE);
    if (average.get(SPAN) && !Skipped.unless(mesh).hasLayers()) {
      throw average.refuse(
          SPAN, "only a 3D box or an extruded mesh has a span; add mesh.extrude or remove this");
    }
    return new Average(average.get(START), average.get(SPAN));
  }
}
