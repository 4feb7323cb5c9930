package dev.fujin.boundary;

import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Program;
import dev.fujin.gas.Model;
import dev.fujin.gas.Turbulence;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.StageTime;
import java.util.stream.IntStream;

/**
 * The conditions as a steady solver needs them. Every state that it is given must have fresh
 * ghosts.
 */
public final class SteadyBoundaries {
  private final Boundaries boundaries;
  private final Buffer flows;
  private final Buffer interior;
  private final Buffer slopes;
  private final EnteringTracers tracers;
  private final Argument inflow;
  private final Program program;
  private final int add;
  private final int replace;
  private final int findSlopes;

  /** The boundaries must be treated as fluxes. */
  public SteadyBoundaries(Boundaries boundaries, Model model) {
    this.boundaries = boundaries;
    int flow = model.flowComponents();
    flows = boundaries.allocate(flow + 1);
    interior = boundaries.allocate(model.components());
    slopes = boundaries.allocate(flow * flow + model.components() - flow);
    tracers = new EnteringTracers(boundaries.facets(), model);
    inflow =
        Argument.all(
            boundaries
                .space()
                .context()
                .device()
                .upload(boundaries.space().context().precision(), tracers.table())
                .as("tracers"),
            model.gas().viscosity().as("mu"),
            real(
                "viscosity_ratio", model.turbulence().map(Turbulence::viscosityRatio).orElse(0.0)));
    program = program(boundaries.space().context(), model);
    Declarations tasks = Declarations.of(program.source());
    add = tasks.constant("ADD_TO_RESIDUAL");
    replace = tasks.constant("REPLACE_IN_RESIDUAL");
    findSlopes = tasks.constant("FIND_SLOPES");
  }

  /** The kernels, which a caller may ask for early so that they are built in the background. */
  public static Program program(Context context, Model model) {
    return context
        .device()
        .program(
            BoundaryPrograms.withConditions(context, model, "steady.cl")
                .define("TRACERS", model.tracers().size())
                .define("TURBULENT", model.turbulence().isPresent() ? 1 : 0));
  }

  /** Gives the owned rows of a state the values that the conditions fix. */
  public void impose(Field state) {
    boundaries.impose(state);
    tracers.impose(state);
  }

  public Holds holds() {
    return boundaries.holds();
  }

  /** Collective: the greatest size that any boundary gives each tracer. */
  public double[] greatestTracers() {
    return tracers.greatest(boundaries.space().context().communicator());
  }

  /** Queues the values that the formulas have at a time. The tracers' stay those of time zero. */
  public void moveTo(StageTime time) {
    boundaries.data().moveTo(time);
  }

  /** Collective: lets the far fields' vortices follow the last reactions for a time. */
  public void followLift(double dt) {
    boundaries.parameters().follow(boundaries.reactions(), dt);
  }

  public int nodes() {
    return boundaries.facets().nodes();
  }

  /** The row of each boundary node. */
  public int[] rows() {
    return IntStream.range(0, nodes()).map(k -> boundaries.facets().at(k).get(0).row()).toArray();
  }

  /** Queues adding B_i = Σ (F* − f(U_i))·N, with the given heat fluxes, to a residual. */
  public void addTo(Field residual, Field state) {
    launchFluxes(add, state, residual.buffer());
  }

  /**
   * Collective: sets the reactions from the residual that was last added to, whose rows of held
   * values are as the equations give them. In steady flow a far field's vortex then takes the new
   * lift, and the residual follows.
   */
  public void react(Field residual, Field state, boolean steady) {
    launchReactions(residual, state);
    if (steady && boundaries.parameters().hasVortex()) {
      followLift(Double.POSITIVE_INFINITY);
      launchFluxes(replace, state, residual.buffer());
      launchReactions(residual, state);
    }
  }

  /** Queues finding the derivatives of each node's B_i; see {@code boundary/steady.cl}. */
  public Buffer slopes(Field state) {
    launchFluxes(findSlopes, state, slopes);
    return slopes;
  }

  private void launchReactions(Field residual, Field state) {
    boundaries.launch(
        program.kernel("steady_reactions"),
        state.as("U"),
        residual.as("residual"),
        flows.as("flows"),
        boundaries.reactions().rates().as("rates"));
    boundaries.reactions().markKnown();
    boundaries.markHistory();
  }

  private void launchFluxes(int task, Field state, Buffer out) {
    boundaries.launch(
        program.kernel("steady_fluxes"),
        inflow,
        integer("task", task),
        state.as("U"),
        flows.as("flows"),
        interior.as("interior"),
        out.as("out"));
  }
}
