package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Source;
import dev.fujin.gas.Transport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Flows in three dimensions, and the force and the heat that make them solve the Navier–Stokes
 * equations. There is no source of mass. The velocity has a divergence, so the bulk viscosity
 * matters.
 */
public final class Manufactured {
  private static final String TEXT =
      """
      [mesh]
      shape = "box"
      lower = [0, 0, 0]
      upper = [1, 1, 1]
      cells = [1, 1, 1]
      periodic = [["xmin", "xmax"], ["ymin", "ymax"], ["zmin", "zmax"]]
      [gas]
      viscosity = 0.02
      bulk_viscosity = 0.05
      [initial]
      density = 1
      velocity = [0, 0, 0]
      pressure = 1
      exact = true
      [time]
      end = 0.25
      """;

  private static final double K = 2 * Math.PI;
  private static final double[] DRIFT = {0.6, 0.3, -0.4};

  private final Smooth rho;
  private final Smooth temperature;
  private final List<Smooth> v;

  private Manufactured(Smooth rho, Smooth temperature, List<Smooth> v) {
    this.rho = rho;
    this.temperature = temperature;
    this.v = v;
  }

  /**
   * An unsteady flow in the periodic unit cube, with overrides as for {@code --set}. The density
   * drifts with a constant velocity c, and the momentum is ρc plus a field without divergence.
   */
  static Case of(String... overrides) {
    Smooth rho =
        Smooth.wave(0, K, 0, K, -K * (DRIFT[0] + DRIFT[2]))
            .times(0.15)
            .plus(Smooth.wave(1, 0, K, 0, -K * DRIFT[1]).times(0.1))
            .plus(1);
    Smooth temperature =
        Smooth.wave(2, K, 0, 0, 5).times(Smooth.wave(0, 0, K, -K, 0)).times(0.2).plus(1);
    return new Manufactured(
            rho, temperature, IntStream.range(0, 3).mapToObj(axis -> velocity(axis, rho)).toList())
        .in(CaseReader.read(TEXT, Path.of("."), "manufactured.toml", List.of(overrides)));
  }

  /**
   * A steady flow that widens and narrows along the bundled pipe. With s = r², its momentum has the
   * stream function A(x) s (1 − s)² / 2. The sources come from Cartesian derivatives, and so owe
   * nothing to the axisymmetric form of the equations.
   */
  public static Case inPipe(String... overrides) {
    Smooth s = Smooth.radiusSquared();
    Smooth inside = s.times(-1).plus(1);
    Smooth A = Smooth.wave(0, Math.PI, 0, 0, 0).times(0.2).plus(0.4);
    Smooth rho = Smooth.wave(1, Math.PI, 0, 0, 0).times(s.times(-0.1).plus(0.15)).plus(1);
    Smooth temperature = Smooth.wave(2, Math.PI, 0, 0, 0).times(inside).times(0.1).plus(1);
    Smooth outwards = A.derivative(0).times(inside).times(inside).times(-0.25).times(rho.inverse());
    List<Smooth> v =
        List.of(
            A.times(inside).times(s.times(-3).plus(1)).times(rho.inverse()),
            outwards.times(s.derivative(1)),
            outwards.times(s.derivative(2)));
    Stream<String> pipe =
        Stream.of("mesh.upper=[2, 1]", "mesh.cells=[8, 4]", "gas.bulk_viscosity=0.2");
    return new Manufactured(rho, temperature, v)
        .in(
            Cases.bundled(
                "pipe", Stream.concat(pipe, Stream.of(overrides)).toArray(String[]::new)));
  }

  /**
   * The case with this flow, and with sources that follow its gas. A 2D case takes the plane z = 0.
   */
  private Case in(Case given) {
    int d = given.dimension();
    FlowState state =
        new FlowState(
            rho.value(),
            v.stream().limit(d).map(Smooth::value).toList(),
            pressure(given.gas()).value());
    return given.withFlow(state, Optional.of(source(given.gas(), d)));
  }

  /** No component of the added momentum varies along its own axis. */
  private static Smooth velocity(int axis, Smooth rho) {
    Smooth added = Smooth.ZERO;
    for (int other = 1; other <= 2; other++) {
      double[] k = {0, 0, 0, 3.0 + axis - 5 * other};
      k[(axis + other) % 3] = K;
      added = added.plus(Smooth.wave(axis + other, k).times(0.3 / other));
    }
    return added.times(rho.inverse()).plus(DRIFT[axis]);
  }

  private Smooth pressure(Gas gas) {
    return rho.times(temperature).times(gas.gasConstant());
  }

  /** f = ρ Dv/Dt + ∇p − ∇·s, and the heat is ρ c_v DT/Dt + p ∇·v − s : ∇v − ∇·(κ∇T). */
  private Source source(Gas gas, int d) {
    Smooth p = pressure(gas);
    Smooth mu = law(gas.viscosity());
    Smooth kappa = law(gas.conductivity());
    Smooth divergence = sum(a -> v.get(a).derivative(a));
    Smooth dilatation = mu.times(-2.0 / 3).plus(gas.bulkViscosity()).times(divergence);
    Smooth heat =
        rho.times(gas.cv())
            .times(following(temperature))
            .plus(p.times(divergence))
            .minus(sum(a -> kappa.times(temperature.derivative(a)).derivative(a)));
    List<Formula> force = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      Smooth f = rho.times(following(v.get(c))).plus(p.derivative(c));
      for (int a = 0; a < 3; a++) {
        Smooth slope = v.get(c).derivative(a);
        Smooth s =
            mu.times(slope.plus(v.get(a).derivative(c))).plus(a == c ? dilatation : Smooth.ZERO);
        f = f.minus(s.derivative(a));
        heat = heat.minus(s.times(slope));
      }
      force.add(f.value());
    }
    return new Source(force.subList(0, d), false, heat.value(), Optional.empty());
  }

  /** The derivative along the path of a particle. */
  private Smooth following(Smooth f) {
    return f.derivative(Smooth.TIME).plus(sum(a -> v.get(a).times(f.derivative(a))));
  }

  private Smooth law(Transport transport) {
    if (transport instanceof Transport.Sutherland law) {
      Smooth ratio = temperature.times(1 / law.temperature());
      return ratio
          .times(ratio.sqrt())
          .times(temperature.plus(law.constant()).inverse())
          .times(law.value() * (law.temperature() + law.constant()));
    }
    return Smooth.constant(transport.value());
  }

  private static Smooth sum(IntFunction<Smooth> term) {
    return term.apply(0).plus(term.apply(1)).plus(term.apply(2));
  }
}
