package dev.fujin.mesh.shape;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Extrusion;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.check.Normalised;
import dev.fujin.mesh.check.Slits;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.periodic.PeriodicMatcher;
import dev.fujin.mesh.refine.Distribution;
import dev.fujin.mesh.refine.LevelBuilder;
import dev.fujin.mesh.spread.SpreadMesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Plans any shape that comes as a {@link CoarseMesh}. Extruding it is left until it is built. */
final class UnstructuredMesh {
  private static final List<String> ENDS = List.of("zmin", "zmax");

  private UnstructuredMesh() {}

  /**
   * Normalises and counts the mesh.
   *
   * @param curvatureOf is asked only if the mesh is refined
   */
  static MeshPlan plan(
      MeshSpec spec, Shape.Imported shape, Function<Normalised, Curvature> curvatureOf) {
    Placement placement = new Placement(Optional.empty(), shape.map(), shape.dimension());
    Predicate<String> isWall = among(shape.walls());
    Normalised mesh =
        Normalised.of(shape.mesh(), placement, spec.refine(), isWall, shape.ordering());
    Optional<String> warning =
        new Slits(mesh.grid(), mesh.names(), mesh.describe())
            .check()
            .or(() -> ignoredFaces(mesh.innerGroups(), isWall));
    List<String> names = mesh.names();
    BoundaryNames all =
        BoundaryNames.of(spec.extrude().isPresent() ? withEnds(names) : names, spec.periodic());
    BoundaryNames lateral = new BoundaryNames(names, lateralPairs(all, names.size()));
    Grid joined = PeriodicMatcher.joinAndSnap(mesh.grid(), placement, lateral);
    Curvature curvature = spec.refine() == 0 ? Curvature.NONE : curvatureOf.apply(mesh);
    LevelBuilder.Root root =
        new LevelBuilder.Root(
            joined,
            curvature,
            placement,
            mesh.describe(),
            new Distribution.ByNodes(mesh.ordering()));
    Optional<LazyPlan.Source> source = Optional.of(new LazyPlan.Source(mesh.ordering(), 1));
    Census census = Census.of(joined);
    List<CellType> kinds = joined.cells().kinds();
    if (spec.extrude().isEmpty()) {
      return new LazyPlan(
          new LazyPlan.Outline(census, kinds, all, spec.refine(), warning, mesh.innerGroups()),
          spec,
          source,
          () -> root);
    }
    Extrusion extrusion = spec.extrude().get();
    Grid base = mesh.grid();
    return new LazyPlan(
        new LazyPlan.Outline(
            census.extruded(extrusion.cells(), all.isPeriodic(names.size())),
            Extruded.kinds(kinds),
            all,
            spec.refine(),
            warning,
            mesh.innerGroups()),
        spec,
        source,
        () -> extrude(root, Extruded.of(base, extrusion, names.size()), all));
  }

  /**
   * Collective: plans a mesh that is held in shares. It has no extrusion, and if it is refined
   * under a map it is not {@link LevelBuilder#isSmall}.
   */
  static MeshPlan plan(MeshSpec spec, Shape.Shared shape) {
    Predicate<String> isWall = among(shape.walls());
    SpreadMesh mesh = new SpreadMesh(shape, spec.refine(), spec.periodic(), isWall);
    Optional<String> warning = mesh.warning().or(() -> ignoredFaces(mesh.innerGroups(), isWall));
    Census census = mesh.census();
    int ranks = shape.share().ranks().size();
    // The ids of an absurd request would overflow, and its plan refuses to build it.
    Optional<LevelBuilder.Root> root =
        LazyPlan.ranksNeeded(census.size(mesh.kinds(), spec.refine())) <= ranks
            ? Optional.of(mesh.distribute())
            : Optional.empty();
    return new LazyPlan(
        new LazyPlan.Outline(
            census, mesh.kinds(), mesh.boundaries(), spec.refine(), warning, mesh.innerGroups()),
        spec,
        Optional.of(new LazyPlan.Source(mesh.ordering(), ranks)),
        root::orElseThrow);
  }

  private static Predicate<String> among(List<String> names) {
    return name -> names.stream().anyMatch(name::equalsIgnoreCase);
  }

  private static Optional<String> ignoredFaces(List<String> innerGroups, Predicate<String> isWall) {
    return innerGroups.stream()
        .filter(isWall)
        .findFirst()
        .map(
            name ->
                "the boundary \""
                    + name
                    + "\" also has faces inside the mesh, where the gas passes. To make those a"
                    + " wall of no thickness, put them in a group of their own.");
  }

  private static LevelBuilder.Root extrude(
      LevelBuilder.Root base, Extruded solid, BoundaryNames all) {
    int[] baseCells = solid.baseCells();
    return new LevelBuilder.Root(
        join(solid.grid(), base.placement(), all),
        base.curvature().extruded(baseCells),
        base.placement(),
        cell -> base.describe().apply(baseCells[cell]),
        base.distribution());
  }

  private static Grid join(Grid grid, Placement placement, BoundaryNames boundaries) {
    return boundaries.pairs().isEmpty()
        ? grid
        : PeriodicMatcher.join(grid, placement.placed(grid), boundaries);
  }

  private static List<String> withEnds(List<String> names) {
    for (String name : names) {
      Require.that(
          ENDS.stream().noneMatch(name::equalsIgnoreCase),
          "mesh.extrude names its ends zmin and zmax, but the 2D mesh already has a boundary \""
              + name
              + "\". Rename that boundary.");
    }
    List<String> all = new ArrayList<>(names);
    all.addAll(ENDS);
    return all;
  }

  /** The pairs among the shape's own boundaries, which come before the ends of an extrusion. */
  private static List<BoundaryNames.Pair> lateralPairs(BoundaryNames all, int ownCount) {
    for (BoundaryNames.Pair pair : all.pairs()) {
      if ((pair.first() < ownCount) != (pair.second() < ownCount)) {
        throw all.mismatch(pair, "only one of them is an end of the extrusion");
      }
    }
    return all.pairs().stream().filter(pair -> pair.first() < ownCount).toList();
  }
}
