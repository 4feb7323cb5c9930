package dev.fujin.config;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.Source;
import dev.fujin.gas.Tracer;
import dev.fujin.gas.Turbulence;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.schema.toml.Location;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Everything that a case file asks for, checked as far as it can be before the mesh is built.
 *
 * @param name the file's name without its ending, safe as the name of a folder
 * @param title the user's own text, or the name
 * @param meshSpec what the mesh was planned from; an airfoil has its own count of levels
 * @param from the run whose last state takes the place of the initial formulas at the nodes
 * @param exact whether the initial state solves the problem for all t
 * @param conditions one for each of the mesh's boundary names, in their order
 * @param time in a steady case, of its iterations
 * @param text the case as TOML, with overrides, defaults and absolute paths
 */
public record Case(
    String name,
    String title,
    MeshSpec meshSpec,
    MeshPlan mesh,
    Gas gas,
    List<Tracer> tracers,
    FlowState initial,
    Optional<Start> from,
    boolean exact,
    List<Condition> conditions,
    Optional<Source> source,
    TimeSettings time,
    Optional<SteadySettings> steady,
    Optional<Turbulence> turbulence,
    SolverSettings solver,
    OutputSettings output,
    Optional<Reference> reference,
    List<Probe> probes,
    List<Line> lines,
    List<Surface> surfaces,
    Optional<Average> average,
    Locations locations,
    String text) {

  /**
   * Where things were given, for the messages of checks that need the mesh.
   *
   * @param boundaries in the order of the conditions
   * @param unusedNames those under [define] that no formula uses
   */
  public record Locations(
      Location mesh,
      Location initial,
      List<Location> boundaries,
      Location force,
      List<Location> unusedNames) {}

  public int dimension() {
    return meshSpec.dimension();
  }

  /** Whether Newton's method solves it, and not the explicit scheme. */
  public boolean isImplicit() {
    return steady.isPresent() || turbulence.isPresent();
  }

  public Model model() {
    return new Model(gas, dimension(), turbulence, tracers);
  }

  /**
   * The case on another mesh, which has the same boundaries unless all have one condition and none
   * is a surface. The text no longer describes the result.
   */
  public Case on(MeshSpec spec, MeshPlan plan) {
    List<String> names = plan.boundaryNames();
    if (names.equals(mesh.boundaryNames())) {
      return with(spec, plan, gas, tracers, conditions, initial, from, source);
    }
    if (Set.copyOf(conditions).size() != 1 || !surfaces.isEmpty()) {
      throw new IllegalArgumentException("the boundaries became " + names);
    }
    return with(
        spec,
        plan,
        gas,
        tracers,
        Collections.nCopies(names.size(), conditions.get(0)),
        initial,
        from,
        source);
  }

  /** The case with formulas that no file can express. Its boundaries keep their own. */
  public Case withFlow(FlowState start, Optional<Source> forcing) {
    return with(meshSpec, mesh, gas, tracers, conditions, start, from, forcing);
  }

  /** The case with another fluid, whose species come first among the tracers. */
  public Case withGas(Gas fluid, List<Tracer> carried) {
    return with(meshSpec, mesh, fluid, carried, conditions, initial, from, source);
  }

  /** The case with another run to start from, or none. */
  public Case startingFrom(Optional<Start> run) {
    return with(meshSpec, mesh, gas, tracers, conditions, initial, run, source);
  }

  private Case with(
      MeshSpec spec,
      MeshPlan plan,
      Gas fluid,
      List<Tracer> carried,
      List<Condition> sides,
      FlowState start,
      Optional<Start> run,
      Optional<Source> forcing) {
    return new Case(
        name,
        title,
        spec,
        plan,
        fluid,
        carried,
        start,
        run,
        exact,
        sides,
        forcing,
        time,
        steady,
        turbulence,
        solver,
        output,
        reference,
        probes,
        lines,
        surfaces,
        average,
        locations,
        text);
  }
}
