package dev.fujin.config.reader;

import dev.fujin.boundary.condition.Axis;
import dev.fujin.boundary.condition.Condition;
import dev.fujin.boundary.condition.ConditionType;
import dev.fujin.boundary.condition.FarField;
import dev.fujin.boundary.condition.Outflow;
import dev.fujin.boundary.condition.Surroundings;
import dev.fujin.formula.Formula;
import dev.fujin.gas.StateKeys;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Names;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Location;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.TomlWriter;
import dev.fujin.schema.toml.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the [boundary.NAME] tables, and matches them with the boundaries of the mesh. */
final class BoundarySection {
  /** A condition and where it was given. */
  record Given(Condition condition, Section table) {
    Location location() {
      return table.location();
    }

    /**
     * The amounts in gas that enters here, if they are not the node's own. A side that takes the
     * initial state takes its amounts too. What flows back into an outflow is what has left, unless
     * the case says otherwise.
     *
     * @param own those under the key in this table, or their defaults
     */
    Optional<List<Formula>> entering(Key<?> key, List<Formula> initial, List<Formula> own) {
      if (table.has(key)) {
        return Optional.of(own);
      }
      if (!condition.isOpen() || condition instanceof Outflow) {
        return Optional.empty();
      }
      boolean inherits = condition.outside().isPresent() && !StateKeys.isGiven(table);
      return Optional.of(inherits ? initial : own);
    }
  }

  private static final String DEFAULT = "default";

  static final Keys KEYS = new Keys("[boundary.NAME]");
  private static final Key<ConditionType> TYPE =
      KEYS.required("type", Types.choice(ConditionType.class), "What holds on the boundary.");

  private final Surroundings around;

  BoundarySection(Surroundings around) {
    this.around = around;
  }

  /** The keys of all conditions, in the order of the manual. */
  static List<Keys> groups() {
    return Stream.concat(
            Stream.of(KEYS),
            Stream.of(ConditionType.values()).flatMap(type -> type.keys().stream()))
        .filter(keys -> !keys.equals(StateKeys.KEYS) && !keys.equals(StateKeys.CARRIED))
        .toList();
  }

  /** One condition for each boundary of the mesh, in its order. */
  List<Given> read(Section boundaries, Optional<MeshSection.Planned> mesh) {
    List<String> tables = boundaries.names();
    List<Optional<Given>> given = new ArrayList<>();
    for (String name : tables) {
      given.add(Mistakes.attempt(() -> suited(given(boundaries.child(key(name))), mesh)));
    }
    return match(boundaries, Skipped.unless(mesh)).stream()
        .map(table -> Skipped.unless(given.get(tables.indexOf(table))))
        .toList();
  }

  /** The name of the table that holds on each boundary of the mesh. */
  private static List<String> match(Section boundaries, MeshSection.Planned mesh) {
    List<String> names = mesh.plan().boundaryNames();
    Map<String, String> tableOf = new HashMap<>();
    for (String table : boundaries.names()) {
      int index = Names.indexOf(table, names);
      if (index < 0 && !table.equalsIgnoreCase(DEFAULT)) {
        boundaries.report(key(table), MeshSection.noSuchBoundary(table, mesh));
        continue;
      }
      String earlier = tableOf.put(index < 0 ? DEFAULT : names.get(index), table);
      if (earlier != null) {
        boundaries.report(key(table), "\"" + earlier + "\" is the same boundary; remove one");
      }
    }
    int fallback = Names.indexOf(DEFAULT, boundaries.names());
    List<String> open = names.stream().filter(name -> !tableOf.containsKey(name)).toList();
    if (fallback < 0 && !open.isEmpty()) {
      throw boundaries.refuse(
          ("no condition for " + String.join(", ", open))
              + ("; add [boundary." + TomlWriter.key(open.get(0)) + "] with a type")
              + ", or [boundary.default] for all that have none");
    }
    open.forEach(name -> tableOf.put(name, boundaries.names().get(fallback)));
    return names.stream().map(name -> Objects.requireNonNull(tableOf.get(name))).toList();
  }

  /** Refuses what needs an axis without one, and what needs a plane with one. */
  private static Given suited(Given side, Optional<MeshSection.Planned> mesh) {
    boolean axisymmetric = Skipped.unless(mesh).spec().axisymmetric();
    if (!axisymmetric && side.condition() instanceof Axis) {
      throw side.table()
          .refuse(
              TYPE,
              "only an axisymmetric mesh has an axis; set mesh.axisymmetric = true, or use"
                  + " \"symmetry\" for a mirror plane");
    }
    if (axisymmetric && side.condition() instanceof FarField far && far.vortex().isPresent()) {
      throw side.table()
          .refuse(FarField.VORTEX, "a body of revolution has no lift, and so no vortex; remove it");
    }
    return side;
  }

  private static Key<Value.Table> key(String name) {
    return new Key<>(name, Types.TABLE, true, Optional.empty(), "");
  }

  private Given given(Section side) {
    if (!side.has(TYPE)) {
      side.check(
          Stream.concat(groups().stream(), Stream.of(StateKeys.KEYS, StateKeys.CARRIED))
              .toArray(Keys[]::new));
    }
    ConditionType type = side.get(TYPE);
    side.check(Stream.concat(Stream.of(KEYS), type.keys().stream()).toArray(Keys[]::new));
    return new Given(type.read(side, around), side);
  }
}
