package dev.fujin.mesh.spread;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Extrusion;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.check.Jacobians;
import dev.fujin.mesh.check.Orientation;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.RowWork;
import dev.fujin.mesh.grid.Search;
import dev.fujin.mesh.grid.Split;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.mesh.refine.Cuts;
import dev.fujin.mesh.refine.Distribution;
import dev.fujin.mesh.refine.LevelBuilder;
import dev.fujin.mesh.refine.Weight;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A mesh that the ranks have read in shares and prepare together: sorted, checked, named and
 * joined. Every call is collective, and fails on all ranks or on none.
 */
public final class SpreadMesh {
  private final Communicator ranks;
  private final Placement placement;
  private final int refinements;
  private final Ordering ordering;
  private final NamedRun named;
  private final Optional<String> warning;
  private final BoundaryNames boundaries;
  private final PeriodicSides sides;

  private final Optional<CurvedRun> curved;

  /**
   * Prepares the mesh of a file.
   *
   * @param isPlate tells which of the groups that lie wholly inside are walls of no thickness
   * @param pairing finds the periodic pairs among the mesh's boundary names
   */
  public SpreadMesh(
      Shape.Shared shape,
      int refinements,
      Predicate<String> isPlate,
      Function<List<String>, BoundaryNames> pairing) {
    this.refinements = refinements;
    MeshShare share = shape.share();
    ranks = share.ranks();
    placement = new Placement(Optional.empty(), shape.map(), shape.dimension());
    Sorting sorting = Sorting.of(share, shape.ordering());
    ordering = sorting.ordering();
    CellBatch run = sorting.run();
    Collective.agreeOn(
        ranks, () -> Orientation.turn(run.grid(), placement, refinements, run.describe()));
    named = NamedRun.of(run, share, placement, isPlate);
    warning = SharedSlits.check(named.run(), named.names(), ranks);
    boundaries = pairing.apply(named.names());
    sides = new PeriodicSides(named.run(), boundaries, placement, ranks);
    sides.snap();
    curved =
        refinements > 0 && ranks.any(share.curvedPlaces().length > 0)
            ? Optional.of(new CurvedRun(run, named.run(), share))
            : Optional.empty();
  }

  public Census census() {
    return sides.join(named.census());
  }

  /** Before the periodic sides are joined. */
  public Census censusApart() {
    return named.census();
  }

  public List<CellType> kinds() {
    return named.run().grid().cells().kinds();
  }

  public List<String> names() {
    return named.names();
  }

  public List<String> innerGroups() {
    return named.innerGroups();
  }

  /** About slits. */
  public Optional<String> warning() {
    return warning;
  }

  public Ordering ordering() {
    return ordering;
  }

  /** Sends the cells to the ranks that will refine them, and returns this rank's. */
  public LevelBuilder.Root distribute() {
    return distribute(named.run(), sides, boundaries, CellBatch.Tag.ID);
  }

  /** The same for the extruded cells, whose boundaries have the two ends last. */
  public LevelBuilder.Root distribute(Extrusion extrusion, BoundaryNames all) {
    CellBatch solid = Sweeping.of(named.run(), extrusion, named.names().size(), ranks);
    return distribute(
        solid, new PeriodicSides(solid, all, placement, ranks), all, CellBatch.Tag.COLUMN);
  }

  /** The tag tells the file's cell that gives each cell its shape. */
  private LevelBuilder.Root distribute(
      CellBatch run, PeriodicSides joined, BoundaryNames all, CellBatch.Tag shaping) {
    long[] nodeIds = joined.nodeIds(run);
    Cuts cuts =
        Cuts.byNodes(
            run.grid().cells(),
            newNodes(run, nodeIds),
            Weight.of(ordering),
            refinements,
            ranks.size(),
            ranks);
    CellBatch part = Layers.send(run, cores(run, cuts), nodeIds, Distribution.GHOST_LAYERS, ranks);
    Grid grid = part.grid();
    return new LevelBuilder.Root(
        new Grid(
            grid.cells(),
            grid.points(),
            grid.faces().renamed(all.remainingIndices()),
            joined.among(part)),
        curved.map(maps -> maps.of(part.tag(shaping))).orElse(Curvature.NONE),
        placement,
        part.describe(),
        new Distribution.OnePart(
            ordering,
            cuts,
            part.ids(),
            joined.motions(refinements),
            !placement.isIdentity()
                && ranks.any(
                    Collective.agree(
                        ranks, () -> Jacobians.firstInvalid(placement.placed(run.grid())) >= 0))));
  }

  private int[] newNodes(CellBatch run, long[] nodeIds) {
    long[] work = RowWork.ofCorners(run.grid());
    new VertexHomes(nodeIds, ranks).sum(work);
    int[] counts = new int[run.count()];
    for (int vertex = 0; vertex < nodeIds.length; vertex++) {
      long cell = nodeIds[vertex] / CellType.MAX_CORNERS - run.ids()[0];
      if (cell >= 0 && nodeIds[vertex] == run.vertexKeys()[vertex]) {
        counts[(int) cell] += Weight.of(ordering).ofNode(work[vertex], run.grid().dimension());
      }
    }
    return counts;
  }

  /** The cells of a run that have descendants on each rank. */
  private SortedMap<Integer, BitSet> cores(CellBatch run, Cuts cuts) {
    long[] ids = run.ids();
    int shift = refinements * Split.childBits(run.grid().cells().kinds());
    SortedMap<Integer, BitSet> cores = new TreeMap<>();
    for (int rank = 0; rank < cuts.ranks(); rank++) {
      long start = cuts.start(rank);
      long end = cuts.start(rank + 1);
      int from = Search.first(ids.length, cell -> ids[cell] >= start >> shift);
      int to = Search.first(ids.length, cell -> ids[cell] << shift >= end);
      if (start < end && from < to) {
        cores.computeIfAbsent(rank, unused -> new BitSet()).set(from, to);
      }
    }
    return cores;
  }
}
