package dev.fujin.boundary;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.gas.Model;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Stage;
import dev.fujin.stencil.space.StageTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The conditions in a time step. Every part of the step enters in a ledger what it gives the
 * boundary, and closing the step turns that into the {@link Reactions}. All calls only queue
 * kernels, but for {@link #accept}.
 */
public final class MarchingBoundaries {
  private static final Stage NO_STAGE = new Stage(0, List.of(), 0, 0, 0, 0, 0);

  private final Boundaries boundaries;
  private final boolean nodal;

  private final Declarations declared;
  private final Buffer ledger;
  private final Buffer flows;
  private final Buffer terms;
  private final ViscousBoundaries viscous;
  private final boolean remembers;
  private final boolean readsNeighbours;
  private final Optional<Kernel> kernel;
  private boolean hasBegun;

  /** The state whose fluxes were found with its holds, if the last launch did that. */
  private @Nullable Buffer ahead;

  public MarchingBoundaries(Boundaries boundaries) {
    this.boundaries = boundaries;
    nodal = boundaries.holds().treatment() == Treatment.NODAL;

    declared = BoundaryPrograms.declared(boundaries.space().context().dimension());
    int stages = declared.constant("STAGES");
    ledger = boundaries.allocate(declared.constant("LEDGER"));
    flows = boundaries.allocate(stages * declared.constant("FLOWS"));
    terms = boundaries.allocate(stages * (declared.constant("NC") + boundaries.species()));
    remembers = boundaries.remembers();
    readsNeighbours = boundaries.facets().conditions().stream().anyMatch(Condition::needsGradient);
    kernel =
        boundaries.facets().nodes() == 0
            ? Optional.empty()
            : Optional.of(boundaries.conditionKernel("stage.cl", "boundary_stage"));
    viscous = new ViscousBoundaries(boundaries, ledger);
  }

  public static Program program(Context context, Model model) {
    return context.device().program(BoundaryPrograms.withConditions(context, model, "stage.cl"));
  }

  public Boundaries boundaries() {
    return boundaries;
  }

  public ViscousBoundaries viscous() {
    return viscous;
  }

  /**
   * Fills the border for a stage that starts from a state with fresh ghosts.
   *
   * @param opens whether it is the first of a whole step
   */
  public void fluxes(Field state, Stage stage, boolean opens, StageTime time) {
    if (kernel.isPresent() && !state.buffer().equals(ahead)) {
      boundaries.data().moveTo(time);
      launch(
          state.buffer(),
          finishing(false, NO_STAGE, false, ledger),
          boundaries.reactions().takeClosing(),
          beginning(Optional.of(stage), opens));
    }
    ahead = null;
  }

  /**
   * Holds the values of a stage's result, which is at the given time, and books the stage.
   *
   * @param following the stage that will start from that result if it is kept, with no change to
   *     its flow
   */
  public void finish(
      Field next, Stage stage, boolean opens, StageTime time, Optional<Stage> following) {
    if (kernel.isEmpty()) {
      return;
    }
    boundaries.data().moveTo(time);
    boolean replaces = nodal && boundaries.isOpen();
    if (replaces) {
      boundaries.launch(
          boundaries.conditionKernel("nodal.cl", "take_face_states"),
          flag("opens", opens),
          real("hold_weight", stage.holdWeight()),
          ledger.as("ledger"),
          next.as("U"));
    }
    // A neighbour's holds are not yet done within the launch. And the next step gets its time and
    // its vortices only once this one is accepted.
    boolean changes = boundaries.data().dependsOnTime() || boundaries.parameters().hasVortex();
    Optional<Stage> begun =
        following.filter(coming -> !readsNeighbours && !(coming.number() == 0 && changes));
    launch(
        next.buffer(),
        finishing(true, stage, opens && !replaces, time.tau()),
        boundaries.reactions().takeClosing(),
        beginning(begun, false));
    ahead = begun.isPresent() ? next.buffer() : null;
  }

  /**
   * Collective: closes a step of this length that the run goes on from.
   *
   * @param least the rates are means over at least this time, since those of a much shorter step
   *     are mostly round-off
   */
  public void accept(double dt, double least) {
    close(dt, boundaries.reactions().areKnown() ? Math.max(dt, least) : dt, true);
    boundaries.markHistory();
    boundaries.parameters().follow(boundaries.reactions(), dt);
  }

  /** Closes a step that is taken only for its reactions. */
  public void rehearse(double dt) {
    close(dt, dt, false);
  }

  private void close(double dt, double span, boolean kept) {
    Reactions reactions = boundaries.reactions();
    reactions.markKnown();
    if (kernel.isPresent()) {
      // Closing reads no state and no step size, so any other buffers will do for them.
      reactions.closeLater(
          span,
          span - dt,
          kept,
          () ->
              launch(
                  terms,
                  finishing(false, NO_STAGE, false, ledger),
                  reactions.takeClosing(),
                  beginning(Optional.empty(), false)));
    }
  }

  private static Argument finishing(boolean finishes, Stage stage, boolean opens, Buffer tau) {
    return Argument.all(
        flag("finishes", finishes),
        stage.as("last_stage", "last_first_weight", "last_second_weight"),
        flag("opens", opens),
        real("flux_weight", stage.fluxWeight()),
        real("hold_weight", stage.holdWeight()),
        real("keep", stage.keep()),
        tau.as("tau"));
  }

  private Argument beginning(Optional<Stage> stage, boolean opens) {
    String recall =
        !remembers
            ? "NO_MEMORY"
            : !opens ? "FROM_PRESENT" : boundaries.hasHistory() ? "FROM_KEPT" : "FROM_FLOW";
    boolean first = stage.isPresent() && !hasBegun;
    hasBegun |= first;
    return Argument.all(
        flag("begins", stage.isPresent()),
        stage.orElse(NO_STAGE),
        flag("first_call", first),
        flag("nodal", nodal),
        integer("recall", declared.constant(recall)));
  }

  private void launch(Buffer state, Argument... tasks) {
    boundaries.launch(
        kernel.orElseThrow(),
        flag("remembers", remembers),
        flows.as("flows"),
        terms.as("terms"),
        boundaries.memory().as("memory"),
        boundaries.border().values(),
        ledger.as("ledger"),
        state.as("U"),
        Argument.all(tasks));
  }
}
