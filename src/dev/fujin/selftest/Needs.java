package dev.fujin.selftest;

import dev.fujin.boundary.Treatment;
import dev.fujin.config.Case;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.Transport;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.MeshSize;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.space.RowOrder;
import dev.fujin.time.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All about a case that decides which programs it runs.
 *
 * @param cells the types that the mesh has, in their own order
 */
public record Needs(
    Model model, Scheme scheme, Precision precision, List<CellType> cells, Set<Trait> traits) {
  /** What adds kernels, or changes their form. */
  public enum Trait {
    TILES,
    AXIS,
    SECTOR,
    NODAL,
    FIRST_ORDER,
    SOURCE,
    ATMOSPHERE,
    LEVELS,
    AGGLOMERATION,
    STEADY,
    RANKS,
    POINTS,
    SURFACES,
    AVERAGES
  }

  /** Nearer to one the powers lose digits by right, which must not be laid to the driver. */
  private static final double LEAST_GAMMA = 1.1;

  public Needs {
    cells = cells.stream().distinct().sorted().toList();
    traits = Set.copyOf(traits);
  }

  /** Those of viscous air on one rank's square. */
  public static Needs usual(Precision precision) {
    Gas gas = new Gas(1.4, 1, new Transport.Constant(1), 0, new Transport.Constant(1));
    return new Needs(
        new Model(gas, 2), Scheme.SSPRK33, precision, List.of(CellType.QUADRILATERAL), Set.of());
  }

  static Needs of(Case given, int ranks) {
    return new Needs(
        given.model(),
        given.time().scheme(),
        given.solver().precision(),
        given.mesh().size().cellTypes(),
        Stream.of(Trait.values())
            .filter(trait -> has(given, ranks, trait))
            .collect(Collectors.toSet()));
  }

  private static boolean has(Case given, int ranks, Trait trait) {
    MeshSize size = given.mesh().size();
    return switch (trait) {
      case TILES ->
          !size.cellTypes().stream().allMatch(Needs::hasLines)
              && size.nodes() / ranks >= RowOrder.FEWEST_FOR_TILES;
      case AXIS -> given.meshSpec().axisymmetric();
      // Whether the sides are turned is known only with the mesh.
      case SECTOR -> !given.meshSpec().periodic().isEmpty() && given.dimension() > 1;
      case NODAL -> given.solver().boundaries() == Treatment.NODAL;
      case FIRST_ORDER -> given.solver().limiterPasses() == 0;
      case SOURCE -> given.source().isPresent();
      case ATMOSPHERE ->
          given
              .source()
              .filter(
                  source ->
                      source.background().isPresent() || !given.initial().pressure().isConstant())
              .isPresent();
      case LEVELS -> Solver.mayUseMultigrid(given) && !Solver.mayAgglomerate(given);
      case AGGLOMERATION -> Solver.mayAgglomerate(given);
      case STEADY -> given.steady().isPresent();
      case RANKS -> ranks > 1;
      case POINTS -> !given.probes().isEmpty() || !given.lines().isEmpty();
      case SURFACES -> !given.surfaces().isEmpty() || given.turbulence().isPresent();
      case AVERAGES -> given.average().isPresent();
    };
  }

  /** Whether such cells stand in lines of nodes, as those of a box do. */
  static boolean hasLines(CellType type) {
    return type.simplexAxes() == 0;
  }

  /** These, and the others that the mesh may turn out to have once it is built. */
  List<Needs> forms() {
    List<Needs> forms = new ArrayList<>(List.of(this));
    if (has(Trait.TILES) && cells.stream().anyMatch(Needs::hasLines)) {
      forms.add(untiled());
    }

    return forms;
  }

  private Needs untiled() {
    return new Needs(
        model,
        scheme,
        precision,
        cells,
        traits.stream().filter(trait -> trait != Trait.TILES).collect(Collectors.toSet()));
  }

  /** The same with an ordinary gas that diffuses by the same kind of law, and carries nothing. */
  Needs withOrdinaryGas() {
    Gas gas = model.gas();
    return isOrdinary()
        ? this
        : new Needs(
            new Model(new Gas(1.4, 1, gas.viscosity(), 0, gas.conductivity()), dimension()),
            scheme,
            precision,
            cells,
            traits);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  int dimension() {
    return model.dimension();
  }

  boolean isBox() {
    return cells.stream().allMatch(Needs::hasLines);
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
    Gas gas = model.gas();
    ProgramSource source = model.define(new ProgramSource("", precision));
    return List.of(
            source.macros(),
            source.generated(),
            precision,
            scheme,
            cells,
            new TreeSet<>(traits),
            gas.isViscous(),
            gas.viscosity() instanceof Transport.Sutherland,
            gas.conductivity() instanceof Transport.Sutherland,
            gas.schmidt().isPresent(),
            model.turbulence().isPresent(),
            model.tracers().stream().map(tracer -> tracer.schmidt().isPresent()).toList())
        .toString();
  }
}
