package dev.fujin.gas.riemann;

import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import java.util.Optional;

/** The shocks into a state: e − e₀ = ½(p + p₀)(v₀ − v), with v = 1/ρ. */
record Hugoniot(Law law, Thermo ahead) {
  /** The search takes the free volume down by this factor, so as to find the nearest root. */
  private static final double STRIDE = 0.9;

  private static final int MOST_STRIDES = 200;

  /** Below this share of the volume, round-off hides how much faster than sound a shock is. */
  private static final double WEAK = 1e-8;

  private static final double ENERGY_TOLERANCE = 1e-6;

  /**
   * One shock.
   *
   * @param w the speed that the gas gains
   * @param speed its own, into the gas ahead
   */
  record Jump(Thermo behind, double w, double speed) {}

  /** The shock to a greater pressure, if the law admits the state behind it. */
  Optional<Jump> to(double p) {
    double b = law.shift().covolume();
    double v_0 = 1 / ahead.rho();
    double free = v_0 - b;
    for (int k = 0; k < MOST_STRIDES && excess(b + STRIDE * free, p) > 0; k++) {
      free *= STRIDE;
    }
    double v = Halving.last(b + free, b + STRIDE * free, volume -> excess(volume, p) > 0);
    Thermo behind = law.atPressure(1 / v, p);
    double scale = behind.e() - law.shift().leastEnergy(1 / v);
    if (law.lacks(behind).isPresent() || !(Math.abs(excess(v, p)) < ENERGY_TOLERANCE * scale)) {
      return Optional.empty();
    }
    double rise = p - ahead.p();
    double speed =
        v_0 - v < WEAK * v_0 ? Math.sqrt(ahead.soundSquared()) : v_0 * Math.sqrt(rise / (v_0 - v));
    return Optional.of(new Jump(behind, rise * v_0 / speed, speed));
  }

  private double excess(double v, double p) {
    return law.atPressure(1 / v, p).e() - ahead.e() - (p + ahead.p()) / 2 * (1 / ahead.rho() - v);
  }
}
