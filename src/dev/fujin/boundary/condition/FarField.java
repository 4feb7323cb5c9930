package dev.fujin.boundary.condition;

import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.text.Wording;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Waves leave, and what enters comes from the given state.
 *
 * @param vortex the index of the boundary whose lift the state carries as a point vortex
 */
public record FarField(Method method, FlowState state, OptionalInt vortex) implements Condition {
  /** How the states inside and outside are joined. */
  public enum Method {
    CHARACTERISTIC,
    GODUNOV
  }

  static final Keys KEYS = new Keys("[boundary.NAME] with type = \"far-field\"");
  private static final Key<Method> METHOD =
      KEYS.withDefault(
          "method",
          Types.choice(Method.class),
          "characteristic",
          "Joins inside and outside by Riemann invariants, or by the exact Riemann solution.");
  public static final Key<String> VORTEX =
      KEYS.optional(
          "vortex",
          Types.TEXT,
          "In 2D, the surface whose lift the state carries as a point vortex.");

  static Condition read(Section side, Surroundings around) {
    FlowState state = around.state(side);
    if (!side.has(VORTEX)) {
      return new FarField(side.get(METHOD), state, OptionalInt.empty());
    }
    if (side.dimension() != 2) {
      throw side.refuse(VORTEX, "only a 2D flow has a point vortex far away; remove it");
    }
    if (state.velocity().stream().allMatch(Formula::isZero)) {
      throw side.refuse(VORTEX, "lift needs a stream; give the state a velocity, or remove it");
    }
    Type<Integer> surface =
        new Type<>(
            "a surface",
            (value, scope) -> around.boundaryOfSurface().applyAsInt(Types.TEXT.read(value, scope)));
    return new FarField(side.get(METHOD), state, OptionalInt.of(side.get(VORTEX, surface)));
  }

  @Override
  public Hold hold() {
    return Hold.NOTHING;
  }

  @Override
  public Prescribed data() {
    return Prescribed.of(state);
  }

  @Override
  public String describe() {
    return "far-field ("
        + Wording.word(method)
        + ")"
        + (vortex.isPresent() ? " with a vortex" : "");
  }

  @Override
  public int variant() {
    return method == Method.GODUNOV ? 1 : 0;
  }

  @Override
  public Optional<FlowState> outside() {
    return Optional.of(state);
  }
}
