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
  private final int width;
  private final Sums sums;
  private final Kernel kernel;

  public Integrals(Stencil stencil, Model model) {
    width = model.flowComponents() + 1 + model.tracers().size();
    this.stencil = stencil;
    Context context = stencil.context();

    sums = new Sums(stencil.space(), width);
    kernel = context.kernel(context.source("monitor/integrals.cl"), "integrals");
  }

  /** Collective: waits for the device once. It reads no ghosts. */
  public Values of(Field state) {
    Space space = stencil.space();
    sums.add(
        kernel,
        space.items(),
        space.stride(),
        integer("width", width),
        stencil.mass().as("mass"),
        state.as("U"));
    double[] totals = sums.totals(width);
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
