package dev.fujin.simulation.preflight;

import dev.fujin.boundary.Treatment;
import dev.fujin.boundary.condition.Condition;
import dev.fujin.boundary.condition.Symmetry;
import dev.fujin.boundary.condition.Wall;
import dev.fujin.config.Case;
import dev.fujin.config.Reference;
import dev.fujin.config.Surface;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.Source;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import dev.fujin.monitor.field.FaceFan;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.schema.toml.Location;
import dev.fujin.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of what a case says that has no effect, or that can hardly be meant. */
public record IgnoredInput(Case given, Mesh mesh, Communicator ranks, Consumer<String> warnings) {
  /** Less of a wall's speed than this share may cross it, for the rounding of typed directions. */
  private static final double SLIGHT = 1e-3;

  /** Faces whose normals have a lower cosine than this are two planes, not a curve. */
  private static final double PLANES = 0.75;

  /** Shares of a run's time that no common period divides. */
  private static final double[] TIMES = {0, 0.137, 0.419, 0.773};

  /** A surface that shows this many times more area to z than to the lift is a wing with z up. */
  private static final double FLAT = 3;

  /** Collective. */
  public void report() {
    for (int boundary = 0; boundary < given.conditions().size(); boundary++) {
      if (given.conditions().get(boundary) instanceof Wall wall) {
        wall(wall, boundary);
      } else if (given.conditions().get(boundary) instanceof Symmetry) {
        symmetry(boundary);
      }
    }
    if (given.solver().boundaries() == Treatment.NODAL
        && given.conditions().stream().anyMatch(Condition::remembers)) {
      warnings.accept(
          "non_reflecting has no effect with solver.boundaries = \"nodal\". Remove one.");
    }
    given.reference().ifPresent(this::reference);
    if (mesh.isAxisymmetric()
        && given.initial().velocity().stream().allMatch(v -> v.isConstant() && !v.isZero())) {
      warnings.accept(
          given.locations().initial()
              + ": with mesh.axisymmetric the second velocity is radial, all round the axis, and no"
              + " angle of attack. For a uniform stream make it 0.");
    }
    if (given.isImplicit()) {
      implicit();
    }
    // A file may keep a name for later, but one on the command line is meant to change this run.
    given.locations().unusedNames().stream()
        .filter(Location::isOverride)
        .forEach(
            where ->
                warnings.accept(
                    where
                        + " has no effect, because no formula uses that name. Check its"
                        + " spelling."));
    if (given.average().filter(average -> average.start() >= given.time().end()).isPresent()) {
      warnings.accept("average.start is not before time.end, so this run averages nothing.");
    }
    if (given.solver().preconditioner() == Preconditioner.MULTIGRID && !given.gas().isViscous()) {
      warnings.accept("solver.preconditioner has no effect, because the gas has no viscosity.");
    }
  }

  private void implicit() {
    Stream<Formula> data =
        Stream.concat(
            given.conditions().stream()
                .flatMap(condition -> condition.data().formulas(given.dimension()).stream()),
            given.source().stream().flatMap(source -> source.formulas().stream()));
    if (data.anyMatch(Formula::dependsOnTime) && given.steady().isPresent()) {
      warnings.accept(
          "a boundary or the force depends on t, but a steady run takes both at t = 0.");
    }
    if (given.tracers().stream()
        .flatMap(tracer -> tracer.entering().stream())
        .flatMap(Optional::stream)
        .anyMatch(Formula::dependsOnTime)) {
      warnings.accept(
          "a tracer's boundary value depends on t, but the implicit solver takes it at t = 0.");
    }
    if (given.steady().isPresent()
        && !given.tracers().isEmpty()
        && given.conditions().stream().noneMatch(Condition::isOpen)) {
      warnings.accept(
          "no boundary is open, so the steady equations leave the tracers' amounts open. Use"
              + " [time].");
    }
    if (given.solver().boundaries() == Treatment.NODAL) {
      warnings.accept(
          "solver.boundaries has no effect, because the implicit solver treats all boundaries as"
              + " fluxes.");
    }
    if (given.source().flatMap(Source::background).isPresent()) {
      warnings.accept(
          "force.background has no effect, because the implicit solver balances a force only to"
              + " second order.");
    }
    if (given.steady().isPresent()
        && given.conditions().stream()
            .noneMatch(
                condition -> condition.isOpen() || condition.data().temperature().isPresent())) {
      warnings.accept(
          "no boundary is open or has a temperature, so the steady equations leave the temperature"
              + " open. Give a wall one, or use [time].");
    }
  }

  private void symmetry(int boundary) {
    boolean bends =
        FaceFan.of(mesh, boundary).stream()
            .anyMatch(
                fan ->
                    fan.faces().stream()
                        .map(
                            face -> Vectors.dot(face.unitNormal(), fan.faces().get(0).unitNormal()))
                        .anyMatch(cosine -> cosine > PLANES && cosine < 1 - SLIGHT * SLIGHT));
    if (ranks.any(bends)) {
      warnings.accept(
          given.locations().boundaries().get(boundary)
              + ": the symmetry plane \""
              + mesh.boundaryNames().get(boundary)
              + "\" is curved, which spoils the flow along it. Use type = \"slip\".");
    }
  }

  private void wall(Wall wall, int boundary) {
    String where =
        given.locations().boundaries().get(boundary)
            + ": the wall \""
            + mesh.boundaryNames().get(boundary)
            + "\" ";
    if (given.gas().viscosity().value() == 0 && given.dimension() > 1) {
      warnings.accept(
          where
              + "is no-slip, but the gas has no viscosity, so any boundary layer is the mesh's own."
              + " Set gas.viscosity, or type = \"slip\".");
    } else if (given.gas().conductivity().value() == 0
        && (wall.temperature().isPresent() || wall.isHeated())) {
      warnings.accept(
          where
              + (wall.isHeated() ? "has a heat flux" : "has a temperature")
              + ", but the gas conducts no heat. Set gas.viscosity or gas.conductivity, or remove"
              + " it.");
    }
    if (!wall.velocity().stream().allMatch(Formula::isZero)) {
      FormulaProgram velocity = FormulaProgram.of(wall.velocity());
      boolean crosses =
          FaceFan.of(mesh, boundary).stream()
              .anyMatch(
                  fan ->
                      DoubleStream.of(TIMES)
                          .anyMatch(
                              share ->
                                  crosses(
                                      fan,
                                      velocity,
                                      given.steady().isPresent()
                                          ? 0
                                          : share * given.time().end())));
      if (ranks.any(crosses)) {
        warnings.accept(
            where
                + "has a velocity with a normal part, which is dropped: a wall moves only along"
                + " itself. For blowing or suction use an inlet or an outflow.");
      }
    }
  }

  /**
   * A velocity along a curved wall also crosses its straight faces, but inwards at some of their
   * corners and outwards at others.
   */
  private static boolean crosses(FaceFan fan, FormulaProgram velocity, double time) {
    double outwards = 0;
    double inwards = 0;
    double speed = 0;
    double[] v = new double[3];
    for (FaceFan.Face face : fan.faces()) {
      for (double[] x : face.corners()) {
        velocity.evaluate(x[0], x[1], x[2], time, v);
        double normal = Vectors.dot(v, face.unitNormal());
        outwards = Math.max(outwards, normal);
        inwards = Math.max(inwards, -normal);
        speed = Math.max(speed, Vectors.length(v));
      }
    }
    return Math.max(outwards, inwards) > SLIGHT * speed
        && Math.min(outwards, inwards) < SLIGHT * Math.max(outwards, inwards);
  }

  private void reference(Reference reference) {
    if (given.surfaces().isEmpty()) {
      warnings.accept("[reference] has no effect, because there is no [[surface]]. Add one.");
    }
    if (given.dimension() < 3 || reference.liftDirection().isPresent()) {
      return;
    }
    double[] drag = reference.dragAxis();
    boolean tiltsTowardsZ =
        Math.abs(drag[2]) > SLIGHT + Math.abs(drag[1]) && Math.abs(drag[0]) > SLIGHT;
    for (Surface surface : given.surfaces()) {
      if (surface.coefficients() && (tiltsTowardsZ || facesZ(surface, reference))) {
        warnings.accept(
            (surface.location() + ": the lift of \"" + surface.name() + "\" is taken along ")
                + (Wording.point(Vectors.plus(new double[3], 1, reference.liftAxis()))
                    + ", but z seems to be up. Set reference.lift_direction, to [0, 0, 1] if it"
                    + " is."));
        return;
      }
    }
  }

  /** Collective. A surface that faces the stream, such as an inlet, has no up. */
  private boolean facesZ(Surface surface, Reference reference) {
    List<double[]> axes =
        List.of(new double[] {0, 0, 1}, reference.liftAxis(), reference.dragAxis());
    double[] shown = new double[axes.size()];
    for (FaceFan fan : FaceFan.of(mesh, surface.boundary())) {
      for (FaceFan.Face face : fan.faces()) {
        Arrays.setAll(
            shown,
            k ->
                shown[k]
                    + Math.abs(Vectors.dot(face.normal(), axes.get(k))) / face.corners().size());
      }
    }
    double[] parts = Collective.joined(ranks, shown);
    Arrays.setAll(
        shown,
        k ->
            IntStream.range(0, ranks.size())
                .mapToDouble(rank -> parts[rank * shown.length + k])
                .sum());
    return shown[0] > FLAT * shown[1]
        && shown[0] > shown[2]
        && Math.abs(reference.dragAxis()[2]) < 0.5;
  }
}
