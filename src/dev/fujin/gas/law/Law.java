package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.formula.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * An equation of state, in the user's own terms: nothing here is {@linkplain Shift shifted}. Where
 * no state has the given values, all that was to be found of it is NaN.
 */
public interface Law {

  Shift shift();

  Thermo atEnergy(double rho, double e);

  /** Defines what the law's kernel file needs, and chooses that as GAS_LAW. */
  ProgramSource define(ProgramSource source);

  /** Beyond gamma, the gas constant and the shift. No two laws have the same names. */
  List<Constant> constants();

  /** R of the dilute gas. Searches start from it, so a rough one will do. */
  double gasConstant();

  default Thermo atTemperature(double rho, double T) {
    return byEnergy(rho, state -> state.T() - T, state -> 1 / state.c_v(), gasConstant() * T);
  }

  default Thermo atPressure(double rho, double p) {
    return byEnergy(
        rho,
        state -> state.p() - p,
        state -> state.p_T() / state.c_v(),
        (p + shift().stiffness()) / rho - Math.min(0, shift().energyOffset()));
  }

  default Thermo atPressureAndTemperature(double p, double T) {
    return Root.find(
            rho -> atTemperature(rho, T),
            state -> state.p() - p,
            Thermo::p_rho,
            firstDensity(p, T),
            1 / shift().covolume())
        .orElseGet(() -> none(Double.NaN));
  }

  /** Where the search for a density starts, which decides between a vapour and its liquid. */
  default double firstDensity(double p, double T) {
    double Pi = p + shift().stiffness();
    return Pi / (gasConstant() * T + shift().covolume() * Pi);
  }

  /** Whether a state with a positive density and shifted energy can be beyond the law. */
  default boolean hasRange() {
    return true;
  }

  /** Where a state lies that the law can go on with but does not describe, as "in the dome". */
  default Optional<String> outside(Thermo state) {
    return Optional.empty();
  }

  /** What a state lacks without which no run can go on, as "temperature". */
  default Optional<String> lacks(Thermo state) {
    if (!(shift().freeShare(state.rho()) > 0)) {
      return Optional.of("free volume");
    }
    if (!(state.T() > 0)) {
      return Optional.of("temperature");
    }
    if (!(state.e() > shift().leastEnergy(state.rho()))) {
      return Optional.of("energy above the offset");
    }
    if (!(state.p() + shift().stiffness() > 0)) {
      return Optional.of("pressure");
    }
    return state.soundSquared() > 0 ? Optional.empty() : Optional.of("speed of sound");
  }

  /** The names of a mixture's species; none for one substance. */
  default List<String> species() {
    return List.of();
  }

  /** The law at the mass fractions of all species but the first. */
  default Law mixed(double[] fractions) {
    return this;
  }

  /** The algebra of states that a case gives as formulas, with such mass fractions. */
  default StateAlgebra algebra(List<Formula> fractions) {
    return new StateAlgebra.Iterated(this);
  }

  private Thermo byEnergy(
      double rho, ToDoubleFunction<Thermo> excess, ToDoubleFunction<Thermo> slope, double guess) {
    double least = shift().leastEnergy(rho);
    return Root.find(e -> atEnergy(rho, least + e), excess, slope, guess, Double.POSITIVE_INFINITY)
        .orElseGet(() -> none(rho));
  }

  private static Thermo none(double rho) {
    double nan = Double.NaN;
    return new Thermo(rho, nan, nan, nan, nan, nan, nan, nan);
  }
}
