package dev.fujin.gas;

import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Stiffened;
import java.util.OptionalDouble;

/**
 * A fluid: its equation of state, and how it diffuses.
 *
 * @param gamma as {@code gasConstant}, that of an ideal gas; other laws have them as parameters, or
 *     ignore them
 * @param viscosity the dynamic shear viscosity μ
 * @param conductivity κ in the heat flux −κ∇T; or κ/c_p, if {@code conductsByHeatCapacity}
 * @param conductsByHeatCapacity whether a Prandtl number goes with a c_p that varies
 * @param schmidt μ/(ρD) of a mixture's species; empty if they do not diffuse
 */
public record Gas(
    Law law,
    double gamma,
    double gasConstant,
    Transport viscosity,
    double bulkViscosity,
    Transport conductivity,
    boolean conductsByHeatCapacity,
    OptionalDouble schmidt) {

  /** An ideal gas: p = ρRT = (γ − 1)ρe. */
  public Gas(
      double gamma,
      double gasConstant,
      Transport viscosity,
      double bulkViscosity,
      Transport conductivity) {
    this(
        Stiffened.ideal(gamma, gasConstant),
        gamma,
        gasConstant,
        viscosity,
        bulkViscosity,
        conductivity,
        false,
        OptionalDouble.empty());
  }

  /** An ideal gas with R = 1 in which nothing diffuses. */
  public static Gas inviscid(double gamma) {
    return new Gas(gamma, 1, new Transport.Constant(0), 0, new Transport.Constant(0));
  }

  /** Whether the kernels of {@code gas/ideal} serve, whose bounds hold up to γ = 3. */
  public boolean isIdeal() {
    return gamma <= 3 && law.equals(Stiffened.ideal(gamma, gasConstant));
  }

  /** Whether momentum or heat diffuses at all. */
  public boolean isViscous() {
    return viscosity.value() > 0 || bulkViscosity > 0 || conductivity.value() > 0;
  }

  /** The specific heat at constant volume of an ideal gas: e = c_v T. */
  public double cv() {
    return gasConstant / (gamma - 1);
  }

  /** The specific heat at constant pressure of an ideal gas. */
  public double cp() {
    return gamma * cv();
  }

  /** The time steps conduct this times the temperature: an ideal gas's energy, or else T itself. */
  public double heatPerDegree() {
    return isIdeal() ? cv() : 1;
  }
}
