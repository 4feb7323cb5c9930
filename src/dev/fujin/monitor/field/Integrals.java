package dev.fujin.monitor.field;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Kernel;
import dev.fujin.gas.Model;
import dev.fujin.hyperbolic.StateCheck;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Integrals over the domain with the lumped mass. Their bits do not depend on the ranks. */
public final class Integrals implements StateCheck {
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
  private boolean isQueued;

  public Integrals(Stencil stencil, Model model) {
    width = model.flowComponents() + 1 + model.tracers().size();
    this.stencil = stencil;
    Context context = stencil.context();

    sums = new Sums(stencil.space(), width);
    kernel = context.kernel(context.source("monitor/integrals.cl"), "integrals");
  }

  /** Leaves the sums for {@link #ofInspected}, in place of any earlier ones. */
  @Override
  public void queue(Field state, Argument control) {
    launch(state, true, control);
  }

  /** Forgets what an inspection has left. */
  public void forget() {
    isQueued = false;
  }

  /** Collective: those of the state inspected last, if there is one. */
  public Optional<Values> ofInspected() {
    return isQueued ? Optional.of(totals()) : Optional.empty();
  }

  /** Collective: waits for the device once. It reads no ghosts. */
  public Values of(Field state) {
    // Any buffer will do for the controls, which it then leaves alone.
    launch(state, false, state.as("control"));
    return totals();
  }

  private void launch(Field state, boolean inspects, Argument control) {
    Space space = stencil.space();
    sums.forget();
    sums.add(
        kernel,
        space.items(),
        space.stride(),
        integer("width", width),
        stencil.mass().as("mass"),
        state.as("U"),
        flag("inspects", inspects),
        control);
    isQueued = true;
  }

  private Values totals() {
    Space space = stencil.space();
    isQueued = false;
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
