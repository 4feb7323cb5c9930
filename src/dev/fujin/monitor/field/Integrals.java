package dev.fujin.monitor.field;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Kernel;
import dev.fujin.gas.Model;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.List;

/** Integrals over the domain with the lumped mass. Their bits do not depend on the ranks. */
public final class Integrals {
  /**
   * The same on all ranks.
   *
   * @param energy the total energy, kinetic included
   */
  public record Values(
      double mass,
      List<Double> momentum,
      double energy,
      double kineticEnergy,
      List<Double> tracers) {}

  private final Stencil stencil;
  private final int tracers;
  private final Field terms;
  private final Sums sums;
  private final Kernel kernel;

  public Integrals(Stencil stencil, Model model) {
    tracers = model.tracers().size();
    this.stencil = stencil;
    Context context = stencil.context();
    terms = stencil.space().field(context.dimension() + 3 + tracers);
    sums = new Sums(stencil.space(), terms.components());
    kernel = context.kernel(context.source("monitor/integrals.cl"), "integral_terms");
  }

  /** Collective: waits for the device once. It reads no ghosts. */
  public Values of(Field state) {
    Space space = stencil.space();
    kernel.launch(
        space.items(),
        space.stride(),
        integer("tracers", tracers),
        stencil.mass().as("mass"),
        state.as("U"),
        terms.as("terms"));
    double[] totals = sums.of(terms);
    int d = space.context().dimension();
    if (space.context().axisymmetric()) {
      // Radial momentum cancels round a ring.
      totals[1 + Ring.RADIAL] = 0;
    }
    return new Values(
        totals[0],
        Arrays.stream(totals, 1, d + 1).boxed().toList(),
        totals[d + 1],
        totals[d + 2],
        Arrays.stream(totals, d + 3, totals.length).boxed().toList());
  }
}
