package dev.fujin.config.reader;

import dev.fujin.config.Reference;
import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.mesh.Ring;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Scope;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.Value;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Reads [reference]. */
final class ReferenceSection {
  private static final String FROM_INITIAL = " By default that of [initial], if it is a constant.";

  static final Keys KEYS = new Keys("[reference]");
  private static final Key<Double> DENSITY =
      KEYS.optional("density", Types.POSITIVE, "The free-stream density." + FROM_INITIAL);
  private static final Key<List<Double>> VELOCITY =
      KEYS.optional(
          "velocity",
          new Type<>("a number per dimension, or a speed along x", ReferenceSection::velocity),
          "The free-stream velocity; drag is along it." + FROM_INITIAL);
  private static final Key<Double> PRESSURE =
      KEYS.optional(
          "pressure", Types.NOT_NEGATIVE, "The pressure at which cp is 0." + FROM_INITIAL);
  private static final Key<Double> LENGTH =
      KEYS.optional(
          "length",
          Types.POSITIVE,
          "The chord or diameter. Moments are divided by it and the area. By default the chord of"
              + " an airfoil shape, else 1.");
  private static final Key<Double> AREA =
      KEYS.optional(
          "area",
          Types.POSITIVE,
          "Divides forces. By default 1 in 1D, length in a plane, length times span if extruded,"
              + " else length squared.");
  private static final Key<List<Double>> ORIGIN =
      KEYS.optional("origin", Types.vector(Types.NUMBER), "The centre of moments. By default 0.");

  private static final Key<List<Double>> LIFT_DIRECTION =
      KEYS.optional(
          "lift_direction",
          Types.vector(Types.NUMBER),
          "Which way is up; lift is along its part across the stream. By default the stream turned"
              + " a quarter about z.");

  private ReferenceSection() {}

  static Reference read(
      Section reference, Optional<FlowState> initial, Optional<MeshSection.Planned> mesh) {
    reference.check(KEYS);
    FlowState state = Skipped.unless(initial);
    Optional<Double> density =
        Mistakes.attempt(
            () ->
                reference
                    .find(DENSITY)
                    .orElseGet(() -> constant(reference, DENSITY, state.density())));
    Optional<Double> pressure =
        Mistakes.attempt(
            () ->
                reference
                    .find(PRESSURE)
                    .orElseGet(() -> constant(reference, PRESSURE, state.pressure())));
    List<Double> velocity =
        reference
            .find(VELOCITY)
            .orElseGet(
                () ->
                    state.velocity().stream().map(v -> constant(reference, VELOCITY, v)).toList());
    if (velocity.stream().allMatch(component -> component == 0)) {
      throw reference.refuse(
          VELOCITY, "coefficients divide by it, and it is zero; give a velocity");
    }
    if (Skipped.unless(mesh).spec().axisymmetric() && velocity.get(Ring.RADIAL) != 0) {
      throw reference.refuse(
          VELOCITY, "an axisymmetric flow has no angle of attack; give a velocity along x");
    }
    double length = reference.find(LENGTH).orElseGet(() -> Skipped.unless(mesh).referenceLength());
    Reference scales =
        new Reference(
            Skipped.unless(density),
            velocity,
            Skipped.unless(pressure),
            length,
            reference.find(AREA).orElseGet(() -> area(length, Skipped.unless(mesh).spec())),
            reference.find(ORIGIN).orElse(Collections.nCopies(reference.dimension(), 0.0)),
            reference.find(LIFT_DIRECTION));
    if (Vectors.length(scales.liftAxis()) == 0) {
      throw reference.refuse(
          LIFT_DIRECTION, "it has no part across the stream; give the direction that is up");
    }
    return scales;
  }

  private static double constant(Section reference, Key<?> key, Formula initial) {
    if (!initial.isConstant()) {
      throw reference.refuse(key, "missing, and [initial] has no single value for it; give one");
    }
    return initial.constantValue();
  }

  private static double area(double length, MeshSpec mesh) {
    return mesh.extrude()
        .map(span -> length * span.length() * mesh.scale())
        .orElse(Math.pow(length, mesh.axisymmetric() ? 2 : mesh.dimension() - 1));
  }

  private static List<Double> velocity(Value value, Scope scope) {
    if (value instanceof Value.Items) {
      return Types.vector(Types.NUMBER).read(value, scope);
    }
    double speed = Types.NUMBER.read(value, scope);
    return List.of(speed, 0.0, 0.0).subList(0, scope.dimension().orElseThrow(Skipped::new));
  }
}
