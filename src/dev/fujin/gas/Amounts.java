package dev.fujin.gas;

import dev.fujin.formula.Formula;
import dev.fujin.formula.Spelling;
import dev.fujin.schema.Key;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Value;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the tables in which a state gives its tracers and its species their values. */
public final class Amounts {

  private Amounts() {}

  /** Each tracer's formula in a table that may have the key {@code tracer}; by default zero. */
  public static List<Formula> tracers(Section state, List<String> names) {
    return read(state, StateKeys.TRACER, "[[tracer]]", names);
  }

  /**
   * The mass fractions of all species but the first. That one may be given too, where it is plain
   * what the others then are.
   */
  public static List<Formula> fractions(Section state, List<String> names) {
    List<Formula> all = new ArrayList<>(read(state, StateKeys.MASS_FRACTION, "[[species]]", names));
    if (names.isEmpty()) {
      return all;
    }
    Formula first = all.remove(0);
    List<String> given =
        state.has(StateKeys.MASS_FRACTION)
            ? state.child(StateKeys.MASS_FRACTION).names()
            : List.of();
    if (!given.contains(names.get(0))) {
      return all;
    }
    if (names.size() == 2 && !given.contains(names.get(1))) {
      return List.of(Formula.ONE.minus(first));
    }
    Formula sum = all.stream().reduce(first, Formula::plus);
    if (!sum.isConstant() || Math.abs(sum.constantValue() - 1) > 1e-9) {
      throw state.refuse(
          StateKeys.MASS_FRACTION,
          (sum.isConstant() ? "these add up to " + Wording.number(sum.constantValue()) + "; " : "")
              + "leave out "
              + names.get(0)
              + ", the first species, which makes up the rest");
    }
    return all;
  }

  private static List<Formula> read(
      Section state, Key<Value.Table> amounts, String heading, List<String> names) {
    if (!state.has(amounts)) {
      return names.stream().map(name -> Formula.ZERO).toList();
    }
    Section table = state.child(amounts);
    for (String name : table.names()) {
      if (!names.contains(name)) {
        String remedy =
            Spelling.nearest(name, names)
                .map(near -> "did you mean " + near + "?")
                .orElse("add one with this name");
        table.report(key(name), "no " + heading + " has this name; " + remedy);
      }
    }
    return names.stream().map(name -> table.find(key(name)).orElse(Formula.ZERO)).toList();
  }

  private static Key<Formula> key(String name) {
    return new Key<>(name, Types.FORMULA, false, Optional.empty(), "");
  }
}
