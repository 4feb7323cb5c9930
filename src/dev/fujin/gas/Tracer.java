package dev.fujin.gas;

import dev.fujin.formula.Formula;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A scalar θ, an amount per mass, that the gas carries along. A state holds ρθ.
 *
 * @param isSpecies whether it is a mixture's mass fraction, which the flow's own stages move;
 *     others are passive
 * @param schmidt μ/(ρD); empty if it does not diffuse
 * @param entering for each boundary, the θ of gas that comes in there; if empty, that of the node
 */
public record Tracer(
    String name,
    boolean isSpecies,
    OptionalDouble schmidt,
    Formula initial,
    List<Optional<Formula>> entering) {

  public Tracer {
    entering = List.copyOf(entering);
  }

  /** Its name among fields and columns. */
  public String label() {
    return isSpecies ? speciesLabel(name) : label(name);
  }

  public static String label(String name) {
    return "tracer_" + name;
  }

  public static String speciesLabel(String name) {
    return "mass_fraction_" + name;
  }
}
