package dev.fujin.gas.data;

import java.util.List;

/**
 * A gas of fixed composition whose c_p is given by NASA polynomials.
 *
 * @param molarMass in g/mol
 * @param fits in rising order, each starting where the last one ends
 */
public record NasaGas(double molarMass, List<HeatFit> fits) {
  /** In J/(kmol K). */
  private static final double MOLAR_GAS_CONSTANT = 8314.46261815324;

  public NasaGas {
    fits = List.copyOf(fits);
  }

  /** R, in J/(kg K). */
  public double gasConstant() {
    return MOLAR_GAS_CONSTANT / molarMass;
  }

  /** The fit that holds at a temperature, or else the nearest. */
  public HeatFit fitAt(double T) {
    for (HeatFit fit : fits) {
      if (T <= fit.high()) {
        return fit;
      }
    }
    return fits.get(fits.size() - 1);
  }
}
