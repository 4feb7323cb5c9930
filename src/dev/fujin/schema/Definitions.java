package dev.fujin.schema;

import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaError;
import dev.fujin.formula.FormulaParser;
import dev.fujin.schema.toml.Location;
import dev.fujin.schema.toml.Mistake;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.TomlWriter;
import dev.fujin.schema.toml.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The names that formulas may use: those under [define], and gamma. */
public final class Definitions {
  public static final int MAX_NAMES = 500;

  /** Bounds the time to read a case whose many formulas each use a large name. */
  public static final int MAX_OPERATIONS = 1_000_000;

  private static final String GAMMA = "gamma";

  private final Map<String, Value> given = new LinkedHashMap<>();

  /** A name that is not resolved yet has a stand-in, so that a misspelling can be traced to it. */
  private final Map<String, Formula> known = new HashMap<>();

  private final Set<String> resolved = new HashSet<>();
  private final Set<String> broken = new HashSet<>();
  private final Set<String> wanted = new HashSet<>(Set.of(GAMMA));

  /** The names being resolved, each of which needs the next. */
  private final List<String> chain = new ArrayList<>();

  /** A key is read more than once, and its text is parsed only once. */
  private final Map<String, Formula> parsed = new HashMap<>();

  private final Mistakes mistakes;
  private int operations;

  /** Resolves every name, in whatever order they use each other. */
  public Definitions(@Nullable Value defined, Value gamma, Mistakes mistakes) {
    this.mistakes = mistakes;
    given.put(GAMMA, gamma);
    if (defined instanceof Value.Table table) {
      if (table.entries().size() > MAX_NAMES) {
        throw table.location().badInput("[define] has more than " + MAX_NAMES + " names");
      }
      table.entries().forEach(this::declare);
    }
    given.keySet().forEach(name -> known.put(name, Formula.ZERO));
    given.keySet().forEach(this::resolve);
  }

  /**
   * A number or the text of a formula, as a formula.
   *
   * @throws Skipped if it uses a name whose own definition is wrong
   */
  Formula formula(Value value) {
    if (value instanceof Value.Whole whole) {
      return Formula.constant((double) whole.number());
    }
    if (value instanceof Value.Real real) {
      return Formula.constant(real.number());
    }
    if (!(value instanceof Value.Text text)) {
      throw Mistake.expected("a number or a formula in quotes", value);
    }
    Formula earlier = parsed.get(text.text());
    Formula formula = earlier != null ? earlier : parse(text, Map.of());
    parsed.put(text.text(), formula);
    return formula;
  }

  /** A formula in two variables of its own, which become x and y. It may use constants. */
  public Formula function(Value value, String first, String second) {
    if (!(value instanceof Value.Text text)) {
      throw Mistake.expected("a formula in quotes", value);
    }
    return parse(text, Map.of(first, Formula.X, second, Formula.Y));
  }

  /** Where names were defined that no formula read so far uses. */
  public List<Location> unused() {
    return given.entrySet().stream()
        .filter(entry -> !wanted.contains(entry.getKey()))
        .map(entry -> entry.getValue().location())
        .toList();
  }

  private Formula parse(Value.Text text, Map<String, Formula> variables) {
    try {
      Set<String> used = FormulaParser.namesIn(text.text());
      used.removeAll(variables.keySet());
      wanted.addAll(used);
      for (String name : used) {
        resolve(name);
      }
      if (!Collections.disjoint(used, broken)) {
        throw new Skipped();
      }
      Map<String, Formula> names = variables.isEmpty() ? known : beside(variables, used);
      Formula formula = FormulaParser.parse(text.text(), names);
      operations += formula.size();
      if (operations > MAX_OPERATIONS) {
        throw text.location()
            .badInput(
                "the formulas up to here have more than "
                    + MAX_OPERATIONS
                    + " operations together; simplify them");
      }
      return formula;
    } catch (FormulaError error) {
      throw new Mistake(
          "in "
              + TomlWriter.brief(text)
              + " at column "
              + error.column()
              + ": "
              + error.getMessage());
    }
  }

  /** The known names with a function's variables, if it uses only those that are constant. */
  private Map<String, Formula> beside(Map<String, Formula> variables, Set<String> used) {
    for (String name : used) {
      if (List.of("x", "y", "z", "t").contains(name)
          || !known.getOrDefault(name, Formula.ZERO).isConstant()) {
        throw new Mistake(
            name
                + " changes with place or time; use only constants and "
                + String.join(" and ", new TreeSet<>(variables.keySet())));
      }
    }
    Map<String, Formula> names = new HashMap<>(known);
    names.putAll(variables);
    return names;
  }

  private void declare(String name, Value value) {
    if (FormulaParser.canDefine(name) && !name.equals(GAMMA)) {
      given.put(name, value);
    } else {
      mistakes.add(
          value.location(),
          "define."
              + TomlWriter.key(name)
              + ": this cannot be defined; a name is a letter followed by letters, digits or _,"
              + " and is not x, y, z, t, pi or gamma (set gamma under [gas])");
    }
  }

  private void resolve(String name) {
    Value value = given.get(name);
    if (value == null || resolved.contains(name) || broken.contains(name)) {
      return;
    }
    if (chain.contains(name)) {
      String circle = String.join(" -> ", chain.subList(chain.indexOf(name), chain.size()));
      mistakes.add(
          value.location(),
          label(name) + ": circular definition " + circle + " -> " + name + "; break the circle");
      broken.add(name);
      return;
    }
    chain.add(name);
    try {
      known.put(name, formula(value));
      resolved.add(name);
    } catch (Mistake mistake) {
      mistakes.add(value.location(), label(name) + ": " + mistake.getMessage());
      broken.add(name);
    } catch (Skipped alreadyNoted) {
      broken.add(name);
    }
    chain.remove(chain.size() - 1);
  }

  private static String label(String name) {
    return name.equals(GAMMA) ? "gas.gamma" : "define." + TomlWriter.key(name);
  }
}
