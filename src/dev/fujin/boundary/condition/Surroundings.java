package dev.fujin.boundary.condition;

import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.StateKeys;
import dev.fujin.schema.Section;
import dev.fujin.schema.toml.Skipped;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * What a condition may take from the rest of the case. A part that is absent had a mistake.
 *
 * @param boundaryOfSurface the index among the mesh's boundaries, by the name of a surface or of a
 *     boundary; it throws a {@link dev.fujin.schema.toml.Mistake} for any other
 */
public record Surroundings(
    Optional<Gas> gas, Optional<FlowState> initial, ToIntFunction<String> boundaryOfSurface) {

  /** The state in a table, or else the initial one. */
  FlowState state(Section side) {
    if (StateKeys.isGiven(side)) {
      return StateKeys.read(side, gas);
    }
    if (side.has(StateKeys.MASS_FRACTION)) {
      throw side.refuse(
          StateKeys.MASS_FRACTION,
          "another composition needs a state of its own; add the velocity, and two of density,"
              + " pressure and temperature");
    }
    return Skipped.unless(initial);
  }

  Formula initialTemperature() {
    return Skipped.unless(initial).temperature(Skipped.unless(gas));
  }
}
