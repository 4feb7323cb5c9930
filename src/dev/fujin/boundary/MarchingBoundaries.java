package dev.fujin.boundary;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.gas.Model;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Stage;
import dev.fujin.stencil.space.StageTime;

/**
 * The conditions in a time step. Every part of the step enters in a ledger what it gives the
 * boundary, and closing the step turns that into the {@link Reactions}. All calls only queue
 * kernels, but for {@link #accept}.
 */
public final class MarchingBoundaries {
  private static final int STAGES = 3;

  private final Boundaries boundaries;
  private final boolean nodal;
  private final boolean present;
  private final Declarations declared;
  private final Buffer ledger;
  private final Buffer flows;
  private final Buffer terms;
  private final ViscousBoundaries viscous;
  private boolean hasBegun;

  public MarchingBoundaries(Boundaries boundaries) {
    this.boundaries = boundaries;
    nodal = boundaries.holds().treatment() == Treatment.NODAL;
    present = boundaries.facets().nodes() > 0;
    declared = BoundaryPrograms.declared(boundaries.space().context().dimension());
    int components = declared.constant("NC");
    ledger = boundaries.allocate(declared.constant("LEDGER"));
    flows = boundaries.allocate(STAGES * (components + 1));
    terms = boundaries.allocate(STAGES * (components + boundaries.species()));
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
    if (!present) {
      return;
    }
    boundaries.data().moveTo(time);
    String recall =
        !boundaries.remembers()
            ? "NO_MEMORY"
            : !opens ? "FROM_PRESENT" : boundaries.hasHistory() ? "FROM_KEPT" : "FROM_FLOW";
    boundaries.launch(
        kernel("boundary_fluxes"),
        stage,
        flag("first_call", !hasBegun),
        flag("nodal", nodal),
        integer("recall", declared.constant(recall)),
        state.as("U"),
        flows.as("flows"),
        terms.as("terms"),
        boundaries.memory().as("memory"),
        boundaries.border().values());
    hasBegun = true;
  }

  /** Holds the values of a stage's result, which is at the given time, and books the stage. */
  public void finish(Field next, Stage stage, boolean opens, StageTime time) {
    if (!present) {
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
    boundaries.launch(
        kernel("finish_boundary"),
        stage,
        flag("opens", opens && !replaces),
        flag("remembers", boundaries.remembers()),
        real("flux_weight", stage.fluxWeight()),
        real("hold_weight", stage.holdWeight()),
        real("keep", stage.keep()),
        time.tau().as("tau"),
        flows.as("flows"),
        boundaries.border().values(),
        boundaries.memory().as("memory"),
        ledger.as("ledger"),
        next.as("U"));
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
    if (present) {
      kernel("close_step")
          .launch(
              boundaries.facets().count(),
              real("span", span),
              real("rest", span - dt),
              flag("kept", kept),
              flag("remembers", boundaries.remembers()),
              ledger.as("ledger"),
              reactions.rates().as("rates"),
              reactions.facetTotals().as("totals"),
              boundaries.memory().as("memory"));
    }
  }

  private Kernel kernel(String name) {
    return boundaries.conditionKernel("stage.cl", name);
  }
}
