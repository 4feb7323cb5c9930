package dev.fujin.gas;

import dev.fujin.formula.Formula;
import dev.fujin.gas.law.StateAlgebra;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.Value;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a state: the velocity, and two of density, pressure and temperature. */
public final class StateKeys {
  public static final Keys KEYS = new Keys("a state");
  private static final Key<Formula> DENSITY =
      KEYS.optional("density", Types.POSITIVE_FORMULA, "Mass per volume.");
  private static final Key<List<Formula>> VELOCITY =
      KEYS.optional("velocity", Types.vector(Types.FORMULA), "Every state needs it.");
  private static final Key<Formula> PRESSURE =
      KEYS.optional("pressure", Types.POSITIVE_FORMULA, "The absolute pressure.");
  private static final Key<Formula> TEMPERATURE =
      KEYS.optional("temperature", Types.POSITIVE_FORMULA, "The absolute temperature.");

  public static final Keys CARRIED =
      new Keys("a state, an inlet or an outflow, with tracers or species");
  public static final Key<Value.Table> TRACER =
      CARRIED.optional(
          "tracer", Types.TABLE, "A formula for each tracer, by its name; 0 for those left out.");

  public static final Key<Value.Table> MASS_FRACTION =
      CARRIED.optional(
          "mass_fraction",
          Types.TABLE,
          "A formula for each species, by its name; 0 for those left out, and the first makes up"
              + " the rest.");

  private StateKeys() {}

  public static boolean isGiven(Section section) {
    return KEYS.all().stream().anyMatch(section::has);
  }

  /** The state in a section whose keys have been checked. */
  public static FlowState read(Section section, Optional<Gas> gas) {
    return read(section, gas, () -> section.get(VELOCITY));
  }

  /** The same for a state that is at rest unless it has a velocity. */
  public static FlowState readResting(Section section, Optional<Gas> gas) {
    return read(
        section,
        gas,
        () ->
            section.find(VELOCITY).orElse(Collections.nCopies(section.dimension(), Formula.ZERO)));
  }

  private static FlowState read(
      Section section, Optional<Gas> gas, Supplier<List<Formula>> motion) {
    List<Key<Formula>> scalars = List.of(DENSITY, PRESSURE, TEMPERATURE);
    long given = scalars.stream().filter(section::has).count();
    String rule = "a state takes exactly two of density, pressure and temperature";
    if (given > 2) {
      section.report(TEMPERATURE, rule + "; remove one");
    } else if (scalars.stream().filter(section::lacks).count() > 1) {
      section.report(rule + ", but this has " + given);
    }
    List<Formula> velocity = motion.get();
    if (given != 2) {
      throw new Skipped();
    }
    List<Formula> fractions =
        gas.map(known -> Amounts.fractions(section, known.law().species())).orElse(List.of());
    if (!section.has(TEMPERATURE)) {
      return new FlowState(section.get(DENSITY), velocity, section.get(PRESSURE), fractions);
    }
    Formula temperature = section.get(TEMPERATURE);
    StateAlgebra algebra = Skipped.unless(gas).law().algebra(fractions);
    if (section.has(DENSITY)) {
      Formula density = section.get(DENSITY);
      return new FlowState(density, velocity, algebra.pressure(density, temperature), fractions);
    }
    Formula pressure = section.get(PRESSURE);
    return new FlowState(algebra.density(pressure, temperature), velocity, pressure, fractions);
  }
}
