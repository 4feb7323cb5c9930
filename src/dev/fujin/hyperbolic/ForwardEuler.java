package dev.fujin.hyperbolic;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Model;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.stencil.space.Border;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Stage;
import dev.fujin.stencil.space.StageTime;
import dev.fujin.stencil.space.Tensors;
import dev.fujin.stencil.table.Block;
import dev.fujin.stencil.table.EntryField;
import dev.fujin.stencil.table.SliceTable;
import java.util.List;
import java.util.function.Consumer;

/**
 * One stage: the convex-limited forward-Euler update of the paper's first algorithm. Call {@link
 * #refresh}, fill the border, call {@link #prepare}, choose the step size if this is a step's first
 * stage, then call {@link #update}. All calls are collective and only queue kernels.
 */
public final class ForwardEuler {
  /** A limiter pass looks a little past the last work item. */
  private static final int SPARE_ITEMS = 4;

  private final Space space;
  private final SliceTable table;
  private final StepControl control;
  private final Limiting limiting;
  private final Program program;

  /** By block, each in its block's form. Nodal kernels are the same in both. */
  private final List<Program> programs;

  private final double inverseLength;
  private final double relaxationScale;
  private final Field primitives;
  private final Field pressures;
  private final Model model;
  private final Field alpha;
  private final Field rate;

  private final Field stageFlux;

  /** Those of the first two stages, if later ones take their fluxes. */
  private final Field divergences;

  private final List<Field> candidates;
  private final EntryField viscosity;
  private final EntryField left;
  private final Buffer unfinished;

  /** The indicator and the two numbers that go with it; see {@code hyperbolic/sweep.cl}. */
  private final Field marks;

  private final Field curvature;
  private final Border border;
  private final MovedMass moved;
  private final Forcing forcing;
  private final Supply supply;
  private final Argument shearViscosity;

  /** Negative, and never that of the stage before. */
  private int stamp;

  /** Earlier stages may be given to {@link #update} only if {@code staged}. */
  public ForwardEuler(
      Stencil stencil,
      StepControl control,
      Model model,
      Limiting limiting,
      boolean staged,
      Border border,
      Forcing forcing,
      Supply supply) {
    this.border = border;
    this.model = model;
    this.forcing = forcing;
    this.supply = supply;
    shearViscosity = model.gas().viscosity().byEnergy(model.gas().heatPerDegree()).as("mu");
    this.control = control;
    this.limiting = limiting;
    space = stencil.space();
    table = stencil.table();
    Context context = space.context();
    int d = context.dimension();
    // Both ends of an edge must get the same d_ij, on whichever ranks they lie.
    boolean mixed = !context.communicator().any(!mixesPrecision(context));
    programs =
        table.blocks().stream()
            .map(
                block ->
                    program(
                        context, model, staged, forcing.form(), block.tiles().isPresent(), mixed))
            .toList();
    program =
        programs.isEmpty()
            ? program(context, model, staged, forcing.form(), false, mixed)
            : programs.get(0);
    inverseLength = StrictMath.pow(stencil.planeVolume(), -1.0 / d);
    relaxationScale = limiting.relaxation() * StrictMath.pow(stencil.planeVolume(), -1.5 / d);
    Declarations declared = Declarations.of(program.source());
    primitives = space.field(declared.constant("PRIMITIVES"));
    pressures = space.field(keptPressures(model, staged));
    marks = space.field(declared.constant("MARKS")).holding(Tensors.SCALARS);
    alpha = new Field(space, marks.buffer(), 1);
    curvature = space.field(declared.constant("NC") - 1).holding(Tensors.SCALARS.andVector(0));
    rate = space.field(declared.constant("NS")).holding(Tensors.STATE);

    stageFlux = space.field(staged ? declared.constant("FLUXES") : 0);
    divergences = space.field(staged ? 2 * declared.constant("KEPT") : 0);
    Field candidate = space.field(declared.constant("CANDIDATE")).holding(Tensors.STATE);
    candidates = List.of(candidate, candidate.another());
    moved = new MovedMass(table, !model.passiveTracers().isEmpty());
    viscosity = table.entryField();
    left = table.entryField();
    unfinished = context.device().allocate((long) (space.allItems() + SPARE_ITEMS) * Integer.BYTES);
  }

  public static Program program(
      Context context, Model model, boolean staged, Forcing.Form form, boolean tiled) {
    return program(context, model, staged, form, tiled, mixesPrecision(context));
  }

  private static boolean mixesPrecision(Context context) {
    return context.precision() == Precision.DOUBLE
        && context.lanes() == 1
        && context.device().hasSlowDoubles();
  }

  private static Program program(
      Context context,
      Model model,
      boolean staged,
      Forcing.Form form,
      boolean tiled,
      boolean mixed) {
    ProgramSource source =
        model.defineWithoutTemperature(context.sweepSource("hyperbolic/stage.cl", tiled));
    return context
        .device()
        .program(
            form.define(source)
                .define("CARRIES", model.passiveTracers().isEmpty() ? 0 : 1)
                .define("MIXED", mixed ? 1 : 0)
                .define("STAGED", staged ? 1 : 0));
  }

  /** The reals that the constructor allocates for a node with this many neighbours. */
  public static double realsPerNode(Model model, double neighbours, boolean staged) {
    Declarations declared = model.declarations("hyperbolic/stage.cl");
    return declared.constant("PRIMITIVES")
        + keptPressures(model, staged)
        + 3
        + declared.constant("NC")
        + declared.constant("NS")
        + 2 * declared.constant("CANDIDATE")
        + (staged ? declared.constant("FLUXES") + 2 * declared.constant("KEPT") : 0)
        + 2 * neighbours;
  }

  private static int keptPressures(Model model, boolean staged) {
    return staged && !model.gas().isIdeal() ? 3 : 0;
  }

  public Model model() {
    return model;
  }

  public Forcing forcing() {
    return forcing;
  }

  public MovedMass moved() {
    return moved;
  }

  /** The indicator of the state last prepared, ghosts included. */
  public Field indicator() {
    return alpha;
  }

  /** Updates a state's ghosts, and its primitives. */
  public void refresh(Field state, Stage stage) {
    Kernel nodal = program.kernel("primitives");
    Argument outputs =
        Argument.all(
            primitives.as("Q"),
            integer("stage", stage.number()),
            pressures.as("pressures"),
            control);
    space
        .halo()
        .exchangeDuring(
            () ->
                nodal.launch(
                    space.items(), integer("first_row", 0), space.stride(), state.as("U"), outputs),
            state);
    nodal.launch(
        space.allItems() - space.items(),
        integer("first_row", space.rows().padded()),
        space.stride(),
        state.as("U"),
        outputs);
  }

  /**
   * Computes d_ij, the indicator and the largest step of the refreshed state, which is at a time.
   */
  public void prepare(Field state, Stage stage, StageTime time) {
    forcing.prepare(state, stage, time);
    boolean damps = damping(stage) > 0;
    table.produce(
        block ->
            sweep(
                block,
                "graph_viscosity",
                border,
                forcing,
                flag("damps", damps),
                curvature.as("curvature"),
                state.as("U"),
                primitives.as("Q"),
                real("inverse_length", inverseLength),
                viscosity.of(block).as("viscosity"),
                rate.as("divergence"),
                marks.as("marks"),
                control.largestSteps()),
        damps ? new Field[] {marks, curvature} : new Field[] {marks});
  }

  private double damping(Stage stage) {
    return stage.damping() * limiting.dissipation();
  }

  /**
   * Sets the owned rows of {@code next} to the stage's result.
   *
   * @param states of the step's stages, of which the last is the prepared one; {@code next} may be
   *     one of them, but not the first or the last
   */
  public void update(List<Field> states, Stage stage, Field next) {
    Field state = states.get(stage.number());
    Field start = states.get(0);
    double keep = stage.keep();
    boolean staged = !stage.earlierWeights().isEmpty();
    if (staged) {
      combineFluxes(states, stage.earlierWeights());
    }
    table.produce(
        block ->
            sweep(
                block,
                "low_order",
                moved.of(block, stage),
                border,
                forcing,
                forcing.atmosphere(),
                supply,
                real("supply_weight", stage.fluxWeight()),
                real("damping", damping(stage)),
                shearViscosity,
                curvature.as("curvature"),
                state.as("U"),
                primitives.as("Q"),
                marks.as("marks"),
                viscosity.of(block).as("viscosity"),
                stage.as("number", "first_weight", "second_weight"),
                divergences.as("earlier"),
                stageFlux.as("G"),
                real("f", limiting.relaxation()),
                real("relaxation_scale", relaxationScale),
                rate.as("rate"),
                candidates.get(0).as("candidate"),
                control),
        rate,
        candidates.get(0));
    stamp = stamp == -1 ? -2 : -1;
    if (limiting.passes() == 0) {
      program
          .kernel("keep_low_order")
          .launch(
              space.items(),
              space.stride(),
              candidates.get(0).as("candidate"),
              start.as("U_0"),
              real("keep", keep),
              next.as("next"));
    }
    for (int pass = 0; pass < limiting.passes(); pass++) {
      String kernel = pass == 0 ? "first_limiter_pass" : "later_limiter_pass";
      boolean last = pass == limiting.passes() - 1;
      Field from = candidates.get(pass % 2);
      Field to = candidates.get(1 - pass % 2);
      Consumer<Block> launch =
          block ->
              sweep(
                  block,
                  kernel,
                  state.as("U"),
                  rate.as("rate"),
                  marks.as("marks"),
                  viscosity.of(block).as("viscosity"),
                  flag("staged", staged),
                  stageFlux.as("G"),
                  control,
                  from.as("candidate"),
                  flag("last", last),
                  left.of(block).as("left"),
                  unfinished.as("unfinished"),
                  integer("stamp", stamp),
                  to.as("next_candidate"),
                  moved.of(block, stage),
                  forcing.atmosphere(),
                  start.as("U_0"),
                  real("keep", keep),
                  next.as("next"));
      if (last) {
        table.blocks().forEach(launch);
      } else {
        table.produce(launch, to);
      }
    }
    space.halo().keepAxial(next);
  }

  private void sweep(Block block, String kernel, Argument... arguments) {
    block.sweep(programs.get(block.number()).kernel(kernel), arguments);
  }

  private void combineFluxes(List<Field> states, List<Double> weights) {
    program
        .kernel("stage_flux")
        .launch(
            space.allItems(),
            space.stride(),
            states.get(weights.size()).as("last"),
            integer("stage", weights.size()),
            pressures.as("pressures"),
            states.get(0).as("first"),
            real("first_weight", weights.get(0)),
            states.get(1).as("second"),
            real("second_weight", weights.size() > 1 ? weights.get(1) : 0),
            stageFlux.as("G"));
  }
}
