package dev.fujin.simulation.flow;

import dev.fujin.boundary.Boundaries;
import dev.fujin.boundary.Holds;
import dev.fujin.boundary.SteadyBoundaries;
import dev.fujin.boundary.Treatment;
import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.search.WallDistance;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.steady.Unknowns;
import dev.fujin.steady.algebra.BlockShape;
import dev.fujin.steady.edge.Edges;
import dev.fujin.steady.equation.Equations;
import dev.fujin.steady.newton.Newton;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Border;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** One rank's numerical parts for a case that Newton's method solves. It writes no files. */
record ImplicitSolver(
    Stencil stencil,
    Boundaries boundaries,
    SteadyBoundaries conditions,
    Equations equations,
    Newton newton,
    Optional<Field> wallDistance) {
  private static final double NO_WALL = 1e30;

  /**
   * Collective.
   *
   * @throws BadInput on all ranks, if the mesh or a formula is bad on any
   */
  static ImplicitSolver of(
      Case given, Device device, Communicator ranks, Consumer<String> warnings) {
    Collective.agreeOn(ranks, () -> Solver.requirePrecision(device, given.solver().precision()));
    if (given.model().components() > BlockShape.LARGEST) {
      throw new BadInput(
          "[steady] and [turbulence] have room for "
              + (BlockShape.LARGEST + given.tracers().size() - given.model().components())
              + " tracers in this case. Remove some, and solve for them in a second run.");
    }

    given.mesh().warning().ifPresent(warnings);
    Context context =
        new Context(
            device,
            ranks,
            given.dimension(),
            given.solver().precision(),
            given.meshSpec().axisymmetric());
    Unknowns unknowns = new Unknowns(context, given.model());
    Sums.program(context);

    Newton.program(unknowns);
    Mesh mesh = Collective.agree(ranks, () -> Solver.levels(given, ranks)).get(0).mesh();
    Space space = new Space(context, new Rows(mesh, ranks));
    Equations.startBuilding(space, unknowns);
    Field state = Collective.agree(ranks, () -> InitialState.upload(given, space));
    Holds holds =
        new Holds(space.rows(), given.conditions(), Treatment.FLUX, given.gas().isViscous());
    // A force may press the gas against a slip wall, and then the pressure is not even there.
    Edges edges =
        Edges.of(
            space,
            stream(given),
            row -> given.source().isEmpty() ? holds.evenAbout(row) : holds.evenAboutAxis(row));
    Stencil stencil = new Stencil(space, edges.mass(), edges.graph().column().length);
    Boundaries boundaries = new Boundaries(stencil, new Border(space, 0), given.model(), holds);
    Optional<Field> wallDistance =
        given.turbulence().map(unused -> wallDistance(given, space, boundaries.holds()));
    SteadyBoundaries steady = new SteadyBoundaries(boundaries, given.model());
    Equations equations =
        new Equations(space, unknowns, steady, given.source(), edges, wallDistance);
    steady.impose(state);
    Newton newton = new Newton(stencil, unknowns, equations, state, !boundaries.isOpen());
    if (given.steady().isPresent() && unknowns.isTurbulent()) {
      newton.seedTurbulence();
    }
    if (given.from().isPresent()) {
      EarlierState.overlay(given, state, warnings);
      steady.impose(state);
      newton.startAgain();
    }
    return new ImplicitSolver(stencil, boundaries, steady, equations, newton, wallDistance);
  }

  /** The direction of the first velocity, if that is uniform, or else x. */
  private static double[] stream(Case given) {
    double[] velocity =
        given.initial().velocity().stream()
            .mapToDouble(v -> v.isConstant() ? v.constantValue() : 0)
            .toArray();
    double[] direction = Vectors.unit(Arrays.copyOf(velocity, 3), 0);
    return Vectors.length(direction) > 0 ? direction : new double[] {1, 0, 0};
  }

  private static Field wallDistance(Case given, Space space, Holds holds) {
    double[] byNode =
        WallDistance.of(
            space.rows().mesh(),
            boundary -> given.conditions().get(boundary).hold().isWall(),
            space.context().communicator());
    Field distance = space.field(1);
    // Round-off must not lift a wall's own node off it, and results cannot hold an infinite
    // distance.
    distance.upload(
        0, node -> holds.isOnWall(space.rows().row(node)) ? 0 : Math.min(byNode[node], NO_WALL), 0);
    space.halo().exchange(distance);
    return distance;
  }
}
