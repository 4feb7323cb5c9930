package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.device.Device;
import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.law.Thermo;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.parallel.SingleRank;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.simulation.flow.Flow;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Gentle flows, whose answers are known for any gas. */
record ExactFlows(Device device, Needs needs) {
  /** Runs the viscous kernels, and changes the answers by far less than the mesh does. */
  private static final double SLIGHT = 1e-6;

  /** The share by which a wave changes the density. */
  private static final double HEIGHT = 0.02;

  private static final String STREAM =
      """
      define.wave = "sin(2 * (x - a * t / 2 - g * t^2 / 2))"
      define.dye = "0.5 + 0.2 * wave"
      initial = { density = "rho * (1 + 0.02 * wave)", velocity = ALONG(a / 2 + g * t), pressure = "p" }
      boundary.default.type = "far-field"
      time.end = "0.1 / a"
      """;

  private static final String ATMOSPHERE =
      """
      define.dye = 1
      define.air = "p + 0.02 * K * (1 - x)"
      initial = { density = "rho", velocity = ALONG(0), pressure = "air" }
      force = { acceleration = ALONG(-0.02 * a^2), background = { density = "rho", pressure = "air" } }
      boundary.default.type = "slip"
      time.end = "0.05 / a"
      """;

  /** The stream brings a density in that varies across it, if there is an across. */
  private static final String LAYERS =
      """
      define.dye = 1
      initial = { density = "rho", velocity = ALONG(a / 2), pressure = "p" }
      boundary.default = { type = "far-field", density = "rho * (1.02 + 0.02 * y)", velocity = ALONG(a / 2), pressure = "p" }
      """;

  private static final String JUMP =
      """
      define.dye = "abs(x - 0.5) < 0.02"
      initial = { density = "rho", velocity = ALONG(0), pressure = "p + 0.01 * K * (x < 0.5)" }
      boundary.default.type = "slip"
      """;

  /**
   * A wave that open sides let through, and a force speeds up. It moves by a tenth of its height.
   */
  List<Check> stream() {
    String[] force =
        needs.has(Trait.SOURCE)
            ? new String[] {
              "define.g='a^2'",
              "force.acceleration=" + List.of("g", 0, 0).subList(0, needs.dimension())
            }
            : new String[] {"define.g=0"};
    Flow flow = finished(new Miniature(needs, 16, SLIGHT).read(STREAM, force));
    FlowState exact = flow.given().initial();
    double rho = rest().rho();
    List<Check> checks = new ArrayList<>();
    checks.add(
        new Check("stream: density", error(flow, 0, exact.density()) / (HEIGHT * rho), 5e-3));
    checks.add(
        new Check(
            "stream: momentum",
            error(flow, 1, exact.density().times(exact.velocity().get(0)))
                / (HEIGHT * rho * speed()),
            5e-3));
    flow.given().model().passiveTracers().stream()
        .findFirst()
        .ifPresent(
            dye ->
                checks.add(
                    new Check(
                        "stream: tracer",
                        error(
                                flow,
                                needs.model().flowComponents() + needs.model().species(),
                                exact.density().times(dye.initial()))
                            / rho,
                        2e-3)));
    return checks;
  }

  Check atmosphere() {
    Flow flow = finished(new Miniature(needs, 16, 0).read(ATMOSPHERE));
    return new Check(
        "atmosphere at rest", error(flow, 1, Formula.ZERO) / (rest().rho() * speed()), roundOff());
  }

  /** By Newton's method: towards the steady flow, or in long steps of time. */
  List<Check> layers() {
    String[] heat =
        needs.has(Trait.SOURCE) ? new String[] {"force.heat='1e-6 * K * a'"} : new String[0];
    Flow flow =
        finished(new Miniature(needs, Miniature.CELLS_FOR_LEVELS, SLIGHT).read(LAYERS, heat));
    double rho = rest().rho();
    double[] indicator = flow.fields().scalar(Quantity.INDICATOR).values();
    return List.of(
        new Check(
            "implicit flow: density",
            error(flow, 0, Formula.Y.plus(1).times(HEIGHT).plus(1).times(rho)) / (HEIGHT * rho),
            0.1),
        new Check(
            "implicit flow: no shock",
            Math.abs(Miniature.mean(flow.stencil(), node -> indicator[node])),
            0.1));
  }

  /** The steady equations leave the mass in a closed box open, and the solver must keep it. */
  Check closedBox() {
    Flow flow = started(new Miniature(needs, 16, SLIGHT).read(JUMP));
    flow.advance(flow.given().time().end());
    double mean = flow.integrals().mass() / flow.stencil().volume();
    return new Check("implicit flow: mass", Math.abs(mean / rest().rho() - 1), roundOff());
  }

  /**
   * A small jump of pressure in a closed box. By acoustics the gas behind the two waves moves at Δp
   * / (2 ρ a), and the ends give it the momentum Δp t. What it carries starts in a thin sheet, and
   * diffuses so fast that it must be limited.
   */
  List<Check> sound() {
    double a = speed();
    double jump = 0.01 * rest().rho() * a * a;
    double end = 0.2 / a;
    String passes = "solver.limiter_passes=" + (needs.has(Trait.FIRST_ORDER) ? 0 : 2);
    Flow flow =
        started(
            new Miniature(needs, 32, SLIGHT, SLIGHT / 10).read(JUMP, "time.end=" + end, passes));
    Integrals.Values before = flow.integrals();
    Miniature.march(flow.advancer(), end);
    Integrals.Values after = new Integrals(flow.stencil(), flow.given().model()).of(flow.state());
    double[] momentum = flow.state().download(1);
    double push = Miniature.mean(flow.stencil(), node -> momentum[node]) / (jump * end);
    Formula between =
        Formula.X.minus(0.5).abs().lessThan(Formula.constant(0.2)).times(jump / (2 * a));
    List<Check> checks =
        new ArrayList<>(
            List.of(
                new Check("sound: momentum", Math.abs(push - 1), 0.05),
                new Check(
                    "sound: speed",
                    error(flow, 1, between) / (jump * end),
                    needs.isBox() && !needs.has(Trait.FIRST_ORDER) ? 0.4 : 0.9),
                new Check(
                    "sound: energy", Math.abs(after.energy() / before.energy() - 1), roundOff())));
    for (int k = 0; k < before.tracers().size(); k++) {
      DoubleSummaryStatistics amounts =
          DoubleStream.of(flow.state().download(needs.model().flowComponents() + k))
              .summaryStatistics();
      checks.add(
          new Check(
              "sound: amount carried",
              Math.abs(after.tracers().get(k) / before.tracers().get(k) - 1),
              100 * roundOff()));
      checks.add(
          new Check(
              "sound: least carried",
              Math.max(0, -amounts.getMin() / amounts.getMax()),
              roundOff()));
    }
    return checks;
  }

  /** What a step gives to walls of each kind, it takes from the gas. */
  List<Check> walls() {
    Thermo rest = rest();
    double flux = 0.01 * rest.rho() * rest.c_v() * rest.T() * speed();
    List<Check> checks = new ArrayList<>();
    checks.add(balance("a heat flux", "boundary.default={type=wall, heat_flux=" + flux + "}"));
    checks.add(balance("a temperature", "boundary.default={type=wall, temperature='1.05 * T'}"));
    if (needs.dimension() > 1) {
      checks.add(
          balance(
              "curved slip",
              "mesh.map=" + List.of("x", "'y + x^2 / 4'", "z").subList(0, needs.dimension())));
    }
    return checks;
  }

  private Check balance(String name, String setting) {
    Flow flow = started(new Miniature(needs, 16, 0.01).read(JUMP, "time.end=1e30", setting));
    double before = flow.integrals().energy();
    flow.advance(flow.given().time().end());
    double given = flow.advancer().boundaries().reactions().totals()[needs.model().energy()];
    return new Check(
        "wall with " + name,
        Math.abs((flow.integrals().energy() + given) / before - 1),
        Math.max(1e-9, roundOff()));
  }

  private Thermo rest() {
    return Miniature.rest(needs.model());
  }

  private double speed() {
    return Math.sqrt(rest().soundSquared());
  }

  private double roundOff() {
    return 100 * KnownAnswers.epsilon(needs.precision());
  }

  private Flow started(Case given) {
    return Flow.of(given, device, new SingleRank(), warning -> {});
  }

  private Flow finished(Case given) {
    Flow flow = started(given);
    Miniature.march(flow.advancer(), given.time().end());
    return flow;
  }

  private static double error(Flow flow, int component, Formula exact) {
    return Miniature.error(
        flow.stencil(), flow.state(), component, exact, flow.given().time().end());
  }
}
