package dev.fujin.steady.equation;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.real;

import dev.fujin.boundary.SteadyBoundaries;
import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Device;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Model;
import dev.fujin.gas.Source;
import dev.fujin.gas.Turbulence;
import dev.fujin.steady.Unknowns;
import dev.fujin.steady.algebra.Agglomeration;
import dev.fujin.steady.algebra.BlockShape;
import dev.fujin.steady.edge.Edges;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.StageTime;
import dev.fujin.stencil.space.Tabulation;
import dev.fujin.stencil.space.Tensors;
import dev.fujin.stencil.table.Block;
import dev.fujin.stencil.table.EntryField;
import dev.fujin.stencil.table.SliceTable;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The residual R(W) of the steady equations, and an approximation of its derivative. All
 * collective.
 */
public final class Equations {
  /** The time derivative of an implicit step: dU/dt = rate U − past. */
  public record Change(double rate, Field past) {}

  private record Sources(Tabulation table, Argument arguments) {}

  private final Space space;

  private final SliceTable edges;
  private final SteadyBoundaries boundaries;
  private final Freedom freedom;
  private final Scales scales;
  private final Agglomeration matrix;
  private final Field derived;
  private final Field inverseGirth;
  private final Argument material;
  private final Argument wallDistance;
  private final Argument transport;
  private final Optional<EntryField> massFluxes;
  private final Optional<Sources> sources;
  private Optional<Change> change = Optional.empty();
  private final Argument boundaryRows;
  private final Buffer heldBlocks;
  private final int heldBlockCount;
  private final Program onEdges;
  private final Program onBoundary;

  /**
   * Collective.
   *
   * @param wallDistance of each owned row; only turbulence needs it
   */
  public Equations(
      Space space,
      Unknowns unknowns,
      SteadyBoundaries boundaries,
      Optional<Source> source,
      Edges built,
      Optional<Field> wallDistance) {
    this.space = space;

    Context context = space.context();
    Device device = context.device();
    onEdges = device.program(edgeSource(space, unknowns));
    onBoundary = device.program(unknowns.nodeSource("boundary_blocks.cl"));
    this.boundaries = boundaries;

    edges = built.table();
    matrix =
        new Agglomeration(
            space,
            built.graph(),
            new BlockShape(unknowns.count()),
            Tensors.STATE,
            Agglomeration.DISTRICT_NODES);
    freedom = new Freedom(space, unknowns, boundaries.holds());
    scales = new Scales(unknowns, boundaries.greatestTracers());
    derived = derivedField(space, unknowns);
    inverseGirth = space.field(1);
    inverseGirth.upload(0, node -> 1 / built.girth()[space.rows().row(node)], 0);
    Model model = unknowns.model();
    transport =
        Argument.all(
            model.gas().viscosity().as("mu"),
            model.gas().conductivity().as("kappa"),
            real("turbulent_prandtl", model.turbulence().map(Turbulence::prandtl).orElse(1.0)));
    this.wallDistance = wallDistance.orElse(inverseGirth).as("wall_distance");
    material =
        Argument.all(
            real("bulk_viscosity", model.gas().bulkViscosity()),
            device
                .upload(unknowns.context().precision(), inverseSchmidt(model))
                .as("inverse_schmidt"),
            this.wallDistance);
    massFluxes = unknowns.carried() > 0 ? Optional.of(edges.entryField()) : Optional.empty();
    sources = source.map(this::tabulated);
    boundaryRows = device.upload(boundaries.rows()).as("rows");
    int[] held = freedom.heldBlocks(built.graph());
    heldBlocks = device.upload(held);
    heldBlockCount = held.length / 3;
  }

  /** Has the driver build the kernels in the background. */
  public static void startBuilding(Space space, Unknowns unknowns) {
    unknowns.context().device().program(edgeSource(space, unknowns));
    unknowns.context().device().program(unknowns.nodeSource("boundary_blocks.cl"));
    SteadyBoundaries.program(unknowns.context(), unknowns.model());
    Agglomeration.program(unknowns.context(), new BlockShape(unknowns.count()));
  }

  private static ProgramSource edgeSource(Space space, Unknowns unknowns) {
    return unknowns
        .sweepSource("equations.cl", Edges.isTiled(space))
        .define("VISCOUS", unknowns.model().gas().isViscous() ? 1 : 0);
  }

  private static Field derivedField(Space space, Unknowns unknowns) {
    Declarations layout = Declarations.of(edgeSource(space, unknowns));
    int d = space.context().dimension();
    int first = layout.constant("GRADIENT");
    Tensors gradients = Tensors.SCALARS.andVector(first).andTensor(first + d, 2);
    for (int c = d + 1; c < unknowns.count(); c++) {
      gradients = gradients.andVector(first + c * d);
    }
    return space.field(layout.constant("DERIVED")).holding(gradients);
  }

  /** For each tracer, the laminar and the turbulent one. Eddies mix it as they do heat. */
  private static double[] inverseSchmidt(Model model) {
    double turbulent = 1 / model.turbulence().map(Turbulence::prandtl).orElse(1.0);
    return model.tracers().stream()
        .flatMapToDouble(
            tracer ->
                DoubleStream.of(1 / tracer.schmidt().orElse(Double.POSITIVE_INFINITY), turbulent))
        .toArray();
  }

  private Sources tabulated(Source source) {
    Rows rows = space.rows();
    Field values = space.field(source.formulas().size());
    return new Sources(
        new Tabulation(
            space,
            source.formulas(),
            IntStream.range(0, rows.owned()).toArray(),
            rows.stride(),
            values.buffer(),
            0),
        Argument.all(values.as("sources"), flag("per_mass", source.perMass())));
  }

  /** Makes these the equations of a step that ends at a time. */
  public void stepTo(StageTime time, Change derivative) {
    change = Optional.of(derivative);
    sources.ifPresent(given -> given.table().at(time));
    boundaries.moveTo(time);
  }

  public Scales scales() {
    return scales;
  }

  /** Solves with what {@link #linearise} has set. */
  public Agglomeration matrix() {
    return matrix;
  }

  /** Binds {@code wall_distance}, in turbulent flow. */
  public Argument wallDistance() {
    return wallDistance;
  }

  /** Binds {@code freedom}. */
  public Argument freedom() {
    return freedom;
  }

  /**
   * Binds {@code inverse_girth}: one over the sum of each row's |a_ij|, and zero in padding rows.
   */
  public Argument inverseGirth() {
    return inverseGirth.as("inverse_girth");
  }

  /** Queues R, with the rows of held values as the equations give them. */
  public void evaluate(Guess at, Field R) {
    Argument W = at.unknowns().as("W");
    edges.produce(
        block -> block.sweep(onEdges.kernel("derive"), W, transport, derived.as("derived")),
        derived);
    for (Block block : edges.blocks()) {
      block.sweep(
          onEdges.kernel("residual"),
          W,
          derived.as("derived"),
          scales,
          material,
          massFluxes(block, R),
          R.as("R"));
    }
    sources.ifPresent(
        given -> edges.launch(onEdges.kernel("add_sources"), W, given.arguments(), R.as("R")));
    change.ifPresent(
        step ->
            edges.launch(
                onEdges.kernel("add_change"),
                W,
                step.past().as("past"),
                real("rate", step.rate()),
                R.as("R")));
    boundaries.addTo(R, at.state());
  }

  /**
   * As {@link #evaluate}, and gives the boundaries their reactions, and a steady far field its
   * vortex.
   */
  public void accept(Guess at, Field R) {
    evaluate(at, R);
    boundaries.react(R, at.state(), change.isEmpty());
  }

  /**
   * Sets the matrix at the guess that was evaluated last.
   *
   * @param cfl of each node's step τ_i in pseudo-time
   * @param inertia gets m_i / τ_i
   */
  public void linearise(Guess at, Field cfl, Field inertia) {
    Argument W = at.unknowns().as("W");
    for (Block block : edges.blocks()) {
      block.sweep(
          onEdges.kernel("jacobian"),
          matrix.matrix(),
          W,
          derived.as("derived"),
          scales,
          material,
          massFluxes(block, derived),
          cfl.as("cfl"),
          real("rate", change.map(Change::rate).orElse(0.0)),
          inertia.as("inertia"));
    }
    onBoundary
        .kernel("add_boundary_blocks")
        .launch(
            boundaries.nodes(),
            boundaryRows,
            space.stride(),
            W,
            matrix.matrix(),
            boundaries.slopes(at.state()).as("slopes"));
    onBoundary
        .kernel("hold_blocks")
        .launch(
            heldBlockCount, heldBlocks.as("listed"), space.stride(), matrix.matrix(), W, freedom);
    matrix.factorise();
  }

  /** Sets a field to how rough the last guess was, from 0 in smooth flow to 1 in shocks. */
  public void indicate(Field indicator) {
    onEdges
        .kernel("indicate")
        .launch(space.allItems(), space.stride(), derived.as("derived"), indicator.as("indicator"));
  }

  /** With nothing carried the kernels do not touch the parameter. */
  private Argument massFluxes(Block block, Field unused) {
    return massFluxes.map(fluxes -> fluxes.of(block)).orElse(unused.buffer()).as("mass_fluxes");
  }
}
