package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Tracer;
import dev.fujin.gas.Transport;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.mesh.shape.Simplices;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.simulation.flow.Advancer;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tiny case on the unit square or cube that takes the same programs as a user's. Its text defines
 * {@code dye}, the first tracer, may use the gas constant R, and may write a vector along x as
 * {@code ALONG(…)}.
 */
final class Miniature {
  static final int MOST_STEPS = 500;

  private Miniature() {}

  /**
   * Reads a text that has no mesh, gas or solver.
   *
   * @param cells those of a box along x; a mesh of simplices has its own
   * @param viscosity which a gas takes only if the user's has any
   */
  static Case of(Needs needs, int cells, double viscosity, String text, String... overrides) {
    int d = needs.dimension();
    int across = needs.has(Trait.LEVELS) ? 4 : 1;
    // A ring keeps one condition on all sides.
    List<Double> lower = List.of(0.0, needs.has(Trait.AXIS) ? 1.0 : 0.0, 0.0).subList(0, d);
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
            Stream.concat(settings(needs, viscosity).stream(), Stream.of(overrides)).toList());
    if (!needs.has(Trait.SIMPLICES)) {
      return box;
    }
    int refine = needs.has(Trait.LEVELS) ? 1 : 0;
    int side = (d == 2 ? 30 : 8) + (needs.has(Trait.TILES) ? 2 : 0);
    MeshSpec spec =
        new MeshSpec(
            new Shape.Imported(Simplices.of(d, side >> refine, lower, 1), Optional.empty()),
            refine,
            List.of(),
            1,
            Optional.empty(),
            needs.has(Trait.AXIS));
    return box.on(spec, spec.plan());
  }

  static List<String> settings(Needs needs, double viscosity) {
    Gas gas = needs.isOrdinary() ? needs.model().gas() : Gas.inviscid(1.4);
    boolean viscous = viscosity > 0 && needs.model().gas().isViscous();
    List<String> all =
        new ArrayList<>(
            List.of(
                "gas.gamma=" + gas.gamma(),
                "gas.gas_constant=" + gas.gasConstant(),
                "define.R=" + gas.gasConstant()));
    if (viscous) {
      all.add("gas.viscosity=" + like(gas.viscosity(), viscosity, gas));
      all.add("gas.conductivity=" + like(gas.conductivity(), viscosity * gas.cv(), gas));
    }
    all.add("solver.precision=" + Wording.word(needs.precision()));
    if (!needs.isImplicit()) {
      all.add("time.scheme=" + Wording.word(needs.scheme()));

      all.add("solver.boundaries=" + (needs.has(Trait.NODAL) ? "nodal" : "flux"));
      all.add("solver.preconditioner=" + (needs.has(Trait.MULTIGRID) ? "multigrid" : "diagonal"));
    }
    List<Tracer> tracers = needs.model().passiveTracers();
    if (!tracers.isEmpty()) {
      all.add(
          "tracer="
              + IntStream.range(0, tracers.size())
                  .mapToObj(
                      k ->
                          "{name=dye"
                              + k
                              + (viscous && tracers.get(k).schmidt().isPresent()
                                  ? ", schmidt=1}"
                                  : "}"))
                  .toList());
      all.add("initial.tracer.dye0=dye");
    }
    return all;
  }

  /** A law of the same kind, which has a value where the density and the pressure are one. */
  private static String like(Transport law, double value, Gas gas) {
    return law instanceof Transport.Sutherland
        ? "{law=sutherland, value=%s, temperature=%s, constant=0}"
            .formatted(value, 1 / gas.gasConstant())
        : Double.toString(value);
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
