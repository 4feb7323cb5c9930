package dev.fujin.gas.law;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A law with a liquid, a vapour and a two-phase dome between them. */
abstract class Cubic implements Law {

  private @Nullable Saturation saturation;

  abstract double criticalTemperature();

  abstract double criticalDensity();

  /** Helmholtz's free energy per mass, up to a function of the temperature. */
  abstract double freeEnergy(double rho, double T);

  @Override
  public double firstDensity(double p, double T) {
    return T < criticalTemperature() && p > saturation().pressure(T)
        ? saturation().liquidDensity(T)
        : Math.min(
            Law.super.firstDensity(p, T),
            T < criticalTemperature() ? saturation().vapourDensity(T) : Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<String> outside(Thermo state) {
    boolean inside =
        state.T() < criticalTemperature()
            && state.rho() > saturation().vapourDensity(state.T())
            && state.rho() < saturation().liquidDensity(state.T());
    return inside
        ? Optional.of("in the two-phase dome, where a real fluid would condense or boil")
        : Optional.empty();
  }

  synchronized Saturation saturation() {
    if (saturation == null) {
      saturation = new Saturation(this);
    }
    return saturation;
  }
}
