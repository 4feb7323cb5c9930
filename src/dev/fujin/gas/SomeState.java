package dev.fujin.gas;

import dev.fujin.failure.BadInput;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;

/** Finds a state that a law is at ease with, in whatever units it has. */
final class SomeState {

  private static final int DECADES = 16;

  private SomeState() {}

  /** It tries densities and energies ever further from one, and prefers a dilute gas. */
  static Thermo of(Law law) {
    double densest = Math.min(1, 0.01 / law.shift().covolume());
    for (int thinning = 0; thinning < 2 * DECADES; thinning++) {
      double rho = densest * decade(thinning);
      for (int heating = 0; heating < 2 * DECADES; heating++) {
        double e = decade(heating) - 2 * Math.min(0, law.shift().energyOffset());
        if (suits(law, rho, e / 2) && suits(law, rho, e) && suits(law, rho, 2 * e)) {
          return law.atEnergy(rho, e + law.shift().leastEnergy(rho));
        }
      }
    }
    throw new BadInput(
        "gas.law: at no density and energy that were tried does it give a positive pressure,"
            + " temperature and speed of sound; check its constants and their units");
  }

  /** 1, 10, 1/10, 100 and so on. */
  private static double decade(int k) {
    return StrictMath.pow(10, k % 2 == 1 ? (k + 1) / 2 : -k / 2);
  }

  private static boolean suits(Law law, double rho, double e) {
    Thermo state = law.atEnergy(rho, e + law.shift().leastEnergy(rho));
    return law.lacks(state).isEmpty()
        && state.p_rho() > 0
        && Math.abs(law.atPressureAndTemperature(state.p(), state.T()).rho() / rho - 1) < 1e-6;
  }
}
