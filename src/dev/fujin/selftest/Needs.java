package dev.fujin.selftest;

import dev.fujin.boundary.Treatment;
import dev.fujin.config.Case;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.Transport;
import dev.fujin.mesh.MeshSize;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.space.RowOrder;
import dev.fujin.time.Scheme;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** All about a case that decides which programs it runs. */
public record Needs(Model model, Scheme scheme, Precision precision, Set<Trait> traits) {
  /** What adds kernels, or changes their form. */
  public enum Trait {
    SIMPLICES,
    TILES,
    LEVELS,
    AXIS,
    NODAL,
    SOURCE,
    ATMOSPHERE,
    MULTIGRID,
    STEADY,
    RANKS
  }

  /** Nearer to one the powers lose digits by right, which must not be laid to the driver. */
  private static final double LEAST_GAMMA = 1.1;

  public Needs {
    traits = Set.copyOf(traits);
  }

  /** Those of viscous air on one rank's square. */
  public static Needs usual(Precision precision) {
    Gas gas = new Gas(1.4, 1, new Transport.Constant(1), 0, new Transport.Constant(1));
    return new Needs(new Model(gas, 2), Scheme.SSPRK33, precision, Set.of());
  }

  /**
   * Multigrid counts only if it is asked for. Otherwise a run may never come to it, and a wrong
   * preconditioner can only slow a solve down.
   */
  static Needs of(Case given, int ranks) {
    MeshSize size = given.mesh().size();
    boolean simplices =
        size.cellTypes().stream().anyMatch(type -> type.simplexAxes() == size.dimension());
    boolean multigrid =
        given.gas().isViscous() && given.solver().preconditioner() == Preconditioner.MULTIGRID;
    Map<Trait, Boolean> has =
        Map.of(
            Trait.SIMPLICES,
            simplices,
            Trait.TILES,
            simplices && size.nodes() / ranks >= RowOrder.FEWEST_FOR_TILES,
            Trait.LEVELS,
            multigrid && !Solver.mayAgglomerate(given),
            Trait.AXIS,
            given.meshSpec().axisymmetric(),
            Trait.NODAL,
            given.solver().boundaries() == Treatment.NODAL,
            Trait.SOURCE,
            given.source().isPresent(),
            Trait.ATMOSPHERE,
            given
                .source()
                .filter(
                    source ->
                        source.background().isPresent() || !given.initial().pressure().isConstant())
                .isPresent(),
            Trait.MULTIGRID,
            multigrid,
            Trait.STEADY,
            given.steady().isPresent(),
            Trait.RANKS,
            ranks > 1);
    return new Needs(
        given.model(),
        given.time().scheme(),
        given.solver().precision(),
        has.keySet().stream().filter(has::get).collect(Collectors.toSet()));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  int dimension() {
    return model.dimension();
  }

  boolean isImplicit() {
    return has(Trait.STEADY) || model.turbulence().isPresent();
  }

  /** Whether the flows whose answers are known for an ideal gas can take this one. */
  boolean isOrdinary() {
    return model.gas().isIdeal() && model.gas().gamma() >= LEAST_GAMMA;
  }

  /** The same for two cases whose tests would be. */
  String key() {
    ProgramSource gas = model.define(new ProgramSource("", precision));
    return String.join(
        "\n",
        gas.macros(),
        gas.generated(),
        new TreeSet<>(traits).toString(),
        Miniature.settings(this, 1).toString(),
        dimension() + " " + model.turbulence().isPresent() + " " + model.tracers().size());
  }
}
