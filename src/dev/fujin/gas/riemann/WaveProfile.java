package dev.fujin.gas.riemann;

import dev.fujin.formula.Formula;

/** The density, the velocity along x and the pressure, as formulas in x and t. */
public record WaveProfile(Formula density, Formula velocity, Formula pressure) {
  static WaveProfile uniform(double rho, double u, double p) {
    return new WaveProfile(Formula.constant(rho), Formula.constant(u), Formula.constant(p));
  }

  /** This where a condition holds, and the other elsewhere. */
  public WaveProfile where(Formula condition, WaveProfile other) {
    return new WaveProfile(
        condition.select(density, other.density),
        condition.select(velocity, other.velocity),
        condition.select(pressure, other.pressure));
  }

  /**
   * This until a front arrives, and then the other. It does not divide by t, which may be 0.
   *
   * @param sign −1 for a front on the left of the contact and 1 on the right
   */
  WaveProfile until(int sign, Formula distance, double speed, WaveProfile behind) {
    Formula front = Formula.T.times(speed);
    return where(sign < 0 ? distance.lessThan(front) : front.lessThan(distance), behind);
  }
}
