package dev.fujin.gas;

import dev.fujin.formula.Formula;
import java.util.ArrayList;
import java.util.List;

/**
 * A flow as formulas in space and time, with one velocity component per dimension.
 *
 * @param fractions the mass fractions of all of a mixture's species but the first
 */
public record FlowState(
    Formula density, List<Formula> velocity, Formula pressure, List<Formula> fractions) {

  public FlowState {
    velocity = List.copyOf(velocity);
    fractions = List.copyOf(fractions);
  }

  /** Of one substance. */
  public FlowState(Formula density, List<Formula> velocity, Formula pressure) {
    this(density, velocity, pressure, List.of());
  }

  public boolean dependsOnTime() {
    return formulas().stream().anyMatch(Formula::dependsOnTime);
  }

  /** The density, the velocity components, the pressure, then the fractions. */
  public List<Formula> formulas() {
    List<Formula> all = new ArrayList<>();
    all.add(density);
    all.addAll(velocity);
    all.add(pressure);
    all.addAll(fractions);
    return List.copyOf(all);
  }

  public Formula temperature(Gas gas) {
    return gas.law().algebra(fractions).temperature(density, pressure);
  }
}
