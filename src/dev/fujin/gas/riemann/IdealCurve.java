package dev.fujin.gas.riemann;

import dev.fujin.formula.Formula;
import java.util.Optional;

/** The closed forms of an ideal gas, which reach to a vacuum with ρ = p = 0. */
record IdealCurve(double gamma, int sign, double rho, double u, double p) implements WaveCurve {
  /** At this pressure the sound speed, which goes as p^((γ−1)/2γ), has underflowed. */
  @Override
  public double lowest() {
    return 2 * Math.log(Double.MIN_VALUE) * 2 * gamma / (gamma - 1);
  }

  @Override
  public double velocity(double logStar) {
    double logRatio = logStar - Math.log(p);
    if (logRatio <= 0) {
      return u + sign * 2 * a() / (gamma - 1) * Math.expm1((gamma - 1) / (2 * gamma) * logRatio);
    }
    double star = Math.exp(logStar);
    return u + sign * (star - p) / shockMassFlux(star);
  }

  @Override
  public Optional<String> flaw(double logStar) {
    return Optional.empty();
  }

  @Override
  public WaveProfile wave(Formula distance, double logStar) {
    double logRatio = logStar - Math.log(p);
    double star = Math.exp(logStar);
    double starVelocity = velocity(logStar);
    WaveProfile outer = WaveProfile.uniform(rho, u, p);
    if (logRatio > 0) {
      double g = (gamma - 1) / (gamma + 1);
      WaveProfile behind =
          WaveProfile.uniform(rho * (star + g * p) / (g * star + p), starVelocity, star);
      return outer.until(sign, distance, u + sign * shockMassFlux(star) / rho, behind);
    }
    Formula xi = distance.dividedBy(Formula.T);
    // In a vacuum x/t continues the velocity of both fans.
    Formula velocity = Double.isInfinite(logStar) ? xi : Formula.constant(starVelocity);
    WaveProfile behind =
        new WaveProfile(
            Formula.constant(rho * Math.exp(logRatio / gamma)), velocity, Formula.constant(star));
    double tail = starVelocity + sign * a() * Math.exp((gamma - 1) / (2 * gamma) * logRatio);
    return outer.until(sign, distance, u + sign * a(), fan(xi).until(sign, distance, tail, behind));
  }

  private double a() {
    return Math.sqrt(gamma * p / rho);
  }

  private double shockMassFlux(double star) {
    return Math.sqrt(rho) * Math.sqrt((gamma + 1) / 2 * star + (gamma - 1) / 2 * p);
  }

  private WaveProfile fan(Formula xi) {
    // The local sound speed over the outer one, which round-off must not take below zero.
    Formula ratio =
        xi.minus(u)
            .times(sign * (gamma - 1) / ((gamma + 1) * a()))
            .plus(2 / (gamma + 1))
            .max(Formula.ZERO);
    Formula compression = ratio.pow(2 / (gamma - 1));
    return new WaveProfile(
        compression.times(rho),
        xi.minus(ratio.times(sign * a())),
        compression.times(ratio.pow(2)).times(p));
  }
}
