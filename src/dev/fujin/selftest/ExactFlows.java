package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.Tracer;
import dev.fujin.gas.Transport;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.parallel.SingleRank;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.simulation.flow.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Smooth flows with exact solutions, for the kernels that a shock tube does not reach. */
record ExactFlows(Device device, Needs needs) {
  /** Runs the viscous kernels, and changes the answers by far less than the mesh does. */
  private static final double SLIGHT = 1e-6;

  private static final String STREAM =
      """
      define.wave = "sin(2 * (x - 0.5 * t - g * t^2 / 2))"
      define.dye = "0.5 + 0.2 * wave"
      initial = { density = "1 + 0.2 * wave", velocity = ALONG(0.5 + g * t), pressure = 1 }
      boundary.default.type = "far-field"
      time.end = 0.1
      """;

  private static final String ATMOSPHERE =
      """
      define.dye = 1
      initial = { density = "exp(-x)", velocity = ALONG(0), pressure = "exp(-x)" }
      force = { acceleration = ALONG(-1), background = { density = "exp(-x)", pressure = "exp(-x)" } }
      boundary.default.type = "slip"
      time.end = 0.05
      """;

  /** The stream brings a density in that varies across it, if there is an across. */
  private static final String LAYERS =
      """
      define.dye = 1
      initial = { density = 1, velocity = ALONG(0.5), pressure = 1 }
      boundary.default = { type = "far-field", density = "1.1 + 0.1 * y", velocity = ALONG(0.5), pressure = 1 }
      """;

  /**
   * A wave that open sides let through, and a force speeds up. It moves by a tenth of its height.
   */
  List<Check> stream() {
    String[] force =
        needs.has(Trait.SOURCE)
            ? new String[] {
              "define.g=1", "force.acceleration=" + List.of(1, 0, 0).subList(0, needs.dimension())
            }
            : new String[] {"define.g=0"};
    Flow flow = finished(Miniature.of(needs, 16, SLIGHT, STREAM, force));
    FlowState exact = flow.given().initial();
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("stream: density", error(flow, 0, exact.density()), 1e-3));
    checks.add(
        new Check(
            "stream: momentum",
            error(flow, 1, exact.density().times(exact.velocity().get(0))),
            1e-3));
    flow.given().tracers().stream()
        .findFirst()
        .ifPresent(
            dye ->
                checks.add(
                    new Check(
                        "stream: tracer",
                        error(flow, needs.dimension() + 2, exact.density().times(dye.initial())),
                        2e-3)));
    return checks;
  }

  Check atmosphere() {
    Flow flow = finished(Miniature.of(needs, 16, SLIGHT, ATMOSPHERE));
    return new Check(
        "atmosphere at rest",
        error(flow, 1, Formula.ZERO),
        100 * KnownAnswers.epsilon(needs.precision()));
  }

  /** By Newton's method: towards the steady flow, or in long steps of time. */
  Check layers() {
    List<String> method =
        new ArrayList<>(
            needs.has(Trait.STEADY)
                ? List.of("steady={tolerance=1e-4, max_iterations=40}")
                : List.of("time={end=10, step=1}"));
    needs.model().turbulence().ifPresent(unused -> method.add("turbulence={}"));
    if (needs.has(Trait.SOURCE)) {
      method.add("force.heat=" + SLIGHT);
    }
    Flow flow = finished(Miniature.of(needs, 16, SLIGHT, LAYERS, method.toArray(String[]::new)));
    return new Check(
        "implicit flow: density", error(flow, 0, Formula.Y.times(0.1).plus(1.1)), 1e-2);
  }

  /**
   * The user's own gas, whatever its law, with a small jump of pressure in a closed box. By
   * acoustics the gas behind the two waves moves at Δp / (2 ρ a), and the ends give it the momentum
   * Δp t.
   */
  List<Check> sound() {
    Model model = needs.model();
    Thermo some =
        model.thermo(
            IntStream.range(0, model.components())
                .mapToObj(c -> new double[] {model.padding(c)})
                .toList(),
            0);
    Law law = model.lawOf(new double[model.components()]);
    Thermo rest = law.atPressure(some.rho(), Math.max(some.p(), law.shift().stiffness()));
    double a = Math.sqrt(rest.soundSquared());
    double jump = 0.01 * rest.rho() * a * a;
    double end = 0.2 / a;
    Case box = Miniature.of(needs, 32, 0, ATMOSPHERE, "force=unset", "time.end=" + end);
    FlowState state =
        new FlowState(
            Formula.constant(rest.rho()),
            box.initial().velocity(),
            Formula.X.lessThan(Formula.constant(0.5)).times(jump).plus(rest.p()),
            Collections.nCopies(model.species(), Formula.ZERO));
    List<Tracer> tracers =
        model.tracers().stream()
            .map(
                tracer ->
                    new Tracer(
                        tracer.name(),
                        tracer.isSpecies(),
                        tracer.schmidt(),
                        Formula.ZERO,
                        Collections.nCopies(box.conditions().size(), Optional.<Formula>empty())))
            .toList();
    Flow flow =
        Flow.of(
            box.withFlow(state, Optional.empty())
                .withGas(slightlyViscous(model.gas(), SLIGHT * rest.rho() * a), tracers),
            device,
            new SingleRank(),
            warning -> {});
    Integrals integrals = new Integrals(flow.stencil(), flow.given().model());
    double energy = integrals.of(flow.state()).energy();
    Miniature.march(flow.advancer(), end);

    double[] momentum = flow.state().download(1);
    double push = Miniature.mean(flow.stencil(), node -> momentum[node]) / (jump * end);
    Formula between =
        Formula.X.minus(0.5).abs().lessThan(Formula.constant(0.2)).times(jump / (2 * a));
    return List.of(
        new Check("sound: momentum", Math.abs(push - 1), 0.05),
        new Check(
            "sound: speed",
            error(flow, 1, between) / (jump * end),
            needs.has(Trait.SIMPLICES) ? 0.9 : 0.4),
        new Check(
            "sound: energy",
            Math.abs(integrals.of(flow.state()).energy() / energy - 1),
            100 * KnownAnswers.epsilon(needs.precision())));
  }

  private static Gas slightlyViscous(Gas gas, double value) {
    UnaryOperator<Transport> scaled = law -> law.value() > 0 ? law.times(value / law.value()) : law;
    return new Gas(
        gas.law(),
        gas.gamma(),
        gas.gasConstant(),
        scaled.apply(gas.viscosity()),
        Math.min(value, gas.bulkViscosity()),
        scaled.apply(gas.conductivity()),
        gas.conductsByHeatCapacity(),
        gas.schmidt());
  }

  private Flow finished(Case given) {
    Flow flow = Flow.of(given, device, new SingleRank(), warning -> {});
    Miniature.march(flow.advancer(), given.time().end());
    return flow;
  }

  private static double error(Flow flow, int component, Formula exact) {
    return Miniature.error(
        flow.stencil(), flow.state(), component, exact, flow.given().time().end());
  }
}
