package dev.fujin.gas.law;

import dev.fujin.text.Wording;

/**
 * A thermodynamic state, with what its derivatives follow from.
 *
 * @param e the internal energy per mass
 * @param p_rho ∂p/∂ρ at constant temperature, as is {@code e_rho}
 * @param p_T ∂p/∂T at constant density
 */
public record Thermo(
    double rho, double e, double p, double T, double p_rho, double p_T, double c_v, double e_rho) {

  /** For a law whose derivatives obey Maxwell's relations, so that ∂e/∂ρ follows. */
  static Thermo consistent(
      double rho, double e, double p, double T, double p_rho, double p_T, double c_v) {
    return new Thermo(rho, e, p, T, p_rho, p_T, c_v, (p - T * p_T) / (rho * rho));
  }

  /** A function of ρ and e, with its derivatives by them. */
  record Slopes(double value, double byDensity, double byEnergy) {}

  static Thermo byEnergy(double rho, double e, Slopes p, Slopes T) {
    double c_v = 1 / T.byEnergy();
    double e_rho = -T.byDensity() * c_v;
    return new Thermo(
        rho,
        e,
        p.value(),
        T.value(),
        p.byDensity() + p.byEnergy() * e_rho,
        p.byEnergy() * c_v,
        c_v,
        e_rho);
  }

  public double soundSquared() {
    return p_rho + p_T * (p / (rho * rho) - e_rho) / c_v;
  }

  /** The state in words. */
  public String describe() {
    return Wording.format("density %.6g, pressure %.6g and temperature %.6g", rho, p, T);
  }
}
