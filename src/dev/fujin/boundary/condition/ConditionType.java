package dev.fujin.boundary.condition;

import dev.fujin.gas.StateKeys;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The list of all conditions. A case names one by its constant; the same name in lower case is its
 * file in {@code kernels/boundary/condition}, which defines {@code NAME_face}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The keys are declared once and never change.
public enum ConditionType {
  SLIP(Slip.class, (side, around) -> new Slip()),
  SYMMETRY(Symmetry.class, (side, around) -> new Symmetry()),
  AXIS(Axis.class, (side, around) -> new Axis()),
  WALL(Wall.class, Wall::read, Wall.KEYS),
  DIRICHLET(Dirichlet.class, Dirichlet::read, StateKeys.KEYS, StateKeys.CARRIED),
  FAR_FIELD(FarField.class, FarField::read, FarField.KEYS, StateKeys.KEYS, StateKeys.CARRIED),
  INLET(Inlet.class, Inlet::read, Inlet.KEYS, StateKeys.CARRIED),
  OUTFLOW(Outflow.class, Outflow::read, Outflow.KEYS, StateKeys.CARRIED);

  private final Class<? extends Condition> kind;
  private final BiFunction<Section, Surroundings, Condition> reader;
  private final List<Keys> keys;

  ConditionType(
      Class<? extends Condition> kind,
      BiFunction<Section, Surroundings, Condition> reader,
      Keys... keys) {
    this.kind = kind;
    this.reader = reader;
    this.keys = List.of(keys);
  }

  public static ConditionType of(Condition condition) {
    return Stream.of(values())
        .filter(type -> type.kind.isInstance(condition))
        .findFirst()
        .orElseThrow();
  }

  /** The keys that its table takes beside the type. */
  public List<Keys> keys() {
    return keys;
  }

  /** The condition in a table whose keys have been checked. */
  public Condition read(Section side, Surroundings around) {
    return reader.apply(side, around);
  }
}
