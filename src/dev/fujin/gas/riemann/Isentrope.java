package dev.fujin.gas.riemann;

import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The expansion of a state, by the classical Runge–Kutta method in K = ln(ρ/X). With ε the shifted
 * energy per mass and Π = p + p∞: dε/dK = ΠX/ρ, and the gas gains the speed dw/dK = −aX.
 */
final class Isentrope {
  /** The change of K, ln ε or ln Π in one step. */
  private static final double STEP = 1.0 / 256;

  /** It ends where Π has fallen to this share of its start, and is lost beside the shifts. */
  private static final double THINNEST = 1e-12;

  private static final int MOST_STEPS = 20_000;

  /** A state on it, and the speed w that the gas has gained on the way. */
  record Station(double K, double epsilon, double w, Thermo state) {
    /** How fast this state runs into the gas at the start. */
    double speed() {
      return Math.sqrt(state.soundSquared()) - w;
    }
  }

  private final Law law;
  private final List<Station> stations = new ArrayList<>();

  Isentrope(Law law, Thermo start) {
    this.law = law;
    double K = Math.log(start.rho() / law.shift().freeShare(start.rho()));
    Station here = new Station(K, start.e() - law.shift().leastEnergy(start.rho()), 0, start);
    do {
      stations.add(here);
      double energyRate = work(here.state()) / here.epsilon();
      double X = law.shift().freeShare(here.state().rho());
      double pressureRate = here.state().soundSquared() * X * X / work(here.state());
      here = step(here, -STEP / Math.max(1, Math.max(energyRate, pressureRate)));
    } while (law.lacks(here.state()).isEmpty()
        && shiftedPressure(here.state()) > THINNEST * shiftedPressure(start)
        && stations.size() < MOST_STEPS);
  }

  /** From the start to the last state that the law admits. */
  List<Station> stations() {
    return stations;
  }

  Station end() {
    return stations.get(stations.size() - 1);
  }

  /** The first state that passes a test, which all later ones pass too; or else the end. */
  Station first(Predicate<Station> reached) {
    int before = 0;
    int after = stations.size() - 1;
    while (after - before > 1) {
      int middle = (before + after) / 2;
      if (reached.test(stations.get(middle))) {
        after = middle;
      } else {
        before = middle;
      }
    }
    Station from = stations.get(before);
    double K =
        Halving.last(
            from.K(), stations.get(after).K(), to -> !reached.test(step(from, to - from.K())));
    return step(from, K - from.K());
  }

  private Station step(Station from, double h) {
    Thermo s1 = from.state();
    Thermo s2 = state(from.K() + h / 2, from.epsilon() + h / 2 * work(s1));
    Thermo s3 = state(from.K() + h / 2, from.epsilon() + h / 2 * work(s2));
    Thermo s4 = state(from.K() + h, from.epsilon() + h * work(s3));
    double epsilon = from.epsilon() + h / 6 * (work(s1) + 2 * work(s2) + 2 * work(s3) + work(s4));
    double w = from.w() - h / 6 * (gain(s1) + 2 * gain(s2) + 2 * gain(s3) + gain(s4));
    // A stage with no speed of sound makes w NaN, and so the state.
    return new Station(from.K() + h, epsilon, w, state(from.K() + h, epsilon + 0 * w));
  }

  private Thermo state(double K, double epsilon) {
    double rho = 1 / (Math.exp(-K) + law.shift().covolume());
    return law.atEnergy(rho, law.shift().leastEnergy(rho) + epsilon);
  }

  private double shiftedPressure(Thermo state) {
    return state.p() + law.shift().stiffness();
  }

  private double work(Thermo state) {
    return shiftedPressure(state) * law.shift().freeShare(state.rho()) / state.rho();
  }

  private double gain(Thermo state) {
    return Math.sqrt(state.soundSquared()) * law.shift().freeShare(state.rho());
  }
}
