package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.Tracer;
import dev.fujin.gas.Transport;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.simulation.flow.Advancer;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.RowOrder;
import dev.fujin.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tiny cases from x = 0 to 1 with a user's own gas, tracers and cells, which so take the same
 * programs. A text has no mesh, gas or solver. It may use rho, p, a and T of some state at rest
 * that the gas can have, and K = rho a². It defines {@code dye} for all that is carried, and may
 * write a vector along x as {@code ALONG(…)}.
 *
 * @param cells along x, an even number
 * @param diffusivity of momentum and of heat, in units of a, if the user's gas is viscous
 * @param schmidt of all that diffuses
 */
record Miniature(Needs needs, int cells, double diffusivity, double schmidt) {
  static final int MOST_STEPS = 500;

  /** With so many, agglomeration makes a coarser level even of a line. */
  static final int CELLS_FOR_LEVELS = 48;

  /** A mass fraction, as a share of the dye: too little to change the flow. */
  private static final double TRACE = 1e-4;

  Miniature(Needs needs, int cells, double diffusivity) {
    this(needs, cells, diffusivity, 1);
  }

  static Thermo rest(Model model) {
    Thermo some =
        model.thermo(
            IntStream.range(0, model.components())
                .mapToObj(c -> new double[] {model.padding(c)})
                .toList(),
            0);
    Law law = model.lawOf(new double[model.components()]);
    return law.atPressure(some.rho(), Math.max(some.p(), law.shift().stiffness()));
  }

  /** The least y. A ring keeps off the axis, and so has one condition on all sides. */
  static double bottom(Needs needs) {
    return needs.has(Trait.AXIS) ? 1 : 0;
  }

  /** With {@code solver.preconditioner=multigrid} the mesh has levels, if the user's has. */
  Case read(String text, String... overrides) {
    int d = needs.dimension();
    boolean multigrid = List.of(overrides).contains("solver.preconditioner=multigrid");
    int across = multigrid ? 4 : 1;
    List<Double> lower = List.of(0.0, bottom(needs), 0.0).subList(0, d);
    String mesh =
        "mesh = { shape = 'box', lower = %s, upper = %s, cells = %s, axisymmetric = %s }\n"
            .formatted(
                lower,
                lower.stream().map(x -> x + 1).toList(),
                List.of(cells, across, across).subList(0, d),
                needs.has(Trait.AXIS));
    Case box =
        CaseReader.read(
            mesh + text.replaceAll("ALONG\\((.*?)\\)", "['$1'" + ", 0".repeat(d - 1) + "]"),
            Path.of("").toAbsolutePath(),
            "device-test",
            Stream.concat(settings().stream(), Stream.of(overrides)).toList());
    boolean agglomerates = multigrid && needs.has(Trait.AGGLOMERATION);
    return withOwnGas(
        needs.isBox() && !agglomerates ? box : onBlocks(box, multigrid && !agglomerates ? 1 : 0));
  }

  private List<String> settings() {
    Thermo rest = rest(needs.model());
    List<String> all =
        new ArrayList<>(
            List.of(
                "define.rho=" + rest.rho(),
                "define.p=" + rest.p(),
                "define.a=" + Math.sqrt(rest.soundSquared()),
                "define.K=" + rest.rho() * rest.soundSquared(),
                "define.T=" + rest.T(),
                "gas.gamma=" + (needs.isOrdinary() ? needs.model().gas().gamma() : 1.4),
                "gas.viscosity=" + (isViscous() ? 1 : 0),
                "tracer=[{name=dye}]",
                "initial.tracer.dye=dye",
                "solver.precision=" + Wording.word(needs.precision())));
    if (needs.isImplicit()) {
      all.add(
          needs.has(Trait.STEADY)
              ? "steady={tolerance=1e-4, max_iterations=40}"
              : "time={end='10 / a', step='1 / a'}");
      needs.model().turbulence().ifPresent(unused -> all.add("turbulence={}"));
    } else {
      all.add("time.scheme=" + Wording.word(needs.scheme()));
      all.add("solver.boundaries=" + (needs.has(Trait.NODAL) ? "nodal" : "flux"));
      all.add("solver.preconditioner=diagonal");
    }
    return all;
  }

  private boolean isViscous() {
    return diffusivity > 0 && needs.model().gas().isViscous();
  }

  private Case onBlocks(Case box, int refine) {
    int d = needs.dimension();
    int along = cells >> refine;
    int wide = 1;
    while (needs.has(Trait.TILES)
        && (cells + 1) * Math.pow((wide << refine) + 1, d - 1) < RowOrder.FEWEST_FOR_TILES) {
      wide++;
    }
    int across = wide;
    CoarseMesh blocks =
        Blocks.of(needs.cells(), along, type -> Needs.hasLines(type) ? 1 : across, bottom(needs));
    MeshSpec spec =
        new MeshSpec(
            new Shape.Imported(blocks, ((Shape.Box) box.meshSpec().shape()).map()),
            refine,
            List.of(),
            1,
            Optional.empty(),
            needs.has(Trait.AXIS));
    return box.on(spec, spec.plan());
  }

  private Case withOwnGas(Case read) {
    Model model = needs.model();
    Formula dye = read.tracers().get(0).initial();
    List<Tracer> tracers =
        model.tracers().stream()
            .map(
                tracer ->
                    new Tracer(
                        tracer.name(),
                        tracer.isSpecies(),
                        like(tracer.schmidt()),
                        tracer.isSpecies() ? dye.times(TRACE) : dye,
                        Collections.nCopies(
                            read.conditions().size(),
                            tracer.isSpecies() ? Optional.<Formula>empty() : Optional.of(dye))))
            .toList();
    FlowState start = read.initial();
    return read.withFlow(
            new FlowState(
                start.density(),
                start.velocity(),
                start.pressure(),
                Collections.nCopies(model.species(), dye.times(TRACE))),
            read.source())
        .withGas(gas(), tracers);
  }

  private Gas gas() {
    Gas gas = needs.model().gas();
    Thermo rest = rest(needs.model());
    double mu = isViscous() ? diffusivity * rest.rho() * Math.sqrt(rest.soundSquared()) : 0;
    // The ratio of the specific heats is that of the two squared speeds of sound.
    double capacity =
        gas.conductsByHeatCapacity() ? rest.p_rho() / rest.soundSquared() : rest.c_v();
    return new Gas(
        gas.law(),
        gas.gamma(),
        gas.gasConstant(),
        like(gas.viscosity(), mu, rest),
        0,
        like(gas.conductivity(), mu * capacity, rest),
        gas.conductsByHeatCapacity(),
        like(gas.schmidt()));
  }

  private OptionalDouble like(OptionalDouble given) {
    return isViscous() && given.isPresent() ? OptionalDouble.of(schmidt) : OptionalDouble.empty();
  }

  /** A law of the same kind, which has a value at rest. */
  private static Transport like(Transport law, double value, Thermo rest) {
    return law instanceof Transport.Sutherland && value > 0
        ? new Transport.Sutherland(value, rest.T(), 0)
        : new Transport.Constant(value);
  }

  /** Takes steps until the run ends, or as far as the device gets. */
  static void march(Advancer advancer, double end) {
    try {
      while (advancer.ending().isEmpty() && advancer.totals().steps() < MOST_STEPS) {
        advancer.step(end);
      }
    } catch (SolutionFailure ignored) {
      // The state that is left tells of it.
    }
  }

  /** The mean over the domain, with the lumped mass, of a value at each node. */
  static double mean(Stencil stencil, IntToDoubleFunction value) {
    double[] m_i = stencil.mass().download(0);
    return IntStream.range(0, m_i.length)
            .mapToDouble(node -> m_i[node] * value.applyAsDouble(node))
            .sum()
        / DoubleStream.of(m_i).sum();
  }

  /** The mean distance of a component from a formula at a time. */
  static double error(Stencil stencil, Field state, int component, Formula exact, double time) {
    double[] values = state.download(component);
    FormulaProgram program = FormulaProgram.of(List.of(exact));
    double[] xyz = new double[3];
    double[] wanted = new double[1];
    return mean(
        stencil,
        node -> {
          stencil.space().rows().position(node, xyz);
          program.evaluate(xyz[0], xyz[1], xyz[2], time, wanted);
          return Math.abs(values[node] - wanted[0]);
        });
  }
}
