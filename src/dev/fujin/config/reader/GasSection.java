package dev.fujin.config.reader;

import dev.fujin.gas.Gas;
import dev.fujin.gas.Transport;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.LawInput;
import dev.fujin.gas.law.LawType;
import dev.fujin.gas.law.Stiffened;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads [gas]. */
final class GasSection {
  private enum Dependence {
    SUTHERLAND
  }

  private static final double AIR_PRANDTL = 0.72;
  private static final Type<Value> TRANSPORT =
      new Type<>("a number, 0 or more, or a law", (value, scope) -> value);

  static final Keys KEYS = new Keys("[gas]");
  private static final Key<LawType> LAW =
      KEYS.optional("law", Types.choice(LawType.class), "The equation of state. By default ideal.");
  private static final Key<Double> GAMMA =
      KEYS.withDefault(
          "gamma",
          Types.number("a number above 1", gamma -> gamma > 1),
          1.4,
          "The ratio of specific heats, of the dilute gas.");
  private static final Key<Double> GAS_CONSTANT =
      KEYS.withDefault(
          "gas_constant", Types.POSITIVE, 1, "R in p = rho R T; 287.05 for air in SI units.");
  private static final Key<Value> VISCOSITY =
      KEYS.withDefault(
          "viscosity", TRANSPORT, 0, "The dynamic viscosity; 0 gives the Euler equations.");
  private static final Key<Double> BULK_VISCOSITY =
      KEYS.withDefault("bulk_viscosity", Types.NOT_NEGATIVE, 0, "The bulk viscosity, a constant.");
  private static final Key<Double> PRANDTL =
      KEYS.optional(
          "prandtl",
          Types.POSITIVE,
          "Sets the conductivity to c_p viscosity / prandtl. Without either key it is "
              + AIR_PRANDTL
              + ".");
  private static final Key<Value> CONDUCTIVITY =
      KEYS.optional("conductivity", TRANSPORT, "The heat conductivity, in place of prandtl.");

  private static final Key<Double> SCHMIDT =
      KEYS.optional(
          "schmidt",
          Types.POSITIVE,
          "Sets the diffusivity of all species to viscosity / (density schmidt). Without it they do"
              + " not diffuse.");

  static final Keys LAW_KEYS = new Keys("a viscosity or conductivity law");
  private static final Key<Dependence> DEPENDENCE =
      LAW_KEYS.required("law", Types.choice(Dependence.class), "The dependence on temperature.");
  private static final Key<Double> VALUE =
      LAW_KEYS.required("value", Types.POSITIVE, "The value at the law's temperature.");
  private static final Key<Double> TEMPERATURE =
      LAW_KEYS.required("temperature", Types.POSITIVE, "The reference temperature T0.");
  private static final Key<Double> CONSTANT =
      LAW_KEYS.required(
          "constant", Types.NOT_NEGATIVE, "Sutherland's S; 110.4 K for the viscosity of air.");

  private GasSection() {}

  /** γ as it was written, which formulas need before the gas can be read. */
  static Value gamma(Value.Table root) {
    Value fallback = GAMMA.fallback().orElseThrow();
    return root.entries().get("gas") instanceof Value.Table gas
        ? gas.entries().getOrDefault(GAMMA.name(), fallback)
        : fallback;
  }

  /** The keys of all laws, in the order of the manual. */
  static List<Keys> lawGroups() {
    return Stream.of(LawType.values()).flatMap(type -> type.keys().stream()).distinct().toList();
  }

  static Gas read(Section gas, List<Section> species, Path folder) {
    LawType type = gas.find(LAW).orElse(LawType.IDEAL);
    gas.check(Stream.concat(Stream.of(KEYS), type.keys().stream()).toArray(Keys[]::new));
    if (gas.has(PRANDTL) && gas.has(CONDUCTIVITY)) {
      gas.report(CONDUCTIVITY, "prandtl sets the conductivity too; remove one of them");
    } else if (!gas.has(PRANDTL) && !gas.has(CONDUCTIVITY)) {
      gas.record(PRANDTL, AIR_PRANDTL);
    }
    Optional<Transport> givenViscosity = Mistakes.attempt(() -> transport(gas, VISCOSITY));
    Optional<Transport> conductivity =
        gas.has(CONDUCTIVITY) ? Optional.of(transport(gas, CONDUCTIVITY)) : Optional.empty();
    Transport viscosity = Skipped.unless(givenViscosity);
    double gamma = gas.get(GAMMA);
    double gasConstant = gas.get(GAS_CONSTANT);
    if (!species.isEmpty() && type != LawType.IDEAL) {
      throw gas.refuse(LAW, "a mixture's species are ideal gases; remove this or [[species]]");
    }
    if (gas.has(SCHMIDT) && (species.isEmpty() || viscosity.value() == 0)) {
      gas.report(
          SCHMIDT,
          "nothing diffuses without [[species]] and a viscosity; add both, or remove this");
    }
    Law law =
        species.isEmpty()
            ? type.read(new LawInput(gas, folder, gamma, gasConstant))
            : SpeciesSection.read(species);
    boolean byHeatCapacity = conductivity.isEmpty() && !(law instanceof Stiffened);
    double cp = byHeatCapacity ? 1 : gamma * gasConstant / (gamma - 1);
    return new Gas(
        law,
        gamma,
        gasConstant,
        viscosity,
        gas.get(BULK_VISCOSITY),
        conductivity.orElseGet(() -> viscosity.times(cp / gas.get(PRANDTL))),
        byHeatCapacity,
        gas.findNumber(SCHMIDT));
  }

  private static Transport transport(Section gas, Key<Value> key) {
    if (!(gas.get(key) instanceof Value.Table)) {
      return new Transport.Constant(gas.get(key, Types.NOT_NEGATIVE));
    }
    Section law = gas.child(key).check(LAW_KEYS);
    return switch (law.get(DEPENDENCE)) {
      case SUTHERLAND ->
          new Transport.Sutherland(law.get(VALUE), law.get(TEMPERATURE), law.get(CONSTANT));
    };
  }
}
