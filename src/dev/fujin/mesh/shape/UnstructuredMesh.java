package dev.fujin.mesh.shape;

import dev.fujin.failure.MachineLimit;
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
import dev.fujin.mesh.grid.Extruded;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.periodic.PeriodicMatcher;
import dev.fujin.mesh.refine.Distribution;
import dev.fujin.mesh.refine.LevelBuilder;
import dev.fujin.mesh.spread.SpreadMesh;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Plans any shape that comes as a {@link CoarseMesh}. A whole one is extruded only when it is
 * built.
 */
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
    BoundaryNames all = boundaries(spec, names);
    Grid joined = PeriodicMatcher.joinAndSnap(mesh.grid(), placement, lateral(spec, names));
    Curvature curvature = spec.refine() == 0 ? Curvature.NONE : curvatureOf.apply(mesh);
    LevelBuilder.Root root =
        new LevelBuilder.Root(
            joined,
            curvature,
            placement,
            mesh.describe(),
            new Distribution.ByNodes(mesh.ordering()));
    Grid base = mesh.grid();
    Census census = Census.of(joined);
    return new LazyPlan(
        outline(
            spec,
            census,
            joined.seams().count() == 0 ? census : census.plus(1, Census.lostToSeams(joined)),
            joined.cells().kinds(),
            all,
            warning,
            mesh.innerGroups()),
        spec,
        Optional.of(new LazyPlan.Source(mesh.ordering(), 1)),
        spec.extrude().isEmpty()
            ? () -> root
            : () -> extrude(root, base, spec.extrude().get(), all));
  }

  /** From the counts and kinds before any extrusion. */
  private static LazyPlan.Outline outline(
      MeshSpec spec,
      Census census,
      Census apart,
      List<CellType> kinds,
      BoundaryNames all,
      Optional<String> warning,
      List<String> innerGroups) {
    return new LazyPlan.Outline(
        spec.extrude()
            .map(sweep -> census.extruded(sweep.cells(), all.isPeriodic(all.names().size() - 1)))
            .orElse(census),
        spec.extrude().map(sweep -> apart.extruded(sweep.cells(), false)).orElse(apart),
        spec.extrude().isPresent() ? Extruded.kinds(kinds) : kinds,
        all,
        spec.refine(),
        warning,
        innerGroups);
  }

  /**
   * Collective: plans a mesh that is held in shares. If it is refined under a map, it is not {@link
   * LevelBuilder#isSmall}.
   */
  static MeshPlan plan(MeshSpec spec, Shape.Shared shape) {
    Predicate<String> isWall = among(shape.walls());
    SpreadMesh mesh = new SpreadMesh(shape, spec.refine(), isWall, names -> lateral(spec, names));
    Optional<String> warning = mesh.warning().or(() -> ignoredFaces(mesh.innerGroups(), isWall));
    BoundaryNames all = boundaries(spec, mesh.names());
    LazyPlan.Outline outline =
        outline(
            spec,
            mesh.census(),
            mesh.censusApart(),
            mesh.kinds(),
            all,
            warning,
            mesh.innerGroups());
    Communicator ranks = shape.share().ranks();
    Optional<LazyPlan.Source> source =
        Optional.of(new LazyPlan.Source(mesh.ordering(), ranks.size()));
    // The ids of an absurd request would overflow, and its extruded cells would fill the memory
    // before that is checked.
    LazyPlan refused =
        new LazyPlan(
            outline,
            spec,
            source,
            () -> {
              throw new MachineLimit(
                  "The unrefined mesh does not fit in Java's memory. Raise -Xmx, use more ranks, or"
                      + " fewer cells.");
            });
    if (ranks.any(
        LazyPlan.ranksNeeded(refused.size()) > ranks.size()
            || refused.bytesPerRank() > (double) Runtime.getRuntime().maxMemory())) {
      return refused;
    }
    LevelBuilder.Root root =
        spec.extrude()
            .map(extrusion -> mesh.distribute(extrusion, all))
            .orElseGet(mesh::distribute);
    return new LazyPlan(outline, spec, source, () -> root);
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
      LevelBuilder.Root base, Grid flat, Extrusion extrusion, BoundaryNames all) {
    long count = flat.cells().count();
    Extruded solid = Extruded.of(count, extrusion, 0, count * extrusion.cells());
    int[] baseCells = LongStream.of(solid.columns()).mapToInt(Math::toIntExact).toArray();
    return new LevelBuilder.Root(
        join(solid.grid(flat, baseCells, all.names().size() - ENDS.size()), base.placement(), all),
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

  private static BoundaryNames boundaries(MeshSpec spec, List<String> names) {
    return BoundaryNames.of(spec.extrude().isPresent() ? withEnds(names) : names, spec.periodic());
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

  /** The shape's own boundaries, which come before the ends of an extrusion. */
  private static BoundaryNames lateral(MeshSpec spec, List<String> names) {
    BoundaryNames all = boundaries(spec, names);
    int ownCount = names.size();
    for (BoundaryNames.Pair pair : all.pairs()) {
      if ((pair.first() < ownCount) != (pair.second() < ownCount)) {
        throw all.mismatch(pair, "only one of them is an end of the extrusion");
      }
    }
    return new BoundaryNames(
        names, all.pairs().stream().filter(pair -> pair.first() < ownCount).toList());
  }
}
