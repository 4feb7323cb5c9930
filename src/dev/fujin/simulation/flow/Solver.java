package dev.fujin.simulation.flow;

import dev.fujin.boundary.Boundaries;
import dev.fujin.boundary.Holds;
import dev.fujin.boundary.MarchingBoundaries;
import dev.fujin.boundary.condition.Hold;
import dev.fujin.config.Case;
import dev.fujin.config.SolverSettings;
import dev.fujin.device.Device;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import dev.fujin.hyperbolic.Forcing;
import dev.fujin.hyperbolic.ForwardEuler;
import dev.fujin.hyperbolic.Limiting;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Shape;
import dev.fujin.parabolic.CrankNicolson;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.parabolic.Solving;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.steady.DiffusionCycles;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.stencil.space.Border;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Hierarchy;
import dev.fujin.stencil.space.Space;
import dev.fujin.time.CflControl;
import dev.fujin.time.RungeKutta;
import dev.fujin.time.Scheme;
import dev.fujin.time.Stepper;
import dev.fujin.tracer.Tracers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One rank's numerical parts for a case, on its device, at time zero. It writes no files. */
public record Solver(
    Stencil stencil,
    ForwardEuler stage,
    Optional<CrankNicolson> parabolic,
    Stepper stepper,
    Boundaries boundaries,
    Supply supply) {

  /** At this size, planning the agglomeration takes about a gigabyte. */
  private static final double MOST_ENTRIES_UNASKED = 1 << 24;

  /** Fewer leave too little garbage to pay for a full collection. */
  private static final int MANY_CELLS = 1 << 20;

  /**
   * Collective.
   *
   * @throws BadInput on all ranks, if the mesh or a formula is bad on any
   */
  public static Solver of(
      Case given, Device device, Communicator ranks, Consumer<String> warnings) {
    SolverSettings settings = given.solver();
    Collective.agreeOn(ranks, () -> requirePrecision(device, settings.precision()));
    given.mesh().warning().ifPresent(warnings);
    Context context =
        new Context(
            device,
            ranks,
            given.dimension(),
            settings.precision(),
            given.meshSpec().axisymmetric());
    startBuilding(given, context);
    Hierarchy hierarchy =
        new Hierarchy(
            Collective.agree(ranks, () -> levels(given, ranks)), ranks, context.lanes() == 1);
    Space space = new Space(context, hierarchy.rows(0));
    Field initial = Collective.agree(ranks, () -> InitialState.upload(given, space));
    EarlierState.overlay(given, initial, warnings);
    Holds holds =
        new Holds(space.rows(), given.conditions(), settings.boundaries(), given.gas().isViscous());
    Stencil stencil = new Stencil(space, holds::scalarsEvenAbout);

    returnGarbage(space);
    Scheme scheme = given.time().scheme();
    StepControl control = new StepControl(stencil);
    Limiting limiting =
        new Limiting(settings.limiterPasses(), settings.relaxation(), settings.dissipation());
    Border border = new Border(space, given.model().species());
    Boundaries boundaries = new Boundaries(stencil, border, given.model(), holds);
    MarchingBoundaries marching = new MarchingBoundaries(boundaries);
    Forces forces = Forces.of(given, stencil, initial, control.time(0, 0), warnings);
    Supply supply = new Supply(space, given.source().isPresent());
    ForwardEuler stage =
        new ForwardEuler(
            stencil,
            control,
            given.model(),
            limiting,
            scheme.usesEarlierFluxes(),
            border,
            forces.inStages(),
            supply);
    Solving solving =
        new Solving(
            settings.tolerance(),
            settings.preconditioner(),
            mayAgglomerate(given) ? Optional.of(new DiffusionCycles()) : Optional.empty(),
            warnings);
    Optional<CrankNicolson> parabolic =
        given.gas().isViscous()
            ? Optional.of(
                new CrankNicolson(
                    stencil,
                    hierarchy,
                    given.model(),
                    marching.viscous(),
                    forces.parabolic(),
                    supply,
                    solving))
            : Optional.empty();
    double cfl = given.time().cfl();
    Stepper stepper =
        new Stepper(
            initial,
            new RungeKutta(scheme, stage, marching, control),
            parabolic,
            new CflControl(cfl, given.time().cflMax().orElse(cfl)),
            supply,
            tracers(given, stencil, stage));
    return new Solver(stencil, stage, parabolic, stepper, boundaries, supply);
  }

  /** The heap then shrinks, and the fields of a CPU device take the pages that assembly left. */
  private static void returnGarbage(Space space) {
    if (space.context().device().info().isCpu() && space.rows().mesh().cellCount() > MANY_CELLS) {
      System.gc();
    }
  }

  private static Optional<Tracers> tracers(Case given, Stencil stencil, ForwardEuler stage) {
    return given.model().passiveTracers().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Tracers(
                stencil,
                given.model(),
                stage.moved().entries(),
                boundary -> given.conditions().get(boundary).hold() == Hold.STATE));
  }

  /** Asks for the programs now, so that the driver builds them while the mesh is being built. */
  private static void startBuilding(Case given, Context context) {
    Sums.program(context);
    StepControl.program(context);
    // With simplices the form of the sweeps is known only once the rows are, and so with a source.
    if (given.source().isEmpty()
        && given.mesh().size().cellTypes().stream().allMatch(type -> type.simplexAxes() == 0)) {
      ForwardEuler.program(
          context,
          given.model(),
          given.time().scheme().usesEarlierFluxes(),
          Forcing.Form.NONE,
          false);
    }
    if (!given.conditions().isEmpty()) {
      MarchingBoundaries.program(context, given.model());
    }
  }

  /** Whether the viscous solves may turn to agglomeration, should the mesh have only one level. */
  public static boolean mayAgglomerate(Case given) {
    return mayUseMultigrid(given)
        && given.meshSpec().refine() == 0
        && !(given.meshSpec().shape() instanceof Shape.Box)
        && (given.solver().preconditioner() == Preconditioner.MULTIGRID
            || given.mesh().size().entries() <= MOST_ENTRIES_UNASKED);
  }

  public static boolean mayUseMultigrid(Case given) {
    return !given.isImplicit()
        && given.gas().isViscous()
        && given.solver().preconditioner() != Preconditioner.DIAGONAL;
  }

  static List<Level> levels(Case given, Communicator ranks) {
    List<Level> all;
    try {
      all = given.mesh().build(ranks.rank(), ranks.size());
    } catch (BadInput refused) {
      throw given.locations().mesh().badInput(String.valueOf(refused.getMessage()));
    }
    AxisCheck.require(given, all.get(all.size() - 1).mesh());
    return mayUseMultigrid(given)
        ? all
        : List.of(new Level(all.get(all.size() - 1).mesh(), new int[0], new int[0]));
  }

  static void requirePrecision(Device device, Precision precision) {
    if (precision == Precision.DOUBLE && !device.info().hasDouble()) {
      throw new MachineLimit(
          device.info().name()
              + " has no double precision. Run with --set solver.precision=single, or choose"
              + " another device with --device.");
    }
  }
}
