package dev.fujin.config.reader;

import dev.fujin.formula.Formula;
import dev.fujin.gas.Amounts;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.StateKeys;
import dev.fujin.gas.Tracer;
import dev.fujin.gas.law.Mixture;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads [[species]]. */
final class SpeciesSection {

  static final int MOST = 8;

  static final Keys KEYS = new Keys("[[species]]");
  private static final Key<String> NAME =
      KEYS.required("name", TracerSection.LABEL, "Its field is mass_fraction_NAME.");
  private static final Key<Double> GAMMA =
      KEYS.required(
          "gamma",
          Types.number("a number above 1", gamma -> gamma > 1),
          "Its ratio of specific heats.");
  private static final Key<Double> GAS_CONSTANT =
      KEYS.required("gas_constant", Types.POSITIVE, "Its R; 2077 for helium in SI units.");

  private SpeciesSection() {}

  static Mixture read(List<Section> sections) {
    if (sections.size() > MOST) {
      throw sections.get(MOST).refuse("there are more than " + MOST + "; lump some together");
    }
    sections.forEach(section -> section.check(KEYS));
    if (sections.size() == 1) {
      throw sections
          .get(0)
          .refuse(
              "a mixture has two or more; add another, or give gamma and gas_constant under [gas]");
    }
    List<Mixture.Species> all = new ArrayList<>();
    for (Section section : sections) {
      String name = section.get(NAME);
      if (all.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
        throw section.refuse(NAME, "\"" + name + "\" is taken; give this one another name");
      }
      all.add(new Mixture.Species(name, section.get(GAMMA), section.get(GAS_CONSTANT)));
    }
    return new Mixture(all);
  }

  /** All species but the first, with what the initial state and the boundaries give them. */
  static List<Tracer> complete(Gas gas, FlowState initial, List<BoundarySection.Given> sides) {
    List<String> names = gas.law().species();
    List<Optional<List<Formula>>> entering =
        sides.stream()
            .map(
                side ->
                    side.entering(
                        StateKeys.MASS_FRACTION,
                        initial.fractions(),
                        Amounts.fractions(side.table(), names)))
            .toList();
    return IntStream.range(1, names.size())
        .mapToObj(
            k ->
                new Tracer(
                    names.get(k),
                    true,
                    gas.schmidt(),
                    initial.fractions().get(k - 1),
                    entering.stream().map(side -> side.map(all -> all.get(k - 1))).toList()))
        .toList();
  }
}
