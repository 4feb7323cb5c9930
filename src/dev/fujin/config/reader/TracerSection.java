package dev.fujin.config.reader;

import dev.fujin.formula.Formula;
import dev.fujin.gas.Amounts;
import dev.fujin.gas.Gas;
import dev.fujin.gas.StateKeys;
import dev.fujin.gas.Tracer;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads [[tracer]], and checks the tables in which states give the tracers their values. */
final class TracerSection {
  static final int MOST = 16;

  /** A tracer before its values are known. */
  record Declared(String name, OptionalDouble schmidt) {}

  static final Type<String> LABEL =
      Types.TEXT.where("up to 24 ASCII letters, digits and _", name -> name.matches("\\w{1,24}"));

  static final Keys KEYS = new Keys("[[tracer]]");
  private static final Key<String> NAME = KEYS.required("name", LABEL, "Its field is tracer_NAME.");
  private static final Key<Double> SCHMIDT =
      KEYS.optional(
          "schmidt",
          Types.POSITIVE,
          "Sets the diffusivity to viscosity / (density schmidt). Without it the tracer does not"
              + " diffuse.");

  private TracerSection() {}

  static List<Declared> read(List<Section> sections, Optional<Gas> gas) {
    if (sections.size() > MOST) {
      throw sections.get(MOST).refuse("there are more than " + MOST + "; remove some");
    }
    List<Declared> all = new ArrayList<>();
    for (Section section : sections) {
      Mistakes.attempt(() -> declared(section.check(KEYS), gas, all)).ifPresent(all::add);
    }
    if (all.size() < sections.size()) {
      throw new Skipped();
    }
    return all;
  }

  private static Declared declared(Section tracer, Optional<Gas> gas, List<Declared> earlier) {
    String name = tracer.get(NAME);
    if (earlier.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
      throw tracer.refuse(NAME, "\"" + name + "\" is taken; give this one another name");
    }
    if (tracer.has(SCHMIDT) && gas.isPresent() && gas.get().viscosity().value() == 0) {
      tracer.report(
          SCHMIDT, "nothing diffuses without viscosity; set gas.viscosity, or remove this");
    }
    return new Declared(name, tracer.findNumber(SCHMIDT));
  }

  /** Joins the declarations with what the initial state and the boundaries give. */
  static List<Tracer> complete(
      List<Declared> declared, Section initial, List<BoundarySection.Given> sides) {
    List<String> names = declared.stream().map(Declared::name).toList();
    List<Formula> start = InitialSection.tracers(initial, names);
    List<Optional<List<Formula>>> entering =
        sides.stream()
            .map(
                side ->
                    side.entering(StateKeys.TRACER, start, Amounts.tracers(side.table(), names)))
            .toList();
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                new Tracer(
                    names.get(k),
                    false,
                    declared.get(k).schmidt(),
                    start.get(k),
                    entering.stream().map(side -> side.map(all -> all.get(k))).toList()))
        .toList();
  }
}
