package dev.fujin.gas.riemann;

import dev.fujin.formula.Formula;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import dev.fujin.gas.riemann.Hugoniot.Jump;
import dev.fujin.gas.riemann.Isentrope.Station;
import java.util.Optional;
import java.util.stream.IntStream;

/** The waves of any law: its isentrope below the given pressure, and its Hugoniot above. */
final class GeneralCurve implements WaveCurve {
  private static final int SHOCKS_COMPARED = 32;

  /** A wave's speeds may turn back by this share of a, as they do at the seams of a table. */
  private static final double SLACK = 2e-3;

  /** A fan narrower than this share of a is taken as a jump. */
  private static final double NARROWEST = 1e-10;

  private final int sign;
  private final Thermo outer;
  private final double u;
  private final double a;
  private final double stiffness;
  private final Isentrope isentrope;
  private final Hugoniot hugoniot;

  GeneralCurve(Law law, int sign, Thermo outer, double u) {
    this.sign = sign;
    this.outer = outer;
    this.u = u;
    a = Math.sqrt(outer.soundSquared());
    stiffness = law.shift().stiffness();
    isentrope = new Isentrope(law, outer);
    hugoniot = new Hugoniot(law, outer);
  }

  @Override
  public double lowest() {
    return Math.log(isentrope.end().state().p() + stiffness);
  }

  @Override
  public double velocity(double logStar) {
    double p = pressure(logStar);
    return u
        + sign
            * (p > outer.p()
                ? hugoniot.to(p).map(Jump::w).orElse(Double.POSITIVE_INFINITY)
                : -tail(p).w());
  }

  @Override
  public Optional<String> flaw(double logStar) {
    String side = sign < 0 ? "left" : "right";
    if (logStar <= lowest()) {
      return Optional.of(
          "the "
              + side
              + " state expands to a vacuum or to the end of the law, past "
              + isentrope.end().state().describe());
    }
    double p = pressure(logStar);
    return (p > outer.p() ? isOneShock(p) : isOneFan(p))
        ? Optional.empty()
        : Optional.of(
            "the "
                + side
                + " wave is neither one shock nor one fan, as the law is not convex there");
  }

  @Override
  public WaveProfile wave(Formula distance, double logStar) {
    double p = pressure(logStar);
    WaveProfile ahead = WaveProfile.uniform(outer.rho(), u, outer.p());
    if (p > outer.p()) {
      Jump shock = hugoniot.to(p).orElseThrow();
      WaveProfile behind = WaveProfile.uniform(shock.behind().rho(), u + sign * shock.w(), p);
      return ahead.until(sign, distance, u + sign * shock.speed(), behind);
    }
    Station tail = tail(p);
    WaveProfile inner = WaveProfile.uniform(tail.state().rho(), u - sign * tail.w(), p);
    if (a - tail.speed() > NARROWEST * a) {
      inner = fan(distance, tail).until(sign, distance, u + sign * tail.speed(), inner);
    }
    return ahead.until(sign, distance, u + sign * a, inner);
  }

  private double pressure(double logStar) {
    return Math.exp(logStar) - stiffness;
  }

  private Station tail(double p) {
    return isentrope.first(station -> station.state().p() <= p);
  }

  /** Liu's condition: no weaker shock into the same state is faster. */
  private boolean isOneShock(double p) {
    double speed = hugoniot.to(p).map(Jump::speed).orElse(Double.NaN);
    double ratio = (p + stiffness) / (outer.p() + stiffness);
    return a <= speed + SLACK * a
        && IntStream.range(1, SHOCKS_COMPARED)
            .mapToDouble(
                k ->
                    (outer.p() + stiffness) * Math.pow(ratio, (double) k / SHOCKS_COMPARED)
                        - stiffness)
            .allMatch(
                weaker ->
                    hugoniot
                        .to(weaker)
                        .filter(shock -> shock.speed() <= speed + SLACK * a)
                        .isPresent());
  }

  /** No state overtakes one that is ahead of it. */
  private boolean isOneFan(double p) {
    double slowest = a;
    for (Station station : isentrope.stations()) {
      if (station.state().p() > p) {
        if (station.speed() > slowest + SLACK * a) {
          return false;
        }
        slowest = Math.min(slowest, station.speed());
      }
    }
    return true;
  }

  private WaveProfile fan(Formula distance, Station tail) {
    double Pi = outer.p() + stiffness;
    PiecewiseFit fit =
        new PiecewiseFit(
            tail.speed(),
            a,
            speed -> {
              Station here =
                  isentrope.first(station -> station.speed() <= speed || station.K() < tail.K());
              return new double[] {
                Math.log(here.state().rho() / outer.rho()),
                here.w() / a,
                Math.log((here.state().p() + stiffness) / Pi)
              };
            });
    Formula speed = distance.dividedBy(Formula.T).minus(u).times(sign);
    return new WaveProfile(
        fit.of(0, speed).exp().times(outer.rho()),
        fit.of(1, speed).times(-sign * a).plus(u),
        fit.of(2, speed).exp().times(Pi).minus(stiffness));
  }
}
